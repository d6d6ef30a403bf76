//! Vectors of one word, in safe Rust. With 52 bits, which only tests use, they emulate IFMA.

#![forbid(unsafe_code)]

use super::{Across, Doubles, Integers, Vector, Window, byte_offset};
use crate::word::{funnel_down, wide};

#[derive(Clone, Copy)]
pub struct Scalar<const BITS: u32>;

impl<const BITS: u32> Scalar<BITS> {
    const MASK: u64 = u64::MAX >> (64 - BITS);

    #[inline]
    fn product(a: u64, b: u64) -> u128 {
        wide(a & Self::MASK, b & Self::MASK)
    }
}

/// Methods that are one expression.
macro_rules! words {
    ($(fn $name:ident($($argument:ident: $type:ty),*) = $body:expr;)+) => {$(
        #[inline]
        fn $name(self, $($argument: $type),*) -> u64 {
            $body
        }
    )+};
}

impl<const BITS: u32> Vector for Scalar<BITS> {
    const WIDTH: usize = 1;
    type V = u64;

    words! {
        fn splat(word: u64) = word;
        fn load(from: &[u64]) = from[0];
        fn and(a: u64, b: u64) = a & b;
        fn or(a: u64, b: u64) = a | b;
        fn shl(a: u64, bits: u32) = a << bits;
        fn shr(a: u64, bits: u32) = a >> bits;
        fn select(mask: u64, a: u64, b: u64) = b ^ (a ^ b) & mask;
    }

    #[inline]
    fn store(self, to: &mut [u64], v: u64) {
        to[0] = v;
    }

    #[inline]
    fn load_tile(self, from: &[u64]) -> [u64; 8] {
        *from.first_chunk().expect("a tile has eight words")
    }

    #[inline]
    fn store_tile(self, to: &mut [u64], tile: [u64; 8]) {
        to[..8].copy_from_slice(&tile);
    }

    #[inline]
    fn load_even_and_odd(self, from: &[u64]) -> [u64; 2] {
        [from[0], from[1]]
    }

    #[inline]
    fn load_coefficients(self, window: &Window, first: usize, bytes: usize) -> [u64; 2] {
        let offset = byte_offset(first, bytes);
        let (limb, bits) = (offset / 8, offset % 8 * 8);
        let word = |i: usize| funnel_down(window[i + 1], window[i], bits as u32);
        [word(limb), word(limb + 1)]
    }
}

impl<const BITS: u32> Integers for Scalar<BITS> {
    const BITS: u32 = BITS;

    words! {
        fn add(a: u64, b: u64) = a.wrapping_add(b);
        fn sub(a: u64, b: u64) = a.wrapping_sub(b);
        fn min(a: u64, b: u64) = Ord::min(a, b);
        fn add_low(sum: u64, a: u64, b: u64) = sum.wrapping_add(a.wrapping_mul(b) & Self::MASK);
        fn add_high(sum: u64, a: u64, b: u64) = sum.wrapping_add((Self::product(a, b) >> BITS) as u64);
        fn less_multiple(low: i64, ks: u64, _p: u64, falling: &[u64; 11]) = falling[(2 - low) as usize + ks as usize % 8];
    }

    #[inline]
    fn add_two_products(self, sum: u64, [a, b]: [u64; 2], [c, d]: [u64; 2]) -> [u64; 2] {
        let total = Self::product(a, b) + Self::product(c, d);
        [total as u64, sum.wrapping_add((total >> BITS) as u64)]
    }
}

impl Doubles for Scalar<64> {
    words! {
        fn fadd(a: u64, b: u64) = (f64::from_bits(a) + f64::from_bits(b)).to_bits();
        fn fsub(a: u64, b: u64) = (f64::from_bits(a) - f64::from_bits(b)).to_bits();
        fn fmul(a: u64, b: u64) = (f64::from_bits(a) * f64::from_bits(b)).to_bits();
        fn mul_add(a: u64, b: u64, c: u64) = Scalar.fadd(Scalar.fmul(a, b), c);
        fn sub_mul(c: u64, a: u64, b: u64) = Scalar.fsub(c, Scalar.fmul(a, b));
        fn is_negative(a: u64) = u64::from(f64::from_bits(a) < 0.0).wrapping_neg();
    }
}

impl Across for Scalar<64> {
    words! {
        fn xor(a: u64, b: u64) = a ^ b;
        fn add_words(a: u64, b: u64) = a.wrapping_add(b);
    }

    #[inline]
    fn load_across(self, from: &[u64], _: usize) -> [u64; 4] {
        *from.first_chunk().expect("a run has four words")
    }

    #[inline]
    fn store_across(self, to: &mut [u64], _: usize, words: [u64; 4]) {
        to[..4].copy_from_slice(&words);
    }
}
