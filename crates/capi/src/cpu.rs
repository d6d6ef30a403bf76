//! The optional instructions of x86-64 that logic and counts use. Testing one costs a load: the standard library's test
//! may make a call, for which a short function would have to save registers.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(crate) const POPCNT: u8 = 1;
pub(crate) const AVX2: u8 = 2;
const IS_DETECTED: u8 = 4;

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
        let [popcnt, avx2] =
            [is_x86_feature_detected!("popcnt"), is_x86_feature_detected!("avx2")].map(u8::from);
        FEATURES.store(IS_DETECTED + POPCNT * popcnt + AVX2 * avx2, Relaxed);
    }
}
