//! The public products: their contracts, and the shortcuts that need no scratch.

use super::{middle, short};
use crate::{Backend, Context, Limb, passes, scratch::take};
use limbwise_kernels::{
    Operand::{self, Limbs},
    product::{self, STRAIGHT_SHORT, STRAIGHT_SQR},
    require, rows,
    word::{split, wide},
};

operations! {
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
    #[inline(always)]
    pub fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) = |mut context| checked_mul(context, r, a, b);

    /// `r += a * b`; returns the carry, 0 or 1. Costs a [`mul()`] and a pass.
    ///
    /// # Panics
    /// If `r` is shorter than `a.len() + b.len()`.
    pub fn addmul(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb = |mut context|
        accumulate(context, r, a, b, passes::addmul, passes::add);

    /// `r -= a * b`, wrapping; returns the borrow, 0 or 1. Costs a [`mul()`] and a pass.
    ///
    /// # Panics
    /// If `r` is shorter than `a.len() + b.len()`.
    pub fn submul(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb = |mut context|
        accumulate(context, r, a, b, passes::submul, passes::sub);

    /// `r = a * a`, in about two thirds of the time of [`mul()`].
    ///
    /// # Panics
    /// Unless `r.len() == 2 * a.len()`, which may be 0.
    #[inline(always)]
    pub fn sqr(r: &mut [Limb], a: &[Limb]) = |mut context| checked_sqr(context, r, a);

    /// `r = a * b mod B^n`. Costs M(n)/2 for short operands, rising towards M(n).
    ///
    /// # Panics
    /// Unless all three have the same length n, which may be 0.
    #[inline(always)]
    pub fn mul_low(r: &mut [Limb], a: &[Limb], b: &[Limb]) = |mut context| {
        require_equal_lengths!("mul_low", r, a, b);
        let (env, space) = context.begin(2 * r.len());
        match r.len() {
            0 => {}
            n if n <= STRAIGHT_SHORT || short::is_plain(env, n) => product::mul_low(env.backend, r, a, b),
            n => space.lend(2 * n, move |scratch| short::mul_low(env, r, a, b, scratch)),
        }
    };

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
    #[inline(always)]
    pub fn mul_high(r: &mut [Limb], a: &[Limb], b: &[Limb]) = |mut context| {
        require_equal_lengths!("mul_high", r, a, b);
        let (env, space) = context.begin(2 * r.len());
        match r.len() {
            0 => {}
            n if n <= STRAIGHT_SHORT || short::is_plain(env, n) => _ = product::mul_high(env.backend, r, a, b),
            n => space.lend(2 * n, move |scratch| short::mul_high(env, r, a, b, scratch)),
        }
    };

    /// The high half of a square, nearly: `a * a/B^n - n < r <= a * a/B^n`.
    ///
    /// Within that bound the result may differ between backends and between versions. Costs up to half as much
    /// as [`mul_high()`].
    ///
    /// # Panics
    /// Unless both have the same length n, which may be 0.
    #[inline(always)]
    pub fn sqr_high(r: &mut [Limb], a: &[Limb]) = |mut context| {
        require!(r.len() == a.len(), "sqr_high: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
        let (env, space) = context.begin(2 * r.len());
        match r.len() {
            0 => {}
            n if n <= STRAIGHT_SQR || short::is_plain_sqr_high(env, n) => product::sqr_high(env.backend, r, a),
            n => space.lend(2 * n, move |scratch| short::sqr_high(env, r, a, scratch)),
        }
    };

    /// The middle product of `x`, of m limbs, and `y`, of n: the sum of `x[i] * y[j] * B^(i + j - n + 1)` over
    /// `n - 1 <= i + j <= m - 1`. It is exact.
    ///
    /// This is MP(m, n) of Harvey and Zimmermann, "Short Division of Long Integers", 2011. For m = 2n - 1 it costs
    /// about as much as an n-limb Karatsuba product.
    ///
    /// ```
    /// let mut r = [0; 4];
    /// limbwise::mul_middle(&mut r, &[1, 2, 3], &[10, 100]);
    /// assert_eq!(r, [120, 230, 0, 0]);
    /// ```
    ///
    /// # Panics
    /// Unless `m >= n >= 1` and `r.len() == m - n + 3`.
    pub fn mul_middle(r: &mut [Limb], x: &[Limb], y: &[Limb]) = |mut context| {
        require!(
            !y.is_empty() && x.len() >= y.len() && r.len() == x.len() - y.len() + 3,
            "mul_middle: x must be at least as long as y, y not empty, and r x.len() - y.len() + 3 limbs",
            "r.len()" = r.len(),
            "x.len()" = x.len(),
            "y.len()" = y.len(),
        );
        let (env, space) = context.begin(x.len() + y.len());
        if y.len() < env.thresholds.middle_karatsuba {
            middle::mul_middle(env, r, x, y, &mut []);
        } else {
            space.lend(x.len() + y.len(), |scratch| middle::mul_middle(env, r, x, y, scratch));
        }
    };
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
fn checked_mul(context: &mut Context, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    require!(
        r.len() == a.len() + b.len(),
        "mul: r must be as long as a and b together",
        "r.len()" = r.len(),
        "a.len()" = a.len(),
        "b.len()" = b.len(),
    );
    context.check_scratch(r.len());
    if product::are_small(a, b) {
        return product::mul_small(context.backend(), r, a, b);
    }
    // Too short for lanes to gain, and short enough that asking the thresholds would show.
    if let (9..=11, true) = (a.len(), a.len() == b.len()) {
        return product::mul(context.backend(), r, a, b);
    }
    let (env, space) = context.begin(r.len());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    match *b {
        [] => passes::clear(r),
        [b] => r[a.len()] = rows::mul_1(env.backend, &mut r[..a.len()], Limbs(a), b, 0),
        _ if super::is_plain_mul(env, a.len(), b.len()) => product::mul(env.backend, r, a, b),
        _ => space.lend(r.len(), move |scratch| super::mul(env, r, a, b, scratch)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
fn checked_sqr(context: &mut Context, r: &mut [Limb], a: &[Limb]) {
    require!(
        r.len() == 2 * a.len(),
        "sqr: r must be twice as long as a",
        "r.len()" = r.len(),
        "a.len()" = a.len()
    );
    let (env, space) = context.begin(r.len());
    match a.len() {
        2..=STRAIGHT_SQR => product::sqr(env.backend, r, a),
        1 => (r[1], r[0]) = split(wide(a[0], a[0])),
        0 => {}
        n if super::is_plain_sqr(env, n) => product::sqr(env.backend, r, a),
        n => space.lend(2 * n, move |scratch| super::sqr(env, r, a, scratch)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
fn accumulate(
    context: &mut Context,
    r: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    row: impl Fn(Backend, &mut [Limb], &[Limb], Limb) -> Limb,
    pass: impl Fn(Backend, &mut [Limb], Operand, &[Limb]) -> Limb,
) -> Limb {
    let len = a.len() + b.len();
    require!(
        r.len() >= len,
        "addmul, submul: r must be at least as long as a and b together",
        "r.len()" = r.len(),
        "a.len()" = a.len(),
        "b.len()" = b.len(),
    );
    let (env, space) = context.begin(len);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len() < 4 {
        return b.iter().enumerate().map(|(j, &b)| row(env.backend, &mut r[j..], a, b)).sum();
    }
    space.lend(len, |mut scratch| {
        let product = take(&mut scratch, len);
        super::mul(env, product, a, b, scratch);
        pass(env.backend, r, Operand::Output, product)
    })
}
