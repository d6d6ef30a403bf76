//! Decimal chunks, whose 19 digits are three and then sixteen that go through a vector or two words. The sixteen
//! hexadecimal digits of a limb go the same way.

#[cfg_attr(any(target_arch = "x86", target_arch = "x86_64"), path = "sse2.rs")]
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
#[cfg_attr(target_family = "wasm", path = "simd128.rs")]
#[cfg(any(intrinsics, narrow_vectors))]
mod vector;
mod words;

use super::{are_digits, row::times};
use crate::{Backend, Limb};
#[cfg(any(intrinsics, narrow_vectors))]
use vector::Vector;
#[cfg(not(any(intrinsics, narrow_vectors)))]
use words::Words as Vector;
use words::{Words, from_eight};

/// The digits of a decimal chunk.
pub const DECIMAL_WIDTH: usize = 19;

const E8: Limb = 100_000_000;

/// Between sixteen digits and the numbers that they spell: in decimal, one for each half.
trait Sixteen {
    fn read(digits: &[u8; 16]) -> [u32; 2];
    /// Both are below 10^8.
    fn write(halves: [u32; 2]) -> [u8; 16];
    /// The hexadecimal digits of a limb, in lower case.
    fn hexadecimal(limb: Limb) -> [u8; 16];
}

/// Calls a function that is generic over [`Sixteen`] with the backend's choice.
macro_rules! on_backend {
    ($backend:expr, $function:ident $arguments:tt) => {
        if cfg!(narrow_vectors) || $backend.native().is_some() {
            $function::<Vector> $arguments
        } else {
            #[cfg(assembly)]
            crate::rarely();
            $function::<Words> $arguments
        }
    };
}

/// The most digits that [`parse_short`] takes.
#[cfg(not(narrow))]
pub const SHORT_DIGITS: usize = 17 * DECIMAL_WIDTH;
/// Likewise.
#[cfg(narrow)]
pub const SHORT_DIGITS: usize = 8 * crate::narrow::text::TERMS;

/// Fills `r` from 1 to [`SHORT_DIGITS`] decimal digits. It has the limbs that so many digits need, and at most one for
/// each chunk.
#[inline(never)]
pub fn parse_short(backend: Backend, r: &mut [Limb], text: &[u8]) {
    #[cfg(narrow)]
    if text.len() > 2 * DECIMAL_WIDTH + 1 {
        return by_table(r, text);
    }
    on_backend!(backend, horner(backend, r, text));
}

/// For 16 digits or more.
#[cfg(narrow)]
#[inline(never)]
fn by_table(r: &mut [Limb], text: &[u8]) {
    use crate::narrow::text::{TERMS, join};
    use core::mem::MaybeUninit;

    let (mut pairs, mut head) = ([MaybeUninit::uninit(); TERMS / 2], text);
    for pair in &mut pairs[..text.len().div_ceil(16)] {
        let (high, low);
        if let Some((rest, sixteen)) = head.split_last_chunk() {
            ([high, low], head) = (Vector::read(sixteen), rest);
        } else {
            // The shift pushes out the digits that follow, and brings in leading zeros.
            let word =
                |start: usize| u64::from_le_bytes(*text[start..].first_chunk().expect("eight bytes follow"));
            let first = from_eight(word(0) << (8 * (head.len().wrapping_neg() % 8)));
            [high, low] = if head.len() > 8 { [first, from_eight(word(head.len() - 8))] } else { [0, first] };
        }
        pair.write([low, high]);
    }
    // SAFETY: the loop has written at least so many terms. Zeroing the array instead would be a call out of a wasm engine.
    join(r, unsafe { core::slice::from_raw_parts(pairs.as_ptr().cast(), text.len().div_ceil(8)) });
}

/// The same unless a byte is no digit, in which case it writes nothing and returns false.
pub fn parse_short_checked(backend: Backend, r: &mut [Limb], text: &[u8]) -> bool {
    let is_valid = are_digits(text, 10);
    if is_valid {
        parse_short(backend, r, text);
    }
    is_valid
}

