//! Square roots. B = 2^64.
//!
//! The *root* of a is s = floor(√a), and its *remainder* is a - s², which is at most 2s. A number of 2n limbs is
//! *normalised* if one of its top two bits is set; its root then has n limbs and its top bit set. The top k limbs of
//! that root are the root of the number's top 2k limbs.
//!
//! The methods work on a normalised copy `w`. They leave the remainder's low n limbs at the bottom of `w`, and return the
//! bit above those.

pub mod api;
mod blocks;
pub mod choose;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
mod karatsuba;
mod residual;
pub mod scaled;
