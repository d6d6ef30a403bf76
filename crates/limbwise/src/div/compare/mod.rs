//! Settling a doubtful estimate: the sign of floor(n 2^shift) - q d.
//!
//! The two are known to differ by less than B^len/2, where `len` is `d.len()` or one more. So their low `len` limbs
//! decide, and the top bit of the difference is its sign.

mod blocks;
pub mod choose;
mod low;
