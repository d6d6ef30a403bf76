//! The public full products: their contracts.

use super::{
    choose::{self, most_scratch},
    factors::Factors,
};
use crate::{Backend, Context, Limb, linear::passes, scratch::take};
#[cfg(feature = "alloc")]
use limbwise_kernels::on_active;
use limbwise_kernels::{Operand, product, thresholds::SUM_OF_PRODUCT};

/// `r = a * b`. Either operand may be the longer, or empty. Costs M(n) for each n limbs of the longer
/// operand, where n is the length of the shorter.
///
/// ```
/// let mut r = [0; 3];
/// limbwise::mul(&mut r, &[u64::MAX, 1], &[4]);
/// assert_eq!(r, [u64::MAX - 3, 7, 0]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len() + b.len()`.
#[doc(alias("mpn_mul", "mpn_mul_n"))]
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    on_active!(Context::allocating, mul(r: &mut [Limb], a: &[Limb], b: &[Limb]))
}

/// `r += a * b`; returns the carry, 0 or 1. Costs a [`mul()`] and a pass.
///
/// ```
/// let mut r = [5, 0];
/// assert_eq!(limbwise::addmul(&mut r, &[1 << 32], &[1 << 32]), 0);
/// assert_eq!(r, [5, 1]);
/// ```
///
/// # Panics
/// If `r` is shorter than `a.len() + b.len()`.
#[doc(alias = "mpz_addmul")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn addmul(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    Context::active().addmul(r, a, b)
}

/// `r -= a * b`, wrapping; returns the borrow, 0 or 1. Costs a [`mul()`] and a pass.
///
/// ```
/// let mut r = [5, 0];
/// assert_eq!(limbwise::submul(&mut r, &[2], &[3]), 1);
/// assert_eq!(r, [u64::MAX, u64::MAX]);
/// ```
///
/// # Panics
/// If `r` is shorter than `a.len() + b.len()`.
#[doc(alias = "mpz_submul")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn submul(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    Context::active().submul(r, a, b)
}

/// `r = a * a`, in about two thirds of the time of [`mul()`].
///
/// ```
/// let mut r = [0; 2];
/// limbwise::sqr(&mut r, &[u64::MAX]);
/// assert_eq!(r, [1, u64::MAX - 1]);
/// ```
///
/// # Panics
/// Unless `r.len() == 2 * a.len()`, which may be 0.
#[doc(alias = "mpn_sqr")]
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn sqr(r: &mut [Limb], a: &[Limb]) {
    on_active!(Context::allocating, sqr(r: &mut [Limb], a: &[Limb]))
}

impl Context<'_> {
    /// [`mul()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn mul(&mut self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        product::check_mul(r, a, b);
        self.check_scratch(r.len());
        choose::public_mul(self, r, a, b);
    }

    /// [`addmul()`] on this context's backend and scratch.
    #[track_caller]
    pub fn addmul(&mut self, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        accumulate(self, r, a, b, passes::addmul, passes::add)
    }

    /// [`submul()`] on this context's backend and scratch.
    #[track_caller]
    pub fn submul(&mut self, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        accumulate(self, r, a, b, passes::submul, passes::sub)
    }

    /// [`sqr()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn sqr(&mut self, r: &mut [Limb], a: &[Limb]) {
        product::check_sqr(r, a);
        let (env, space) = self.begin(r.len());
        choose::public_sqr(env, r, a, space);
    }
}

/// Applies `a * b` to `r`: by `row` for each limb of a short factor, and otherwise by `pass` for each block's product.
#[inline]
#[track_caller]
fn accumulate(
    context: &mut Context,
    r: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    row: impl Fn(Backend, &mut [Limb], &[Limb], Limb) -> Limb,
    pass: impl Fn(Backend, &mut [Limb], Operand, &[Limb]) -> Limb,
) -> Limb {
    product::check_addmul(r, a, b);
    let (env, space) = context.begin(a.len() + b.len());
    let (a, b) = Factors::of(a, b).pair();
    if b.len() < SUM_OF_PRODUCT {
        return b.iter().enumerate().map(|(j, &b)| row(env.backend, &mut r[j..], a, b)).sum();
    }
    let block = a.len().min(1024 + 32 * b.len());
    space.lend(block + b.len() + most_scratch(env, block, b.len()), |mut scratch| {
        let product = take(&mut scratch, block + b.len());
        let apply = |(i, a): (usize, &[Limb])| {
            let product = &mut product[..a.len() + b.len()];
            choose::mul(env, product, a, b, scratch);
            pass(env.backend, &mut r[i * block..], Operand::Output, product)
        };
        a.chunks(block).enumerate().map(apply).sum()
    })
}
