//! Vectors of four doubles, on AVX2 and FMA.

use super::{Doubles, Vector, Window, byte_offset, intrinsics};
use crate::Backend;
#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

/// Proof that the CPU has AVX2 and FMA.
#[derive(Clone, Copy)]
pub struct Avx2(());

type V = __m256d;

impl Avx2 {
    #[cfg(target_arch = "x86_64")]
    pub fn of(backend: Backend) -> Option<Avx2> {
        backend.has(crate::backend::FMA).then_some(Avx2(()))
    }

    /// 32-bit x86 has only `portable`, whose bits say nothing of the CPU.
    #[cfg(target_arch = "x86")]
    #[inline]
    pub fn of(_: Backend) -> Option<Avx2> {
        use std::is_x86_feature_detected as has;
        (has!("avx2") && has!("fma") && has!("bmi2")).then_some(Avx2(()))
    }

    /// Two words from `from[low..]`, and above them two from `from[high..]`.
    #[cfg_attr(optimised, inline(always))]
    fn load_halves(self, from: &[u64], low: usize, high: usize) -> V {
        // SAFETY: `self` proves AVX2, and the slicing checks that all four words exist.
        unsafe {
            _mm256_loadu2_m128d(from[high..high + 2].as_ptr().cast(), from[low..low + 2].as_ptr().cast())
        }
    }

    /// Words 0 and 2 of each, and words 1 and 3, alternating.
    #[cfg_attr(optimised, inline(always))]
    fn interleave(self, a: V, b: V) -> [V; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)] }
    }

    /// Words `i` and `i + 1` of each of four runs of eight.
    #[cfg_attr(optimised, inline(always))]
    fn load_columns(self, from: &[u64], i: usize) -> [V; 2] {
        self.interleave(self.load_halves(from, i, i + 16), self.load_halves(from, i + 8, i + 24))
    }

    /// Into the first four words of each of four runs of eight.
    #[cfg_attr(optimised, inline(always))]
    fn store_columns(self, to: &mut [u64], [c0, c1, c2, c3]: [V; 4]) {
        let ([even_low, odd_low], [even_high, odd_high]) = (self.interleave(c0, c1), self.interleave(c2, c3));
        // SAFETY: `self` proves AVX2.
        unsafe {
            self.store(to, _mm256_permute2f128_pd::<0x20>(even_low, even_high));
            self.store(&mut to[8..], _mm256_permute2f128_pd::<0x20>(odd_low, odd_high));
            self.store(&mut to[16..], _mm256_permute2f128_pd::<0x31>(even_low, even_high));
            self.store(&mut to[24..], _mm256_permute2f128_pd::<0x31>(odd_low, odd_high));
        }
    }

    /// Sixteen bytes of the coefficient numbered `index`, and above them of the next but one.
    #[cfg_attr(optimised, inline(always))]
    fn load_two_coefficients(self, window: &Window, index: usize, bytes: usize) -> V {
        let start = window.as_ptr();
        // SAFETY: `self` proves AVX2, and `byte_offset` leaves 16 bytes of the window.
        unsafe {
            _mm256_loadu2_m128d(
                start.byte_add(byte_offset(index + 2, bytes)).cast(),
                start.byte_add(byte_offset(index, bytes)).cast(),
            )
        }
    }
}

impl Vector for Avx2 {
    const WIDTH: usize = 4;
    type V = V;

    intrinsics! {
        fn splat(word: u64) = _mm256_set1_pd(f64::from_bits(word));
        fn and(a: V, b: V) = _mm256_and_pd(a, b);
        fn or(a: V, b: V) = _mm256_or_pd(a, b);
        fn shl(a: V, bits: u32) = _mm256_castsi256_pd(_mm256_sllv_epi64(_mm256_castpd_si256(a), _mm256_set1_epi64x(bits.into())));
        fn shr(a: V, bits: u32) = _mm256_castsi256_pd(_mm256_srlv_epi64(_mm256_castpd_si256(a), _mm256_set1_epi64x(bits.into())));
        fn select(mask: V, a: V, b: V) = _mm256_blendv_pd(b, a, mask);
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(self, from: &[u64]) -> V {
        // SAFETY: `self` proves AVX2, and the slicing checks that all four words exist.
        unsafe { _mm256_loadu_pd(from[..4].as_ptr().cast()) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, to: &mut [u64], v: V) {
        // SAFETY: `self` proves AVX2, and the slicing checks that all four words exist.
        unsafe { _mm256_storeu_pd(to[..4].as_mut_ptr().cast(), v) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_tile(self, from: &[u64]) -> [V; 8] {
        let ([c0, c1], [c2, c3]) = (self.load_columns(from, 0), self.load_columns(from, 2));
        let ([c4, c5], [c6, c7]) = (self.load_columns(from, 4), self.load_columns(from, 6));
        [c0, c1, c2, c3, c4, c5, c6, c7]
    }

    #[cfg_attr(optimised, inline(always))]
    fn store_tile(self, to: &mut [u64], [c0, c1, c2, c3, c4, c5, c6, c7]: [V; 8]) {
        self.store_columns(to, [c0, c1, c2, c3]);
        self.store_columns(&mut to[4..], [c4, c5, c6, c7]);
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_even_and_odd(self, from: &[u64]) -> [V; 2] {
        self.interleave(self.load_halves(from, 0, 4), self.load_halves(from, 2, 6))
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_coefficients(self, window: &Window, first: usize, bytes: usize) -> [V; 2] {
        self.interleave(
            self.load_two_coefficients(window, first, bytes),
            self.load_two_coefficients(window, first + 1, bytes),
        )
    }
}

impl Doubles for Avx2 {
    intrinsics! {
        fn fadd(a: V, b: V) = _mm256_add_pd(a, b);
        fn fsub(a: V, b: V) = _mm256_sub_pd(a, b);
        fn fmul(a: V, b: V) = _mm256_mul_pd(a, b);
        fn mul_add(a: V, b: V, c: V) = _mm256_fmadd_pd(a, b, c);
        fn sub_mul(c: V, a: V, b: V) = _mm256_fnmadd_pd(a, b, c);
        fn is_negative(a: V) = _mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd());
    }
}