/// [`write`](super::write) in base 10.
pub fn write_decimal(backend: Backend, text: &mut [u8], chunks: &[Limb]) {
    on_backend!(backend, write(text, chunks));
}

/// Writes decimal chunks without leading zeros at the start of `out`, which has room for them and for 19 bytes.
#[cfg_attr(optimised, inline(always))]
pub fn write_trimmed<'a>(backend: Backend, out: &'a mut [u8], mut chunks: &[Limb]) -> &'a str {
    while let [0, _, ..] = chunks {
        chunks = &chunks[1..];
    }
    let head = digit_count(chunks[0]);
    on_backend!(backend, write_after(out, head, chunks));
    let text = &out[..head + DECIMAL_WIDTH * (chunks.len() - 1)];
    debug_assert!(text.is_ascii());
    // SAFETY: `write_after` has written all these bytes by `write_chunk`, which gives ASCII for any limb.
    unsafe { core::str::from_utf8_unchecked(text) }
}

/// Writes `a`, whose top limb is not zero, in hexadecimal at the start of `out`, which has sixteen bytes for each limb.
pub fn write_hexadecimal<'a>(backend: Backend, out: &'a mut [u8], a: &[Limb]) -> &'a str {
    #[cfg_attr(optimised, inline(always))]
    fn write_limbs<S: Sixteen>(out: &mut [u8], head: usize, top: Limb, rest: &[Limb]) {
        // Moved up to the left, the top limb is followed by zeros, which the next overwrites.
        out[..16].copy_from_slice(&S::hexadecimal(top << (64 - 4 * head)));
        for (digits, &limb) in out[head..].chunks_exact_mut(16).zip(rest.iter().rev()) {
            digits.copy_from_slice(&S::hexadecimal(limb));
        }
    }

    let (&top, rest) = a.split_last().expect("there is a top limb");
    let head = top.ilog2() as usize / 4 + 1;
    on_backend!(backend, write_limbs(out, head, top, rest));
    let text = &out[..head + 16 * rest.len()];
    debug_assert!(text.is_ascii());
    // SAFETY: `out` has this many bytes, so `write_limbs` has written them all by `hexadecimal`, which gives ASCII.
    unsafe { core::str::from_utf8_unchecked(text) }
}

/// Horner's rule as straight-line code. After step i, the first i chunks spell `r[..i]`.
#[cfg_attr(optimised, inline(always))]
fn horner<S: Sixteen>(backend: Backend, r: &mut [Limb], text: &[u8]) {
    let head = usize::from((text.len() - 1) as u16 % DECIMAL_WIDTH as u16) + 1;
    let (mut carry, mut tail) = (read_first::<S>(text, head), &text[head..]);
    macro_rules! steps {
        ($($i:literal)+) => {$(
            // Only the last carry can lack a limb, and it is then zero.
            let Some(value) = r.first_chunk_mut::<$i>() else { return };
            value[$i - 1] = carry;
            let Some((digits, rest)) = tail.split_first_chunk() else { return };
            (carry, tail) = (times(backend, value, POWERS[DECIMAL_WIDTH], read_chunk::<S>(digits)), rest);
        )+};
    }
    steps!(1 2 3);
    #[cfg(not(narrow))]
    steps!(4 5 6 7 8 9 10 11 12 13 14 15 16);
    assert!(tail.is_empty());
    if let Some(top) = r.get_mut(16) {
        *top = carry;
    }
}

#[cfg_attr(optimised, inline(always))]
fn read_chunk<S: Sixteen>([a, b, c, sixteen @ ..]: &[u8; DECIMAL_WIDTH]) -> Limb {
    let top = 100 * u32::from(*a) + 10 * u32::from(*b) + u32::from(*c) - 111 * u32::from(b'0');
    joined(top, S::read(sixteen))
}

