//! Residuals: u - a b, where that is known to be much shorter than the product.
//!
//! A remainder is one, and so is the error of a reciprocal. If |u - a b| < B^len/4, its `len` limbs in two's complement
//! follow from two cheap residues: one modulo B^m - 1, where the product is *wrapped*, and one modulo B^e, where
//! m + e = len and e >= 1. If m >= len, the first is enough. The product's high limbs, which only cancel those of u, are never formed.

pub mod choose;
mod halving;
pub mod low;
mod transform;
