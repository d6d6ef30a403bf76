//! Vectors of eight words on AVX-512 F: as doubles, and with IFMA as integers of 52 bits.

#![allow(clippy::incompatible_msrv, reason = "build.rs leaves this module out on older compilers")]

use super::{Doubles, Integers, Vector, Window, byte_offset, intrinsics};
use crate::{Backend, backend};
use core::arch::x86_64::*;

/// Proof that the CPU has AVX-512 F and, if `IFMA`, AVX-512 IFMA.
#[derive(Clone, Copy)]
pub struct Avx512<const IFMA: bool>(());

type V = __m512i;

/// Doubles and words are the same bits, and the casts cost nothing.
macro_rules! as_doubles {
    ($intrinsic:ident($($argument:ident),+)) => {
        _mm512_castpd_si512($intrinsic($(_mm512_castsi512_pd($argument)),+))
    };
}

impl<const IFMA: bool> Avx512<IFMA> {
    pub fn of(backend: Backend) -> Option<Self> {
        backend.has(if IFMA { backend::IFMA } else { backend::AVX512 }).then_some(Avx512(()))
    }

    /// The even words of each, and the odd ones, alternating.
    #[cfg_attr(optimised, inline(always))]
    fn interleave(self, a: V, b: V) -> [V; 2] {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)] }
    }

    /// The even pairs of words of `a` and then of `b`, and the odd pairs likewise.
    #[cfg_attr(optimised, inline(always))]
    fn sort_pairs(self, a: V, b: V) -> [V; 2] {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { [_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0xdd>(a, b)] }
    }

    #[cfg_attr(optimised, inline(always))]
    fn transpose(self, [r0, r1, r2, r3, r4, r5, r6, r7]: [V; 8]) -> [V; 8] {
        let ([a0, a1], [a2, a3]) = (self.interleave(r0, r1), self.interleave(r2, r3));
        let ([a4, a5], [a6, a7]) = (self.interleave(r4, r5), self.interleave(r6, r7));
        let ([b0, b2], [b1, b3]) = (self.sort_pairs(a0, a2), self.sort_pairs(a1, a3));
        let ([b4, b6], [b5, b7]) = (self.sort_pairs(a4, a6), self.sort_pairs(a5, a7));
        let ([c0, c4], [c1, c5]) = (self.sort_pairs(b0, b4), self.sort_pairs(b1, b5));
        let ([c2, c6], [c3, c7]) = (self.sort_pairs(b2, b6), self.sort_pairs(b3, b7));
        [c0, c1, c2, c3, c4, c5, c6, c7]
    }

    /// Sixteen bytes of every other coefficient, from the one numbered `index`.
    #[cfg_attr(optimised, inline(always))]
    fn load_four_coefficients(self, window: &Window, index: usize, bytes: usize) -> V {
        // SAFETY: `self` proves AVX-512 F, and `byte_offset` leaves 16 bytes of the window.
        unsafe {
            macro_rules! coefficient {
                ($step:literal) => {
                    _mm_loadu_si128(window.as_ptr().byte_add(byte_offset(index + $step, bytes)).cast())
                };
            }
            let two = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(coefficient!(0)), coefficient!(2));
            _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(two, coefficient!(4)), coefficient!(6))
        }
    }
}

impl<const IFMA: bool> Vector for Avx512<IFMA> {
    const WIDTH: usize = 8;
    type V = V;

