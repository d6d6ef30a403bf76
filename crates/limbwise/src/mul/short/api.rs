//! The public short products.

use super::{
    choose::{Method, choose, is_basecase, short_product_in},
    half::Half,
    triangles,
};
use crate::{Context, Limb};
#[cfg(feature = "alloc")]
use limbwise_kernels::on_active;
use limbwise_kernels::{
    product::{self, STRAIGHT_SHORT, STRAIGHT_SQR, tiny},
    require,
};

/// `r = a * b mod B^n`. Costs M(n)/2 for short operands, rising towards M(n).
///
/// ```
/// let mut r = [0; 2];
/// limbwise::mul_low(&mut r, &[2, 3], &[5, 7]);
/// assert_eq!(r, [10, 29]);
/// ```
///
/// # Panics
/// Unless all three have the same length n, which may be 0.
#[doc(alias = "mpn_mullo_n")]
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn mul_low(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    // Before the backend is asked for, so that arrays of a known length can stay in registers.
    if r.len() <= tiny::LOW_LIMBS && a.len() == r.len() && b.len() == r.len() {
        return tiny::mul_low(r, a, b);
    }
    on_active!(Context::allocating, mul_low(r: &mut [Limb], a: &[Limb], b: &[Limb]))
}

/// The high half of a product, nearly: `a * b/B^n - n < r <= a * b/B^n`.
///
/// Within that bound the result may differ between backends and between versions. Costs M(n)/2 for short
/// operands, rising towards M(n).
///
/// ```
/// let mut r = [0; 2];
/// limbwise::mul_high(&mut r, &[0, 1 << 63], &[0, 10]);
/// assert!(r == [0, 5] || r == [u64::MAX, 4]);
/// ```
///
/// # Panics
/// Unless all three have the same length n, which may be 0.
#[doc(alias = "mpfr_mulhigh_n")]
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn mul_high(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    on_active!(Context::allocating, mul_high(r: &mut [Limb], a: &[Limb], b: &[Limb]))
}

/// The high half of a square, nearly: `a * a/B^n - n < r <= a * a/B^n`.
///
/// Within that bound the result may differ between backends and between versions. Costs between a half and two
/// thirds of [`mul_high()`].
///
/// ```
/// let mut r = [0; 2];
/// limbwise::sqr_high(&mut r, &[0, 3]);
/// assert!(r == [9, 0] || r == [8, 0]);
/// ```
///
/// # Panics
/// Unless both have the same length n, which may be 0.
#[doc(alias = "mpfr_sqrhigh_n")]
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn sqr_high(r: &mut [Limb], a: &[Limb]) {
    on_active!(Context::allocating, sqr_high(r: &mut [Limb], a: &[Limb]))
}

impl Context<'_> {
    /// [`mul_low()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn mul_low(&mut self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        require!(
            r.len() == a.len() && r.len() == b.len(),
            "mul_low: lengths must be equal",
            "r.len()" = r.len(),
            "a.len()" = a.len(),
            "b.len()" = b.len(),
        );
        let (env, space) = self.begin(2 * r.len());
        match r.len() {
            ..=tiny::LOW_LIMBS => tiny::mul_low(r, a, b),
            n if n <= STRAIGHT_SHORT || is_basecase(env, n) => product::mul_low(env.backend, r, a, b),
            _ => short_product_in(env, r, Half::Low(a, b), space),
        }
    }

    /// [`mul_high()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn mul_high(&mut self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        require!(
            r.len() == a.len() && r.len() == b.len(),
            "mul_high: lengths must be equal",
            "r.len()" = r.len(),
            "a.len()" = a.len(),
            "b.len()" = b.len(),
        );
        let (env, space) = self.begin(2 * r.len());
        match r.len() {
            0 => {}
            n if n <= STRAIGHT_SHORT || is_basecase(env, n) => _ = product::mul_high(env.backend, r, a, b),
            _ => short_product_in(env, r, Half::High(a, b), space),
        }
    }

    /// [`sqr_high()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn sqr_high(&mut self, r: &mut [Limb], a: &[Limb]) {
        require!(
            r.len() == a.len(),
            "sqr_high: lengths must be equal",
            "r.len()" = r.len(),
            "a.len()" = a.len()
        );
        let (env, space) = self.begin(2 * r.len());
        match r.len() {
            0 => {}
            1..=STRAIGHT_SQR => product::sqr_high(env.backend, r, a),
            n if matches!(choose(env, n, true), Method::Triangles) => {
                triangles::sqr_high(env.backend, r, a, space)
            }
            _ => short_product_in(env, r, Half::HighSquare(a), space),
        }
    }
}
