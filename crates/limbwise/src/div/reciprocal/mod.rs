//! The leading limbs of a divisor's reciprocal. B = 2^64.
//!
//! Let `v` be the top p + 1 limbs of a normalised divisor, and δ the divisor read as a fraction, so that
//! v <= δ B^(p+1) < v + 1. Its *reciprocal of p limbs* is an I below B^p with
//!
//! B^p/δ - `ERROR` < B^p + I <= B^p/δ.
//!
//! The leading 1 is not stored. One that is computed from `v` holds whatever limbs follow `v`. Its top h limbs are a
//! reciprocal of h limbs for the same divisor: dropping the others loses less than 1, and almost all of the error.

pub mod choose;
mod newton;
mod quadratic;

/// A reciprocal lacks less than this many units of its last limb.
pub const ERROR: u64 = 5;
