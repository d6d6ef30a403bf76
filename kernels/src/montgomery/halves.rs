//! Digits for vector units that multiply 32 bits by 32: their widths, and the conversions.
//!
//! A digit has w = 28 or 27 bits, so that the whole product of two fits a lane, with room to sum a column. The multiplier
//! reads 32 bits, so a settled digit may exceed its width a little, and settling needs no branch. One carry pass leaves
//! less than 2^w + 2^(64-w), and a second at most 2^w + 2^(64-2w) <= 1.00001 * 2^w.
//!
//! A column sums at most 16v products of such digits, and carries of under 2^(65-w). That fits a lane while
//! 16v < 2^(64-2w), which is v <= 15 for w = 28 and v <= 63 for w = 27.

#![forbid(unsafe_code)]

use crate::{Limb, lanes::simd::LANES, word::join};

/// The widest digits for numbers of `bits` bits, if there are any.
#[inline]
pub fn digit_bits(bits: usize) -> Option<usize> {
    [28, 27].into_iter().find(|&w| bits <= LANES * w * ((1 << (60 - 2 * w)) - 1))
}

/// Fills `x` with the low digits of `floor(limbs/2^skipped)`, of `bits` bits each.
pub fn unpack(x: &mut [Limb], limbs: &[Limb], skipped: usize, bits: usize) {
    let (limb, mask) = (|i: usize| limbs.get(i).copied().unwrap_or(0), (1 << bits) - 1);
    for (i, pair) in x.chunks_exact_mut(2).enumerate() {
        let bit = skipped + 2 * bits * i;
        let both = (join((limb(bit / 64 + 1), limb(bit / 64))) >> (bit % 64)) as Limb;
        (pair[0], pair[1]) = (both & mask, both >> bits & mask);
    }
}

/// Fills `limbs` with the low limbs of the number whose settled digits, of `bits` bits each, are `x`.
pub fn pack(limbs: &mut [Limb], x: &[Limb], bits: usize) {
    // The digits read so far, less the limbs written, are `pending`. The next digit belongs `filled` bits up in that.
    let (mut pairs, mut pending, mut filled) = (x.chunks_exact(2), 0u128, 0);
    for limb in limbs {
        while filled < 64 {
            let both = pairs.next().map_or(0, |pair| pair[0].wrapping_add(pair[1] << bits));
            (pending, filled) = (pending.wrapping_add(u128::from(both) << filled), filled + 2 * bits);
        }
        (*limb, pending, filled) = (pending as Limb, pending >> 64, filled - 64);
    }
}
