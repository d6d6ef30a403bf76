//! Vectors of two doubles, on wasm's `simd128`. It has no fused multiply-add, so it serves `fourier` alone. Its rounding is
//! always to nearest, and it has no flags.

use super::{Across, Doubles, Vector, Window, scalar::Scalar};
use core::arch::wasm32::*;

/// The build enables the instructions, so there is nothing to prove.
#[derive(Clone, Copy)]
pub struct Simd128;

/// Methods that are one expression.
macro_rules! vectors {
    ($(fn $name:ident($($argument:ident: $type:ty),*) = $body:expr;)+) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name(self, $($argument: $type),*) -> v128 {
            $body
        }
    )+};
}

/// The first words of both, and the second.
#[cfg_attr(optimised, inline(always))]
fn interleave(a: v128, b: v128) -> [v128; 2] {
    [u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)]
}

impl Vector for Simd128 {
    const WIDTH: usize = 2;
    type V = v128;

    vectors! {
        fn splat(word: u64) = u64x2_splat(word);
        // SAFETY: the slicing checks that both words exist, and the load needs no alignment.
        fn load(from: &[u64]) = unsafe { v128_load(from[..2].as_ptr().cast()) };
        fn and(a: v128, b: v128) = v128_and(a, b);
        fn or(a: v128, b: v128) = v128_or(a, b);
        fn shl(a: v128, bits: u32) = u64x2_shl(a, bits);
        fn shr(a: v128, bits: u32) = u64x2_shr(a, bits);
        fn select(mask: v128, a: v128, b: v128) = v128_bitselect(a, b, mask);
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, to: &mut [u64], v: v128) {
        // SAFETY: as for `load`.
        unsafe { v128_store(to[..2].as_mut_ptr().cast(), v) }
    }

    fn load_tile(self, from: &[u64]) -> [v128; 8] {
        core::array::from_fn(|i| u64x2(from[i], from[8 + i]))
    }

    fn store_tile(self, to: &mut [u64], tile: [v128; 8]) {
        for (i, v) in tile.into_iter().enumerate() {
            (to[i], to[8 + i]) = (u64x2_extract_lane::<0>(v), u64x2_extract_lane::<1>(v));
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_even_and_odd(self, from: &[u64]) -> [v128; 2] {
        interleave(self.load(from), self.load(&from[2..]))
    }

    fn load_coefficients(self, window: &Window, first: usize, bytes: usize) -> [v128; 2] {
        let load = |i| self.load(&Scalar::<64>.load_coefficients(window, i, bytes));
        interleave(load(first), load(first + 1))
    }
}

impl Doubles for Simd128 {
    vectors! {
        fn fadd(a: v128, b: v128) = f64x2_add(a, b);
        fn fsub(a: v128, b: v128) = f64x2_sub(a, b);
        fn fmul(a: v128, b: v128) = f64x2_mul(a, b);
        fn mul_add(a: v128, b: v128, c: v128) = f64x2_add(f64x2_mul(a, b), c);
        fn sub_mul(c: v128, a: v128, b: v128) = f64x2_sub(c, f64x2_mul(a, b));
        fn is_negative(a: v128) = f64x2_lt(a, f64x2_splat(0.0));
    }
}

impl Across for Simd128 {
    vectors! {
        fn xor(a: v128, b: v128) = v128_xor(a, b);
        fn add_words(a: v128, b: v128) = u64x2_add(a, b);
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_across(self, from: &[u64], len: usize) -> [v128; 4] {
        let from = &from[..len + 4];
        let [c0, c1] = interleave(self.load(from), self.load(&from[len..]));
        let [c2, c3] = interleave(self.load(&from[2..]), self.load(&from[len + 2..]));
        [c0, c1, c2, c3]
    }

    #[cfg_attr(optimised, inline(always))]
    fn store_across(self, to: &mut [u64], len: usize, [c0, c1, c2, c3]: [v128; 4]) {
        let (to, [a, c], [b, d]) = (&mut to[..len + 4], interleave(c0, c1), interleave(c2, c3));
        for (at, vector) in [(0, a), (2, b), (len, c), (len + 2, d)] {
            self.store(&mut to[at..], vector);
        }
    }
}