    intrinsics! {
        fn splat(word: u64) = _mm512_set1_epi64(word as i64);
        fn and(a: V, b: V) = _mm512_and_si512(a, b);
        fn or(a: V, b: V) = _mm512_or_si512(a, b);
        fn shl(a: V, bits: u32) = _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn shr(a: V, bits: u32) = _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn select(mask: V, a: V, b: V) = _mm512_ternarylogic_epi64::<0xca>(mask, a, b);
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(self, from: &[u64]) -> V {
        // SAFETY: `self` proves AVX-512 F, and the slicing checks that all eight words exist.
        unsafe { _mm512_loadu_epi64(from[..8].as_ptr().cast()) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, to: &mut [u64], v: V) {
        // SAFETY: `self` proves AVX-512 F, and the slicing checks that all eight words exist.
        unsafe { _mm512_storeu_epi64(to[..8].as_mut_ptr().cast(), v) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_tile(self, from: &[u64]) -> [V; 8] {
        // SAFETY: the slicing checks that all 64 words exist, and any bits are valid vectors.
        self.transpose(unsafe { from[..64].as_ptr().cast::<[V; 8]>().read_unaligned() })
    }

    #[cfg_attr(optimised, inline(always))]
    fn store_tile(self, to: &mut [u64], tile: [V; 8]) {
        // SAFETY: the slicing checks that all 64 words exist.
        unsafe { to[..64].as_mut_ptr().cast::<[V; 8]>().write_unaligned(self.transpose(tile)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_even_and_odd(self, from: &[u64]) -> [V; 2] {
        let (low, high) = (self.load(from), self.load(&from[8..]));
        let (even, odd) = (self.load(&[0, 2, 4, 6, 8, 10, 12, 14]), self.load(&[1, 3, 5, 7, 9, 11, 13, 15]));
        // SAFETY: `self` proves AVX-512 F.
        unsafe { [_mm512_permutex2var_epi64(low, even, high), _mm512_permutex2var_epi64(low, odd, high)] }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_coefficients(self, window: &Window, _: usize, bytes: usize) -> [V; 2] {
        self.interleave(
            self.load_four_coefficients(window, 0, bytes),
            self.load_four_coefficients(window, 1, bytes),
        )
    }
}

impl Doubles for Avx512<false> {
    intrinsics! {
        fn fadd(a: V, b: V) = as_doubles!(_mm512_add_pd(a, b));
        fn fsub(a: V, b: V) = as_doubles!(_mm512_sub_pd(a, b));
        fn fmul(a: V, b: V) = as_doubles!(_mm512_mul_pd(a, b));
        fn mul_add(a: V, b: V, c: V) = as_doubles!(_mm512_fmadd_pd(a, b, c));
        fn sub_mul(c: V, a: V, b: V) = as_doubles!(_mm512_fnmadd_pd(a, b, c));
        fn is_negative(a: V) = _mm512_maskz_set1_epi64(_mm512_cmplt_pd_mask(_mm512_castsi512_pd(a), _mm512_setzero_pd()), -1);
    }
}

impl Integers for Avx512<true> {
    const BITS: u32 = 52;

    intrinsics! {
        fn add(a: V, b: V) = _mm512_add_epi64(a, b);
        fn sub(a: V, b: V) = _mm512_sub_epi64(a, b);
        fn min(a: V, b: V) = _mm512_min_epu64(a, b);
        fn add_low(sum: V, a: V, b: V) = _mm512_madd52lo_epu64(sum, a, b);
        fn add_high(sum: V, a: V, b: V) = _mm512_madd52hi_epu64(sum, a, b);
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_two_products(self, sum: V, [a, b]: [V; 2], [c, d]: [V; 2]) -> [V; 2] {
        let low = self.add_low(self.add_low(self.splat(0), a, b), c, d);
        [low, self.add(self.add_high(self.add_high(sum, a, b), c, d), self.shr(low, 52))]
    }

    /// A table of all eight, which is the same for a whole loop. Looking it up leaves the multiplier free.
    #[cfg_attr(optimised, inline(always))]
    fn less_multiple(self, low: i64, ks: V, p: u64, _: &[u64; 11]) -> V {
        let table = self.add_low(
            self.splat(p.wrapping_mul(low as u64)),
            self.load(&[0, 1, 2, 3, 4, 5, 6, 7]),
            self.splat(p.wrapping_neg()),
        );
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_permutexvar_epi64(ks, table) }
    }
}
