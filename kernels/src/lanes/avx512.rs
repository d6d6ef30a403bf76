//! The lanes on AVX-512 F and IFMA.

#![allow(clippy::incompatible_msrv, reason = "build.rs leaves this module out on older compilers")]

use super::simd::{LANES, Simd, Task, is_within_pages};
use crate::{Backend, Limb, backend, rarely};
use core::arch::x86_64::*;

/// Proof that the CPU has AVX-512 F and, if `IFMA`, AVX-512 IFMA. Without it the two products are emulated, so
/// that tests can run everything else on more machines.
#[derive(Clone, Copy)]
pub struct Avx512<const IFMA: bool>(());

impl Avx512<true> {
    #[cfg_attr(optimised, inline(always))]
    pub fn of(backend: Backend) -> Option<Self> {
        backend.has(backend::IFMA).then_some(Avx512(()))
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn with_features<T: Task>(cpu: Avx512<true>, task: T) -> T::Output {
            task.run(cpu)
        }
        // SAFETY: `self` proves both features.
        unsafe { with_features(self, task) }
    }
}

#[cfg(feature = "testing")]
impl Avx512<false> {
    pub fn without_ifma() -> Option<Self> {
        std::is_x86_feature_detected!("avx512f").then_some(Avx512(()))
    }

    pub fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx512f")]
        fn with_features<T: Task>(cpu: Avx512<false>, task: T) -> T::Output {
            task.run(cpu)
        }
        // SAFETY: `self` proves the feature.
        unsafe { with_features(self, task) }
    }
}

impl<const IFMA: bool> Avx512<IFMA> {
    /// The indices `start..start + 8`, and the lanes of those within `0..len`. A negative index wraps to above any length.
    #[cfg_attr(optimised, inline(always))]
    fn lanes_inside(self, len: usize, start: i64) -> (__m512i, u8) {
        let indices = self.add(self.constant([0, 1, 2, 3, 4, 5, 6, 7]), self.splat(start as Limb));
        (indices, self.above(self.splat(len as Limb), indices))
    }
}

/// Methods that are one AVX-512 F intrinsic with no memory operand.
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $intrinsic:ident($($passed:expr),*);)+) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves AVX-512 F.
            unsafe { $intrinsic($($passed),*) }
        }
    )+};
}

/// The two products, which have one signature.
macro_rules! products {
    ($(fn $name:ident = $intrinsic:ident;)+) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
            #[cfg(feature = "testing")]
            if !IFMA {
                // SAFETY: both types are 192 bytes for which every value is valid.
                let [sum, a, b] = unsafe { core::mem::transmute::<[__m512i; 3], [[Limb; LANES]; 3]>([sum, a, b]) };
                return self.constant(super::plain::Plain::<52>.$name(sum, a, b));
            }
            // SAFETY: `self` proves IFMA here, since only the `testing` feature can make an `Avx512<false>`.
            unsafe { $intrinsic(sum, a, b) }
        }
    )+};
}

impl<const IFMA: bool> Simd for Avx512<IFMA> {
    const BITS: usize = 52;
    type Vector = __m512i;

    intrinsics! {
        fn splat(x: Limb) -> __m512i = _mm512_set1_epi64(x as i64);
        fn add(a: __m512i, b: __m512i) -> __m512i = _mm512_add_epi64(a, b);
        fn sub(a: __m512i, b: __m512i) -> __m512i = _mm512_sub_epi64(a, b);
        fn add_where(mask: u8, a: __m512i, b: __m512i) -> __m512i = _mm512_mask_add_epi64(a, mask, a, b);
        fn and(a: __m512i, b: __m512i) -> __m512i = _mm512_and_si512(a, b);
        fn or(a: __m512i, b: __m512i) -> __m512i = _mm512_or_si512(a, b);
        fn xor(a: __m512i, b: __m512i) -> __m512i = _mm512_xor_si512(a, b);
        fn shl(a: __m512i, counts: __m512i) -> __m512i = _mm512_sllv_epi64(a, counts);
        fn shr(a: __m512i, counts: __m512i) -> __m512i = _mm512_srlv_epi64(a, counts);
        fn above(a: __m512i, b: __m512i) -> u8 = _mm512_cmpgt_epu64_mask(a, b);
        fn equal(a: __m512i, b: __m512i) -> u8 = _mm512_cmpeq_epu64_mask(a, b);
        fn pick(a: __m512i, indices: __m512i) -> __m512i = _mm512_permutexvar_epi64(indices, a);
        fn pick_from_two(low: __m512i, high: __m512i, indices: __m512i) -> __m512i =
            _mm512_permutex2var_epi64(low, indices, high);
    }

