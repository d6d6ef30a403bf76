//! Powers by sliding windows, from the exponent's top bit down (Menezes, van Oorschot and Vanstone, "Handbook of
//! Applied Cryptography", 1996, algorithm 14.85).
//!
//! A *window* is a run of at most w bits of the exponent that starts and ends with a one. Invariant: x is the base to
//! the power of the bits read so far. Each bit squares x, and each window multiplies it by an odd power from a table.

use crate::{Limb, linear::bits::bit_len};
use limbwise_kernels::{
    Operand::{self, Limbs, Output},
    word::funnel,
};

/// The widest window. One bit more would save under 2% at any length, and double the table.
pub const MAX_WIDTH: u32 = 7;

/// Products of numbers that all have one length.
pub trait Multiply {
    /// Squares `a` so many times, then multiplies it by `b` if there is one, and puts it into `r`. There is at least one
    /// product.
    fn step(&self, r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, scratch: &mut [Limb]);
}

/// The products of a step, one by one: the first factor, and the second unless it is a square.
#[inline]
pub fn products<'a>(
    a: Operand<'a>,
    squarings: u64,
    b: Option<&'a [Limb]>,
) -> impl Iterator<Item = (Operand<'a>, Option<&'a [Limb]>)> {
    let count = squarings + u64::from(b.is_some());
    (0..count).map(move |i| (if i == 0 { a } else { Output }, b.filter(|_| i == squarings)))
}

/// The best width for an exponent of which `bits` count.
///
/// A window and the zeros after it average w + 1 bits, and the table costs 2^(w-1) products, or none for w = 1. So one
/// bit more saves bits/((w + 1)(w + 2)) products, and costs 2^(w-1), or 2. A sparse exponent, such as 65537, has no
/// more windows than ones, and counts as shorter.
#[inline]
pub fn width(exponent: &[Limb], bits: u64) -> u32 {
    const WIDER_ABOVE: [u64; MAX_WIDTH as usize - 1] = [12, 24, 80, 240, 672, 1792];
    let ones: u64 = exponent.iter().map(|limb| u64::from(limb.count_ones())).sum();
    1 + WIDER_ABOVE.iter().take_while(|&&limit| bits.min(4 * ones) > limit).count() as u32
}

/// The numbers in the table for a width.
#[inline]
pub fn entries(width: u32) -> usize {
    1 << (width - 1)
}

/// The bits of an exponent that are still to be read. Each item is a count of squarings, and then the value of a
/// window, or 0 after the last.
pub struct Windows<'a> {
    exponent: &'a [Limb],
    unread: u64,
    width: u32,
}

impl<'a> Windows<'a> {
    /// All of `exponent`.
    #[inline]
    pub fn new(exponent: &'a [Limb], width: u32) -> Windows<'a> {
        Windows { exponent, unread: bit_len(exponent), width }
    }

    /// Only its lowest `bits`.
    #[inline]
    pub fn below(self, bits: u64) -> Windows<'a> {
        Windows { unread: self.unread.min(bits), ..self }
    }

    /// The value of the first window, before which there is nothing to square.
    #[inline]
    pub fn first(&mut self) -> u32 {
        self.next().map_or(0, |(_, value)| value)
    }

    /// The next 64 bits, with zeros after the last. There is at least one.
    #[inline]
    fn peek(&self) -> Limb {
        let (limb, bit) = (((self.unread - 1) / 64) as usize, ((self.unread - 1) % 64) as u32);
        funnel(self.exponent[limb], self.exponent.get(limb.wrapping_sub(1)).copied().unwrap_or(0), 63 - bit)
    }
}

impl Iterator for Windows<'_> {
    type Item = (u64, u32);

    #[inline]
    fn next(&mut self) -> Option<(u64, u32)> {
        let start = self.unread;
        while self.unread > 0 {
            let bits = self.peek();
            let zeros = bits.leading_zeros();
            if zeros < 64 {
                // A window that reaches past these bits is cut short, which is as valid.
                let window = (bits << zeros >> (64 - self.width)) as u32;
                self.unread -= u64::from(zeros + self.width - window.trailing_zeros());
                return Some((start - self.unread, window >> window.trailing_zeros()));
            }
            self.unread = self.unread.saturating_sub(zeros.into());
        }
        (start > 0).then_some((start, 0))
    }
}

/// `x = base^exponent`, for an exponent that is not zero. `table` has room for the [`entries`], and the first is the base.
pub fn power(
    ring: &impl Multiply,
    x: &mut [Limb],
    table: &mut [Limb],
    mut windows: Windows,
    scratch: &mut [Limb],
) {
    let len = x.len();
    if table.len() > len {
        ring.step(x, Limbs(&table[..len]), 1, None, scratch);
        for start in (len..table.len()).step_by(len) {
            let (known, rest) = table.split_at_mut(start);
            ring.step(&mut rest[..len], Limbs(&known[start - len..]), 0, Some(x), scratch);
        }
    }
    let entry = |value: u32| &table[value as usize / 2 * len..][..len];
    let mut source = Limbs(entry(windows.first()));
    for (squarings, value) in windows {
        ring.step(x, source, squarings, (value != 0).then(|| entry(value)), scratch);
        source = Output;
    }
    if let Limbs(entry) = source {
        x.copy_from_slice(entry);
    }
}
