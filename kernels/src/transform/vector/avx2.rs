//! Vectors of four doubles, on AVX2 and FMA.

use super::{Across, Doubles, Vector, Window, byte_offset, intrinsics};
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

impl Across for Avx2 {
    intrinsics! {
        fn xor(a: V, b: V) = _mm256_xor_pd(a, b);
        fn add_words(a: V, b: V) = _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)));
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_pairs(self, bytes: &[u8; 16], [first, second]: [usize; 2]) -> V {
        let order = |start: usize| 0x0706_0504_0302_0100 + 0x0101_0101_0101_0101 * start as i64;
        // SAFETY: `self` proves AVX2, and the load is of the array.
        unsafe {
            let order = _mm256_set_epi64x(order(second), order(second), order(first), order(first));
            _mm256_castsi256_pd(_mm256_shuffle_epi8(
                _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast())),
                order,
            ))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_across(self, from: &[u64], len: usize) -> [V; 4] {
        let from = &from[..3 * len + 4];
        let [c0, c1] =
            self.interleave(self.load_halves(from, 0, 2 * len), self.load_halves(from, len, 3 * len));
        let from = &from[2..];
        let [c2, c3] =
            self.interleave(self.load_halves(from, 0, 2 * len), self.load_halves(from, len, 3 * len));
        [c0, c1, c2, c3]
    }

    #[cfg_attr(optimised, inline(always))]
    fn store_across(self, to: &mut [u64], len: usize, [c0, c1, c2, c3]: [V; 4]) {
        let to = &mut to[..3 * len + 4];
        let ([even_low, odd_low], [even_high, odd_high]) = (self.interleave(c0, c1), self.interleave(c2, c3));
        // SAFETY: `self` proves AVX2.
        unsafe {
            self.store(to, _mm256_permute2f128_pd::<0x20>(even_low, even_high));
            self.store(&mut to[len..], _mm256_permute2f128_pd::<0x20>(odd_low, odd_high));
            self.store(&mut to[2 * len..], _mm256_permute2f128_pd::<0x31>(even_low, even_high));
            self.store(&mut to[3 * len..], _mm256_permute2f128_pd::<0x31>(odd_low, odd_high));
        }
    }
}
