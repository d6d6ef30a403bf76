//! The kernels of conversion to and from text: between ASCII digits and *chunks*, which are limbs that each hold a
//! fixed number of digits.
//!
//! Digits and chunks both run from the most significant. The first chunk takes the digits that are left over.

mod decimal;

pub use decimal::{DECIMAL_WIDTH, read_decimal, write_decimal};

use crate::{
    Limb,
    word::{join, split, wide},
};

/// The digit of a value below 36, in lower case.
#[inline]
pub fn digit(value: u8) -> u8 {
    value + if value < 10 { b'0' } else { b'a' - 10 }
}

/// The value of a digit in either case.
#[inline]
pub fn value(digit: u8) -> u8 {
    // Letters have bit 6 set, and count from 1 in the five bits that do not depend on their case.
    (digit & 31).wrapping_add(if digit & 64 == 0 { 0u8.wrapping_sub(16) } else { 9 })
}

/// The position of the first byte that is no digit of `base`, which is from 2 to 36.
#[inline]
pub fn first_non_digit(text: &[u8], base: u8) -> Option<usize> {
    if base <= 10 {
        first_failure(text, |byte| byte.wrapping_sub(b'0') < base)
    } else {
        first_failure(text, |byte| {
            (byte.wrapping_sub(b'0') < 10) | ((byte | 32).wrapping_sub(b'a') < base - 10)
        })
    }
}

/// Tests whole blocks without a branch, which the compiler turns into vector code.
#[inline]
fn first_failure(text: &[u8], passes: impl Fn(u8) -> bool + Copy) -> Option<usize> {
    #[inline]
    fn all<const BLOCK: usize>(text: &[u8], passes: impl Fn(u8) -> bool) -> Option<bool> {
        let block_passes = |block: &[u8]| block.iter().fold(true, |all, &byte| all & passes(byte));
        Some(block_passes(text.last_chunk::<BLOCK>()?) && text.chunks_exact(BLOCK).all(block_passes))
    }
    match all::<16>(text, passes).or_else(|| all::<4>(text, passes)) {
        Some(true) => None,
        _ => text.iter().position(|&byte| !passes(byte)),
    }
}

/// Reads digits of `base` into chunks of `width` digits.
pub fn read(chunks: &mut [Limb], text: &[u8], base: u8, width: usize) {
    for (chunk, digits) in chunks.iter_mut().rev().zip(text.rchunks(width)) {
        *chunk = digits.iter().fold(0, |sum, &digit| sum * Limb::from(base) + Limb::from(value(digit)));
    }
}

/// Fills `text` from chunks of `width` digits of `base`.
pub fn write(text: &mut [u8], chunks: &[Limb], base: u8, width: usize) {
    let whole = Limb::from(base).pow(width as u32);
    for (&chunk, digits) in chunks.iter().rev().zip(text.rchunks_mut(width)) {
        let power = if digits.len() == width { whole } else { Limb::from(base).pow(digits.len() as u32) };
        // As a fraction this exceeds chunk/power by at most 2^-64 < 1/power, so it starts with the same digits.
        let mut fraction = (join((chunk, 0)) / u128::from(power)) as Limb + 1;
        for place in digits {
            let whole_part;
            (whole_part, fraction) = split(wide(fraction, base.into()));
            *place = digit(whole_part as u8);
        }
    }
}

/// ASCII bytes as a string, for much less than a check of UTF-8 costs when they are few.
#[inline]
pub fn as_str(text: &[u8]) -> &str {
    assert!(text.is_ascii());
    // SAFETY: ASCII is UTF-8.
    unsafe { core::str::from_utf8_unchecked(text) }
}
