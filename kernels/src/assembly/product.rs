//! Quadratic products: straight-line code up to 8 by 8 limbs, and strips above.

use super::symbols;
use crate::{Limb, backend::Native};

/// The routine for `n >= 1` limbs: the straight-line one, or that whose first strip leaves a multiple of 8.
#[cfg_attr(optimised, inline(always))]
fn select<F: Copy>(straight: &[F; 8], by_strips: &[F; 8], n: usize) -> F {
    straight.get(n - 1).copied().unwrap_or(by_strips[(n - 1) % 8])
}

#[cfg_attr(optimised, inline(always))]
pub fn mul(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m) = (a.len(), b.len());
    assert!(m >= 1 && n >= m && r.len() == n + m);
    // SAFETY: the lengths are those of the routine. In the second case n >= 2, or both would be 1.
    unsafe {
        if n == m && n <= 8 {
            symbols::MUL[n - 1](r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr());
        } else {
            symbols::MUL_BY[(m - 1) % 8](r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr(), m);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn sqr(_: Native, r: &mut [Limb], a: &[Limb]) {
    let n = a.len();
    assert!(n >= 1 && r.len() == 2 * n);
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&symbols::SQR, &symbols::SQR_BY, n)(r.as_mut_ptr(), a.as_ptr(), n) }
}

#[cfg_attr(optimised, inline(always))]
pub fn mul_high(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    let n = r.len();
    assert!(n >= 1 && a.len() == n && b.len() == n);
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&symbols::HIGH, &symbols::HIGH_BY, n)(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}

#[cfg_attr(optimised, inline(always))]
pub fn mul_low(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = r.len();
    assert!(n >= 1 && a.len() == n && b.len() == n);
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&symbols::LOW, &symbols::LOW_BY, n)(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}
