//! Quadratic products. No operand is empty, and B = 2^64.

pub(crate) mod api;
#[cfg(assembly)]
pub(crate) mod assembly;
#[cfg(all(assembly, target_arch = "aarch64", feature = "unroll"))]
mod halves;
#[cfg(feature = "ifma")]
mod lanes;
mod portable;
#[cfg(feature = "ifma")]
mod registers;
#[cfg(all(intrinsics, target_arch = "aarch64"))]
pub(crate) mod shared;
pub(crate) mod tiles;
pub mod tiny;

use crate::{Backend, Limb};

/// The longest operands for which [`sqr`] and [`sqr_high`] have straight-line code, if the backend has any.
pub const STRAIGHT_SQR: usize = if cfg!(target_arch = "x86_64") { 10 } else { 8 };
/// Likewise for [`mul_high`] and [`mul_low`].
pub const STRAIGHT_SHORT: usize = if cfg!(target_arch = "x86_64") { 9 } else { 8 };

/// The longest `a` that [`is_narrow`]. Entering a loop costs little on aarch64, which has the registers for it.
pub(crate) const NARROW_LIMBS: usize = if cfg!(target_arch = "x86_64") { 16 } else { 8 };

/// Two operands, the longer first. It takes a branch, since selecting them would hold up their first loads.
#[cfg_attr(optimised, inline(always))]
pub fn longer_first<'a>(a: &'a [Limb], b: &'a [Limb]) -> (&'a [Limb], &'a [Limb]) {
    if a.len() < b.len() {
        crate::rarely();
        return (b, a);
    }
    (a, b)
}

/// Whether `b` has 1 to 8 limbs, and `a`, which is at least as long, is short enough for one call through a table.
#[cfg_attr(optimised, inline(always))]
pub fn is_narrow(a: &[Limb], b: &[Limb]) -> bool {
    (a.len().wrapping_sub(1) / (NARROW_LIMBS / 8)) | b.len().wrapping_sub(1) < 8
}

/// `r = a * b`, for a shape that [`is_narrow`].
#[cfg_attr(optimised, inline(always))]
pub fn mul_narrow(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, mul_narrow(r, a, b))
}

/// `r = a * b`, for `a` at least as long as `b`.
#[cfg_attr(optimised, inline(always))]
pub fn mul(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, mul(r, a, b))
}

/// `r = a * a`.
#[cfg_attr(optimised, inline(always))]
pub fn sqr(backend: Backend, r: &mut [Limb], a: &[Limb]) {
    dispatch!(backend, sqr(r, a))
}

/// Sums `a[i] * b[j] * B^(i + j - n + 1)` over `i + j >= n - 1`, where all three slices have n limbs. Returns
/// the lowest limb of the sum, and leaves the others in `r`.
#[cfg(feature = "__internal")]
#[cfg_attr(optimised, inline(always))]
pub fn mul_high(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    dispatch!(backend, mul_high(r, a, b))
}

/// The `r` of [`mul_high`] for equal factors.
#[cfg(feature = "__internal")]
#[cfg_attr(optimised, inline(always))]
pub fn sqr_high(backend: Backend, r: &mut [Limb], a: &[Limb]) {
    dispatch!(backend, sqr_high(r, a))
}

/// `r = a * b mod B^n`, where all three slices have n limbs.
#[cfg(feature = "__internal")]
#[cfg_attr(optimised, inline(always))]
pub fn mul_low(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    dispatch!(backend, mul_low(r, a, b))
}

/// Checks the lengths of a public product.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn check_mul(r: &[Limb], a: &[Limb], b: &[Limb]) {
    require!(
        r.len() == a.len() + b.len(),
        "mul: r must be as long as a and b together",
        "r.len()" = r.len(),
        "a.len()" = a.len(),
        "b.len()" = b.len(),
    );
}

/// Checks the lengths of a public square.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn check_sqr(r: &[Limb], a: &[Limb]) {
    require!(
        r.len() == 2 * a.len(),
        "sqr: r must be twice as long as a",
        "r.len()" = r.len(),
        "a.len()" = a.len()
    );
}

/// Checks the lengths of a product that is added to `r`, or subtracted.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn check_addmul(r: &[Limb], a: &[Limb], b: &[Limb]) {
    require!(
        r.len() >= a.len() + b.len(),
        "addmul, submul: r must be at least as long as a and b together",
        "r.len()" = r.len(),
        "a.len()" = a.len(),
        "b.len()" = b.len(),
    );
}
