//! Decimal chunks, eight digits at a time in the bytes of a word. The first digit is the lowest byte.

#![forbid(unsafe_code)]

use crate::Limb;

/// The digits of a decimal chunk.
pub const DECIMAL_WIDTH: usize = 19;

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const E8: u64 = 100_000_000;

/// The number that eight digits spell. Each product joins neighbouring fields into one that is twice as wide.
#[inline]
fn from_eight(digits: u64) -> u64 {
    let pairs = (digits & 0x0f0f_0f0f_0f0f_0f0f).wrapping_mul(10 << 8 | 1) >> 8;
    let fours = (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16;
    (fours & 0x0000_ffff_0000_ffff).wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The eight digits of `x < 10^8`. Each step divides every field, and puts the remainder above the quotient.
#[inline]
fn to_eight(x: u64) -> u64 {
    let halve = |fields: u64, quotients: u64, divisor: u64, bits: u32| {
        (fields << bits).wrapping_sub(quotients.wrapping_mul((divisor << bits) - 1))
    };
    let fours = halve(x, u64::from(x as u32 / 10_000), 10_000, 32);
    // 5243/2^19 and 103/2^10 serve as 1/100 and 1/10 for fields below 10,000 and 100.
    let pairs = halve(fours, (fours * 5243) >> 19 & 0x0000_007f_0000_007f, 100, 16);
    halve(pairs, (pairs * 103) >> 10 & 0x000f_000f_000f_000f, 10, 8) | ZEROS
}

#[inline]
fn word(text: &[u8], start: usize) -> u64 {
    u64::from_le_bytes(*text[start..].first_chunk().expect("eight bytes follow"))
}

/// The number that at most 19 digits spell.
#[inline]
fn read_chunk(text: &[u8]) -> Limb {
    // The shifts push out the digits that a later word has too, and bring in leading zeros.
    let first = |count: usize| from_eight(word(text, 0) << (64 - 8 * count));
    match text.len() {
        len @ 17.. => {
            (first(len - 16) * E8 + from_eight(word(text, len - 16))) * E8 + from_eight(word(text, len - 8))
        }
        len @ 9.. => first(len - 8) * E8 + from_eight(word(text, len - 8)),
        _ => text.iter().fold(0, |sum, digit| 10 * sum + Limb::from(digit & 15)),
    }
}

/// [`read`](super::read) in base 10.
#[inline]
pub fn read_decimal(chunks: &mut [Limb], text: &[u8]) {
    let [first, rest @ ..] = chunks else { return };
    let (head, tail) = text.split_at(text.len() - DECIMAL_WIDTH * rest.len());
    *first = read_chunk(head);
    for (chunk, digits) in rest.iter_mut().zip(tail.chunks_exact(DECIMAL_WIDTH)) {
        *chunk = read_chunk(digits);
    }
}

#[inline]
fn write_chunk(text: &mut [u8], chunk: Limb) {
    let (top, upper) = (chunk / (E8 * E8), chunk / E8);
    text[..8].copy_from_slice(&(to_eight(top) >> 40).to_le_bytes());
    text[3..11].copy_from_slice(&to_eight(upper - top * E8).to_le_bytes());
    text[11..19].copy_from_slice(&to_eight(chunk - upper * E8).to_le_bytes());
}

/// [`write`](super::write) in base 10.
pub fn write_decimal(text: &mut [u8], chunks: &[Limb]) {
    let [first, rest @ ..] = chunks else { return };
    let (head, tail) = text.split_at_mut(text.len() - DECIMAL_WIDTH * rest.len());
    let mut padded = [0; DECIMAL_WIDTH];
    write_chunk(&mut padded, *first);
    for (&chunk, digits) in rest.iter().zip(tail.chunks_exact_mut(DECIMAL_WIDTH)) {
        write_chunk(digits, chunk);
    }
    head.copy_from_slice(&padded[DECIMAL_WIDTH - head.len()..]);
}