#[inline]
fn joined(top: u32, [middle, low]: [u32; 2]) -> Limb {
    Limb::from(top) * (E8 * E8) + Limb::from(middle) * E8 + Limb::from(low)
}

/// The number that the first `len <= 19` digits spell.
#[cfg_attr(optimised, inline(always))]
fn read_first<S: Sixteen>(text: &[u8], len: usize) -> Limb {
    let word = |start: usize| u64::from_le_bytes(*text[start..].first_chunk().expect("eight bytes follow"));
    // The shift pushes out the digits that follow, and brings in leading zeros.
    let first = |count: usize| from_eight(word(0) << (64 - 8 * count));
    match (len, text[..len].last_chunk()) {
        (17.., Some(sixteen)) => joined(first(len - 16), S::read(sixteen)),
        (9.., _) => joined(0, [first(len - 8), from_eight(word(len - 8))]),
        (1, _) => Limb::from(text[0] & 15),
        _ if text.len() >= 8 => first(len).into(),
        _ => text[..len].iter().fold(0, |sum, digit| 10 * sum + Limb::from(digit & 15)),
    }
}

const POWERS: [Limb; DECIMAL_WIDTH + 1] = {
    let (mut powers, mut i) = ([1; DECIMAL_WIDTH + 1], 0);
    while i < DECIMAL_WIDTH {
        (powers[i + 1], i) = (10 * powers[i], i + 1);
    }
    powers
};

/// The digits of a chunk, at least 1.
#[inline]
fn digit_count(chunk: Limb) -> usize {
    // 1233/2^12 is log10(2) closely enough to leave one digit in doubt.
    let fewest = ((((chunk | 1).ilog2() + 1) * 1233) >> 12) as usize;
    fewest + usize::from(chunk | 1 >= POWERS[fewest])
}

/// Beyond a chunk's range only the first byte is no digit, and it is at most `b'0' + 18`.
#[cfg_attr(optimised, inline(always))]
fn write_chunk<S: Sixteen>(text: &mut [u8; DECIMAL_WIDTH], chunk: Limb) {
    let (top, upper) = (chunk / (E8 * E8), chunk / E8);
    // 5243/2^19 and 6554/2^16 serve as 1/100 and 1/10. The byte after the three digits is overwritten.
    let (hundreds, tens) = ((top * 5243) >> 19, (top * 6554) >> 16);
    let three = (top << 16) - tens * ((10 << 16) - (1 << 8)) - hundreds * ((10 << 8) - 1);
    text[..4].copy_from_slice(&(three as u32 + 0x30_3030).to_le_bytes());
    text[3..].copy_from_slice(&S::write([(upper - top * E8) as u32, (chunk - upper * E8) as u32]));
}

/// Writes the first chunk as `head` digits, and the others after it. `out` has at least 19 bytes.
#[cfg_attr(optimised, inline(always))]
fn write_after<S: Sixteen>(out: &mut [u8], head: usize, chunks: &[Limb]) {
    // Moved up to the left, the first chunk is followed by zeros, which the second overwrites.
    write_chunk::<S>(
        out.first_chunk_mut().expect("room for a chunk"),
        chunks[0] * POWERS[DECIMAL_WIDTH - head],
    );
    let mut tail = &mut out[head..];
    for &chunk in &chunks[1..] {
        let digits;
        (digits, tail) = tail.split_first_chunk_mut().expect("room for every chunk");
        write_chunk::<S>(digits, chunk);
    }
}

fn write<S: Sixteen>(text: &mut [u8], chunks: &[Limb]) {
    let head = text.len() - DECIMAL_WIDTH * (chunks.len() - 1);
    if text.len() >= DECIMAL_WIDTH {
        return write_after::<S>(text, head, chunks);
    }
    let mut padded = [0; DECIMAL_WIDTH];
    write_chunk::<S>(&mut padded, chunks[0]);
    text.copy_from_slice(&padded[DECIMAL_WIDTH - head..]);
}
