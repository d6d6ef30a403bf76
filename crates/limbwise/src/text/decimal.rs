//! Powers of ten and their reciprocals, which `build/decimal.rs` works out. B = 2^64, and C = 10^19 is a chunk's power.

use crate::Limb;

include!(concat!(env!("OUT_DIR"), "/decimal.rs"));

/// The chunks of the first tabulated power.
pub const FIRST: usize = SIZES[0];
/// The tabulated powers, each the square of the one before.
pub const LEVELS: usize = SIZES[1];
/// The most chunks that have a tabulated reciprocal.
pub const RECIPROCAL_CHUNKS: usize = SIZES[2];

/// C^(FIRST 2^level), without its low zero limbs.
#[inline]
pub fn power(level: usize) -> &'static [Limb] {
    &POWERS[STARTS[level]..STARTS[level + 1]]
}

/// The leading limbs of that power's reciprocal, as `div::reciprocal` defines them: half as many as the power has chunks,
/// and two more. That is enough to find a quotient of as many chunks in two blocks.
#[inline]
pub fn inverse(level: usize) -> &'static [Limb] {
    let chunks = FIRST << level;
    &INVERSES[(chunks - FIRST) / 2 + 2 * level..][..chunks / 2 + 2]
}

/// floor(B^2c/C^c), in c + 1 limbs.
#[inline]
pub fn reciprocal(c: usize) -> &'static [Limb] {
    &RECIPROCALS[c * (c + 1) / 2 - 1..][..c + 1]
}
