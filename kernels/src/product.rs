//! Quadratic products. No operand is empty, and B = 2^64.

use crate::{Backend, Limb};

/// The longest operands for which [`sqr`] and [`sqr_high`] have straight-line code, if the backend has any.
pub const STRAIGHT_SQR: usize = if cfg!(target_arch = "x86_64") { 10 } else { 8 };
/// Likewise for [`mul_high`] and [`mul_low`].
pub const STRAIGHT_SHORT: usize = if cfg!(target_arch = "x86_64") { 9 } else { 8 };

/// Whether both operands have 1 to 8 limbs.
#[cfg_attr(optimised, inline(always))]
pub fn are_small(a: &[Limb], b: &[Limb]) -> bool {
    a.len().wrapping_sub(1) | b.len().wrapping_sub(1) < 8
}

/// `r = a * b`, for operands that [`are_small`], in either order.
#[cfg_attr(optimised, inline(always))]
pub fn mul_small(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, product::mul_small(r, a, b))
}

/// Whether `a` has 9 to 16 limbs, and `b` 1 to 8.
#[cfg_attr(optimised, inline(always))]
pub fn is_narrow(a: &[Limb], b: &[Limb]) -> bool {
    a.len().wrapping_sub(9) | b.len().wrapping_sub(1) < 8
}

/// `r = a * b`, for a shape that [`is_narrow`].
#[cfg_attr(optimised, inline(always))]
pub fn mul_narrow(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, product::mul_narrow(r, a, b))
}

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

/// The `r` of [`mul_high`] for equal factors.
#[cfg_attr(optimised, inline(always))]
pub fn sqr_high(backend: Backend, r: &mut [Limb], a: &[Limb]) {
    dispatch!(backend, product::sqr_high(r, a))
}

/// `r = a * b mod B^n`, where all three slices have n limbs.
#[cfg_attr(optimised, inline(always))]
pub fn mul_low(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, product::mul_low(r, a, b))
}
