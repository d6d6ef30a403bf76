//! The public full products: their contracts, and the shortcuts of the shortest operands.

use super::{
    choose::{self, in_registers, is_basecase, most_scratch, product_in},
    factors::Factors,
};
use crate::{Backend, Context, Limb, linear::passes, scratch::take};
#[cfg(feature = "alloc")]
use limbwise_kernels::usual_backend;
use limbwise_kernels::{
    Operand::{self, Limbs},
    inline,
    product::{self, STRAIGHT_SQR},
    require, rows,
};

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
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        Context::active().mul(r, a, b);
    }
    let Some(backend) = usual_backend() else { return unusual(r, a, b) };
    Context::allocating(backend).mul(r, a, b);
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
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], a: &[Limb]) {
        Context::active().sqr(r, a);
    }
    let Some(backend) = usual_backend() else { return unusual(r, a) };
    Context::allocating(backend).sqr(r, a);
}

impl Context<'_> {
    /// [`mul()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn mul(&mut self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        require!(
            r.len() == a.len() + b.len(),
            "mul: r must be as long as a and b together",
            "r.len()" = r.len(),
            "a.len()" = a.len(),
            "b.len()" = b.len(),
        );
        self.check_scratch(r.len());
        if a.len().wrapping_sub(1) | b.len().wrapping_sub(1) < 2 {
            return inline::mul(r, a, b);
        }
        let (a, b) = product::longer_first(a, b);
        if product::is_narrow(a, b) {
            return product::mul_narrow(self.backend(), r, a, b);
        }
        if let Some(lanes) = in_registers(self.env(), (a.len(), b.len()), false) {
            return lanes.mul_in_registers(r, a, b);
        }
        // Short enough that a call to the chooser would show.
        if let (9..=11, true) = (a.len(), a.len() == b.len()) {
            return product::mul(self.backend(), r, a, b);
        }
        if b.len() <= 3 || r.len() <= 24 {
            return few_rows(self.backend(), r, a, b);
        }
        longer(self.reborrow(), r, a, b);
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
        require!(
            r.len() == 2 * a.len(),
            "sqr: r must be twice as long as a",
            "r.len()" = r.len(),
            "a.len()" = a.len()
        );
        let (env, space) = self.begin(r.len());
        match a.len() {
            3..=STRAIGHT_SQR => product::sqr(env.backend, r, a),
            1 | 2 => inline::mul(r, a, a),
            0 => {}
            n => match in_registers(env, (n, n), true) {
                Some(lanes) => lanes.sqr_in_registers(r, a),
                None if is_basecase(env, (n, n), true) => product::sqr(env.backend, r, a),
                None => product_in(env, r, Factors::Square(a), space),
            },
        }
    }
}

/// `r = a * b`, where `a` is the longer, for shapes that only the basecase suits.
#[inline(never)]
fn few_rows(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    match *b {
        [] => passes::clear(r),
        [b] => r[a.len()] = rows::mul_1(backend, &mut r[..a.len()], Limbs(a), b, 0),
        [low, high] if a.len() < 64 => {
            r[a.len()] = rows::mul_1(backend, &mut r[..a.len()], Limbs(a), low, 0);
            r[a.len() + 1] = rows::addmul_1(backend, &mut r[1..=a.len()], a, high, 0);
        }
        _ => product::mul(backend, r, a, b),
    }
}

/// `r = a * b`, where `a` is the longer, and `b` is not empty.
#[inline(never)]
fn longer(mut context: Context, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (env, space) = context.begin(r.len());
    if is_basecase(env, (a.len(), b.len()), false) {
        return product::mul(env.backend, r, a, b);
    }
    product_in(env, r, Factors::Two(a, b), space);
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
    require!(
        r.len() >= a.len() + b.len(),
        "addmul, submul: r must be at least as long as a and b together",
        "r.len()" = r.len(),
        "a.len()" = a.len(),
        "b.len()" = b.len(),
    );
    let (env, space) = context.begin(a.len() + b.len());
    let (a, b) = Factors::of(a, b).pair();
    if b.len() < 4 {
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
