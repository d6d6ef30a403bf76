//! Quadratic square roots.
//!
//! The *root* of a is s = floor(√a), and its *remainder* is a - s², which is at most 2s. A number of 2n limbs is
//! *normalised* if one of its top two bits is set; its root then has n limbs and its top bit set. The top k limbs of
//! that root are the root of the number's top 2k limbs, so it can be found from the top down.

#![forbid(unsafe_code)]

mod leading;
pub mod schoolbook;
pub mod short;
