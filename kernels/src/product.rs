//! Quadratic products. No operand is empty, and B = 2^64.

use crate::{Backend, Limb};

/// `r = a * b`, for `a` at least as long as `b`.
#[cfg_attr(optimised, inline(always))]
pub fn mul(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, product::mul(r, a, b))
}

/// `r = a * a`.
#[cfg_attr(optimised, inline(always))]
pub fn sqr(backend: Backend, r: &mut [Limb], a: &[Limb]) {
    dispatch!(backend, product::sqr(r, a))
}

/// Sums `a[i] * b[j] * B^(i + j - n + 1)` over `i + j >= n - 1`, where all three slices have n limbs. Returns
/// the lowest limb of the sum, and leaves the others in `r`.
#[cfg_attr(optimised, inline(always))]
pub fn mul_high(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    dispatch!(backend, product::mul_high(r, a, b))
}

/// `r = a * b mod B^n`, where all three slices have n limbs.
#[cfg_attr(optimised, inline(always))]
pub fn mul_low(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, product::mul_low(r, a, b))
}