    products! {
        fn add_low_product = _mm512_madd52lo_epu64;
        fn add_high_product = _mm512_madd52hi_epu64;
    }

    #[cfg_attr(optimised, inline(always))]
    fn constant(self, lanes: [Limb; LANES]) -> __m512i {
        // SAFETY: both types are 64 bytes for which every value is valid.
        unsafe { core::mem::transmute(lanes) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn slide<const FROM: usize>(self, low: __m512i, high: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe {
            match FROM {
                0 => low,
                1 => _mm512_alignr_epi64::<1>(high, low),
                2 => _mm512_alignr_epi64::<2>(high, low),
                3 => _mm512_alignr_epi64::<3>(high, low),
                4 => _mm512_alignr_epi64::<4>(high, low),
                5 => _mm512_alignr_epi64::<5>(high, low),
                6 => _mm512_alignr_epi64::<6>(high, low),
                7 => _mm512_alignr_epi64::<7>(high, low),
                _ => high,
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(self, from: &[Limb]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F, and the slicing checks that all eight limbs exist.
        unsafe { _mm512_loadu_epi64(from[..LANES].as_ptr().cast()) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, to: &mut [Limb], v: __m512i) {
        // SAFETY: `self` proves AVX-512 F, and the slicing checks that all eight limbs exist.
        unsafe { _mm512_storeu_epi64(to[..LANES].as_mut_ptr().cast(), v) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load_padded(self, from: &[Limb], start: i64) -> __m512i {
        if (start as usize) < from.len().saturating_sub(LANES - 1) {
            // SAFETY: `self` proves AVX-512 F, and all eight limbs are in the slice.
            return unsafe { _mm512_loadu_epi64(from.as_ptr().add(start as usize).cast()) };
        }
        let (indices, mask) = self.lanes_inside(from.len(), start);
        // SAFETY: `self` proves AVX-512 F. The mask has only limbs of the slice, and neither access reads any others.
        unsafe {
            if is_within_pages(from, start) {
                return _mm512_maskz_loadu_epi64(mask, from.as_ptr().wrapping_offset(start as isize).cast());
            }
            rarely();
            match mask {
                0 => self.splat(0),
                _ => _mm512_mask_i64gather_epi64::<8>(self.splat(0), mask, indices, from.as_ptr().cast()),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store_clipped(self, to: &mut [Limb], start: i64, v: __m512i) {
        if (start as usize) < to.len().saturating_sub(LANES - 1) {
            // SAFETY: `self` proves AVX-512 F, and all eight limbs are in the slice.
            return unsafe { _mm512_storeu_epi64(to.as_mut_ptr().add(start as usize).cast(), v) };
        }
        let (indices, mask) = self.lanes_inside(to.len(), start);
        // SAFETY: `self` proves AVX-512 F. The mask has only limbs of the slice, and neither access writes any others.
        unsafe {
            if is_within_pages(to, start) {
                return _mm512_mask_storeu_epi64(
                    to.as_mut_ptr().wrapping_offset(start as isize).cast(),
                    mask,
                    v,
                );
            }
            rarely();
            _mm512_mask_i64scatter_epi64::<8>(to.as_mut_ptr().cast(), mask, indices, v);
        }
    }
}
