//! Conversion in quadratic time, for short numbers in a radix up to 255. It goes by *chunks*, as many digits as fit a limb.

use crate::{
    BigUint,
    arithmetic::{division::div_limb_in_place, product::push_chunk},
    unsigned::Storage::{Large, Small},
};
use limbwise::Limb;

/// For each radix from 2, the digits in a chunk and the radix to that power.
pub static CHUNKS: [(u8, Limb); 256] = chunks();

/// The same for text alone, which most programs stop at.
static TEXT_CHUNKS: [(u8, Limb); 37] = chunks();

const fn chunks<const N: usize>() -> [(u8, Limb); N] {
    let mut chunks = [(0, 0); N];
    each!(radix in 2..N => {
        let digits = Limb::MAX.ilog(radix as Limb);
        chunks[radix] = (digits as u8, (radix as Limb).pow(digits));
    });
    chunks
}

/// Writes the digits of `a` without leading zeros, least significant first, and counts them. Zero has none.
#[inline]
pub fn write(digits: &mut [u8], a: &BigUint, radix: u32) -> usize {
    let (count, top) = match a.0 {
        Small([limb, 0]) => (0, limb),
        Small(mut limbs) => write_chunks(digits, &mut limbs, radix),
        Large(ref limbs) => write_chunks(digits, &mut limbs.clone(), radix),
    };
    write_limb(digits, count, top, radix)
}

/// The same for one limb, after `count` digits.
#[inline]
pub fn write_limb(digits: &mut [u8], mut count: usize, mut top: Limb, radix: u32) -> usize {
    let (width, power) = CHUNKS[radix as usize];
    if cfg!(optimised) && top >> 24 != 0 && radix != 10 && digits.len() >= count + width as usize {
        let chunk = &mut digits[count..count + width as usize];
        write_chunk(chunk, top % power, radix, power);
        top /= power;
        count += if top != 0 {
            chunk.len()
        } else {
            chunk.iter().rposition(|&digit| digit != 0).map_or(0, |i| i + 1)
        };
    }
    while top != 0 {
        // A constant divisor becomes a product.
        let rest = if radix == 10 { top / 10 } else { top / radix as Limb };
        (digits[count], top) = ((top - rest * radix as Limb) as u8, rest);
        count += 1;
    }
    count
}

/// Fills `digits` with those of a chunk.
///
/// With P for the chunk's `power`, f = floor(chunk 2^64 / P) + 1 exceeds the fraction chunk / P by at most 2^-64 < 1 / P. So
/// they agree in a chunk's worth of digits after the point, which products give one by one.
#[inline]
fn write_chunk(digits: &mut [u8], chunk: Limb, radix: u32, power: Limb) {
    let (mut fraction, width) = ((((chunk as u128) << 64) / power as u128) as Limb + 1, digits.len());
    each!(i in 0..width => {
        let product = (fraction as u128).wrapping_mul(radix as u128);
        (digits[width - 1 - i], fraction) = ((product >> 64) as u8, product as Limb);
    });
}

/// Writes whole chunks until one limb is left of `rest`. Returns the count of digits, and that limb.
fn write_chunks(digits: &mut [u8], rest: &mut [Limb], radix: u32) -> (usize, Limb) {
    let ((width, power), mut len, mut count) = (CHUNKS[radix as usize], rest.len(), 0);
    while len > 1 {
        let chunk = div_limb_in_place(&mut rest[..len], power);
        len -= (rest[len - 1] == 0) as usize;
        write_chunk(&mut digits[count..count + width as usize], chunk, radix, power);
        count += width as usize;
    }
    (count, rest[0])
}

/// The number with these digits, which are below `radix`, most significant first if `BIG`.
pub fn read<const BIG: bool>(digits: &[u8], radix: u32) -> BigUint {
    let ((width, power), len) = (CHUNKS[radix as usize], digits.len());
    let (mut value, room) = (BigUint::ZERO, len / width as usize + 1);
    // The first chunk takes the digits that are left over.
    let (mut start, mut end) = (0, len % width as usize);
    while end <= len {
        let (part, mut chunk) = (if BIG { &digits[start..end] } else { &digits[len - end..len - start] }, 0);
        each!(i in 0..part.len() => chunk = chunk * radix as Limb + part[if BIG { i } else { part.len() - 1 - i }] as Limb);
        push_chunk(&mut value, power, chunk, room);
        (start, end) = (end, end + width as usize);
    }
    value
}

/// The value of a digit in either case, and 36 or more for any other byte.
#[inline]
pub fn digit_value(byte: u8) -> u8 {
    match byte {
        b'0'..=b'9' => byte - b'0',
        _ if byte | 32 >= b'a' => (byte | 32) - (b'a' - 10),
        _ => 36,
    }
}

/// The number that digits and underscores spell, in a radix up to 36.
#[inline]
pub fn parse(text: &[u8], radix: u32) -> Option<BigUint> {
    let (mut value, power) = (BigUint::ZERO, TEXT_CHUNKS[radix as usize].1);
    // A digit has under 6 bits.
    let (mut chunk, mut scale, room) = (0, 1, text.len() / 10 + 1);
    each!(i in 0..text.len() => {
        let digit = digit_value(text[i]) as Limb;
        if digit < radix as Limb {
            if scale == power {
                push_chunk(&mut value, scale, chunk, room);
                (chunk, scale) = (0, 1);
            }
            (chunk, scale) = (chunk * radix as Limb + digit, scale * radix as Limb);
        } else if text[i] != b'_' {
            return None;
        }
    });
    push_chunk(&mut value, scale, chunk, room);
    Some(value)
}

/// Whether all `bytes` pass. Blocks of growing length become vector code, and an early failure is still found early.
#[inline]
pub fn all_pass(bytes: &[u8], passes: impl Fn(u8) -> bool) -> bool {
    if !cfg!(optimised) {
        each!(i in 0..bytes.len() => if !passes(bytes[i]) { return false });
        return true;
    }
    let (mut all, mut start) = (true, 0);
    while all && start < bytes.len() {
        let end = if bytes.len() / 4 > start + 8 { 4 * start + 32 } else { bytes.len() };
        let block = &bytes[start..end];
        each!(i in 0..block.len() => all &= passes(block[i]));
        start = end;
    }
    all
}
