//! The kernels of conversion to and from text: between ASCII digits and *chunks*, which are limbs that each hold a
//! fixed number of digits.
//!
//! Digits and chunks both run from the most significant. The first chunk takes the digits that are left over.

mod decimal;
mod row;

pub use decimal::{
    DECIMAL_WIDTH, SHORT_DIGITS, parse_short, parse_short_checked, write_decimal, write_hexadecimal,
    write_trimmed,
};
pub use row::multiply_out;

use crate::{
    Limb,
    word::{join, split, wide},
};

/// A 1 in each byte.
const BYTES: u64 = u64::MAX / 255;

/// In each byte, the lower-case digit of a value below 36.
#[inline]
pub fn digits(values: u64) -> u64 {
    let letters = (values + (128 - 10) * BYTES) >> 7 & BYTES;
    values + u64::from(b'0') * BYTES + u64::from(b'a' - 10 - b'0') * letters
}

/// In each byte, the value of a digit in either case.
#[inline]
pub fn values(digits: u64) -> u64 {
    // Letters have bit 6 set, and count from 1 in the five bits that do not depend on their case.
    let letters = digits >> 6 & BYTES;
    (digits & (15 * BYTES + 16 * letters)) + 9 * letters
}

/// The position of the first byte that is no digit of `base`, which is from 2 to 36.
pub fn first_non_digit(text: &[u8], base: u8) -> Option<usize> {
    if base <= 10 {
        if are_digits(text, base) {
            None
        } else {
            text.iter().position(|byte| byte.wrapping_sub(b'0') >= base)
        }
    } else {
        first_failure(text, |byte| {
            (byte.wrapping_sub(b'0') < 10) | ((byte | 32).wrapping_sub(b'a') < base - 10)
        })
    }
}

/// Whether all are digits of a `base` of up to 10.
#[cfg_attr(optimised, inline(always))]
fn are_digits(text: &[u8], base: u8) -> bool {
    match text.last_chunk() {
        // With no vectors, eight at a time. The lowest byte that is no digit gets no carry, and so sets its top bit.
        Some(last) if cfg!(all(narrow, not(narrow_vectors))) => {
            let marks = |eight: &[u8]| {
                let word = u64::from_le_bytes(eight.try_into().expect("there are eight"));
                word.wrapping_sub(u64::from(b'0') * BYTES)
                    | word.wrapping_add(u64::from(128 - b'0' - base) * BYTES)
            };
            text.chunks_exact(8).fold(marks(last as &[u8; 8]), |all, eight| all | marks(eight))
                & (128 * BYTES)
                == 0
        }
        _ => all_pass(text, |byte| byte.wrapping_sub(b'0') < base),
    }
}

/// Tests whole blocks without a branch, which the compiler turns into vector code.
#[cfg_attr(optimised, inline(always))]
fn all_pass(text: &[u8], passes: impl Fn(u8) -> bool + Copy) -> bool {
    #[cfg_attr(optimised, inline(always))]
    fn by_blocks<const BLOCK: usize>(mut text: &[u8], passes: impl Fn(u8) -> bool) -> Option<bool> {
        let block_passes = |block: &[u8; BLOCK]| block.iter().fold(true, |all, &byte| all & passes(byte));
        // The last block overlaps the one before.
        let mut all = block_passes(text.last_chunk()?);
        while let Some((block, rest)) = text.split_first_chunk().filter(|_| all) {
            (all, text) = (block_passes(block), rest);
        }
        Some(all)
    }
    let blocks = by_blocks::<16>(text, passes).or_else(|| by_blocks::<4>(text, passes));
    blocks.unwrap_or_else(|| text.iter().all(|&byte| passes(byte)))
}

#[inline]
fn first_failure(text: &[u8], passes: impl Fn(u8) -> bool + Copy) -> Option<usize> {
    if all_pass(text, passes) { None } else { text.iter().position(|&byte| !passes(byte)) }
}

/// The chunk that some digits of `base` spell.
#[inline]
pub fn read(digits: &[u8], base: u8) -> Limb {
    let (base, (head, groups)) = (Limb::from(base), digits.split_at(digits.len() % 8));
    let (square, fourth) = (base.pow(2), base.pow(4));
    // Each step joins neighbouring fields into one that is twice as wide. 36^2 < 2^16, and 36^4 < 2^32.
    let spelled = |ones: u64| {
        let pairs = (ones & 0x00ff_00ff_00ff_00ff) * base + (ones >> 8 & 0x00ff_00ff_00ff_00ff);
        let fours = (pairs & 0x0000_ffff_0000_ffff) * square + (pairs >> 16 & 0x0000_ffff_0000_ffff);
        (fours & 0xffff_ffff) * fourth + (fours >> 32)
    };
    let eight = |text: &[u8]| values(u64::from_le_bytes(*text.first_chunk().expect("eight bytes follow")));
    let first = match (head.len(), groups) {
        (0, _) | (_, []) => head.iter().fold(0, |sum, &digit| sum * base + values(digit.into())),
        // The shift pushes out the digits that follow, and brings in leading zeros.
        (len, _) => spelled(eight(digits) << (64 - 8 * len)),
    };
    groups.chunks_exact(8).fold(first, |sum, group| sum * fourth.pow(2) + spelled(eight(group)))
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
            *place = whole_part as u8;
        }
    }
    // As a pass of its own, this becomes vector code.
    text.iter_mut().for_each(|place| *place += if *place < 10 { b'0' } else { b'a' - 10 });
}

/// ASCII bytes as a string, for much less than a check of UTF-8 costs when they are few.
#[inline]
pub fn as_str(text: &[u8]) -> &str {
    assert!(text.is_ascii());
    // SAFETY: ASCII is UTF-8.
    unsafe { core::str::from_utf8_unchecked(text) }
}
