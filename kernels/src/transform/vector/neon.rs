//! Vectors of two doubles, on NEON. Only little-endian targets get here.

use super::{Across, Doubles, Vector, Window, byte_offset, intrinsics};
use crate::Backend;
use core::arch::aarch64::*;

/// Proof that NEON may be used.
#[derive(Clone, Copy)]
pub struct Neon(());

type V = uint64x2_t;

/// Doubles and words are the same bits, and the casts cost nothing.
macro_rules! as_doubles {
    ($intrinsic:ident($($argument:ident),+)) => {
        vreinterpretq_u64_f64($intrinsic($(vreinterpretq_f64_u64($argument)),+))
    };
}

impl Neon {
    pub fn of(backend: Backend) -> Option<Neon> {
        backend.native().map(|_| Neon(()))
    }

    /// The first words of both, and the second.
    #[cfg_attr(optimised, inline(always))]
    fn interleave(self, a: V, b: V) -> [V; 2] {
        // SAFETY: `self` proves NEON.
        unsafe { [vzip1q_u64(a, b), vzip2q_u64(a, b)] }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_coefficient(self, window: &Window, index: usize, bytes: usize) -> V {
        // SAFETY: `self` proves NEON, `byte_offset` leaves 16 bytes of the window, and bytes need no alignment.
        unsafe { vreinterpretq_u64_u8(vld1q_u8(window.as_ptr().byte_add(byte_offset(index, bytes)).cast())) }
    }
}

impl Vector for Neon {
    const WIDTH: usize = 2;
    type V = V;

    intrinsics! {
        fn splat(word: u64) = vdupq_n_u64(word);
        fn and(a: V, b: V) = vandq_u64(a, b);
        fn or(a: V, b: V) = vorrq_u64(a, b);
        fn shl(a: V, bits: u32) = vshlq_u64(a, vdupq_n_s64(bits.into()));
        fn shr(a: V, bits: u32) = vshlq_u64(a, vdupq_n_s64(-i64::from(bits)));
        fn select(mask: V, a: V, b: V) = vbslq_u64(mask, a, b);
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(self, from: &[u64]) -> V {
        // SAFETY: `self` proves NEON, and the slicing checks that both words exist.
        unsafe { vld1q_u64(from[..2].as_ptr()) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, to: &mut [u64], v: V) {
        // SAFETY: `self` proves NEON, and the slicing checks that both words exist.
        unsafe { vst1q_u64(to[..2].as_mut_ptr(), v) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_tile(self, from: &[u64]) -> [V; 8] {
        let ([c0, c1, c2, c3], [c4, c5, c6, c7]) =
            (self.load_across(from, 8), self.load_across(&from[4..], 8));
        [c0, c1, c2, c3, c4, c5, c6, c7]
    }

    #[cfg_attr(optimised, inline(always))]
    fn store_tile(self, to: &mut [u64], [c0, c1, c2, c3, c4, c5, c6, c7]: [V; 8]) {
        self.store_across(to, 8, [c0, c1, c2, c3]);
        self.store_across(&mut to[4..], 8, [c4, c5, c6, c7]);
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_even_and_odd(self, from: &[u64]) -> [V; 2] {
        self.interleave(self.load(from), self.load(&from[2..]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_coefficients(self, window: &Window, first: usize, bytes: usize) -> [V; 2] {
        self.interleave(
            self.load_coefficient(window, first, bytes),
            self.load_coefficient(window, first + 1, bytes),
        )
    }
}

impl Doubles for Neon {
    intrinsics! {
        fn fadd(a: V, b: V) = as_doubles!(vaddq_f64(a, b));
        fn fsub(a: V, b: V) = as_doubles!(vsubq_f64(a, b));
        fn fmul(a: V, b: V) = as_doubles!(vmulq_f64(a, b));
        fn mul_add(a: V, b: V, c: V) = as_doubles!(vfmaq_f64(c, a, b));
        fn sub_mul(c: V, a: V, b: V) = as_doubles!(vfmsq_f64(c, a, b));
        fn is_negative(a: V) = vcltzq_f64(vreinterpretq_f64_u64(a));
    }
}

impl Across for Neon {
    intrinsics! {
        fn xor(a: V, b: V) = veorq_u64(a, b);
        fn add_words(a: V, b: V) = vaddq_u64(a, b);
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_across(self, from: &[u64], len: usize) -> [V; 4] {
        let from = &from[..len + 4];
        let [c0, c1] = self.interleave(self.load(from), self.load(&from[len..]));
        let [c2, c3] = self.interleave(self.load(&from[2..]), self.load(&from[len + 2..]));
        [c0, c1, c2, c3]
    }

    #[cfg_attr(optimised, inline(always))]
    fn store_across(self, to: &mut [u64], len: usize, [c0, c1, c2, c3]: [V; 4]) {
        let (to, [a, c], [b, d]) = (&mut to[..len + 4], self.interleave(c0, c1), self.interleave(c2, c3));
        for (at, vector) in [(0, a), (2, b), (len, c), (len + 2, d)] {
            self.store(&mut to[at..], vector);
        }
    }
}
