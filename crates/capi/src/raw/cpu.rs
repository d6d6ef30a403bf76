//! The optional instructions of x86-64 that the shortest calls use. Testing one costs a load: the standard library's test
//! may make a call, for which a short function would have to save registers.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(crate) const POPCNT: u8 = 1;
pub(crate) const AVX2: u8 = 2;
/// `div` takes under 20 cycles rather than about 90. That came with VAES, on Intel's cores and AMD's.
pub(crate) const FAST_DIVIDER: u8 = 4;
/// AVX-512's `vpopcntq`. It serves only beside the backend `ifma`, so that choosing another avoids all of AVX-512.
pub(crate) const VECTOR_POPCNT: u8 = 8;
const IS_DETECTED: u8 = 16;

static FEATURES: AtomicU8 = AtomicU8::new(0);

/// Whether the CPU is known to have `feature`. Nothing is known before [`detect`].
#[inline(always)]
pub fn has(feature: u8) -> bool {
    FEATURES.load(Relaxed) & feature != 0
}

/// For the path that runs without a feature.
#[inline(always)]
pub fn detect() {
    if !has(IS_DETECTED) {
        let has_avx512 = limbwise::Backend::active().name() == "ifma"
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512bw");
        let features = POPCNT * u8::from(is_x86_feature_detected!("popcnt"))
            + AVX2 * u8::from(is_x86_feature_detected!("avx2"))
            + FAST_DIVIDER * u8::from(is_x86_feature_detected!("vaes"))
            + VECTOR_POPCNT * u8::from(has_avx512 && is_x86_feature_detected!("avx512vpopcntdq"));
        FEATURES.store(IS_DETECTED + features, Relaxed);
    }
}
