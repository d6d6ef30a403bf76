//! The algorithms of Harvey and Zimmermann, "Short Division of Long Integers", 2011, each on its own.
//!
//! Use these to study or to compare the methods. [`mul_high`](crate::mul_high()), which is the paper's ShortMul,
//! and [`div_short`](crate::div_short()) choose the fastest by themselves. The paper's middle product is
//! [`mul_middle`](crate::mul_middle()).

use crate::{
    Limb,
    div::{api::check_short_division, fold, short},
    passes,
    scratch::take,
};
use limbwise_kernels::{product, require};

operations! {
    /// ShortMulNaive: `a * b/B^n - n < r <= a * b/B^n`, from the n(n + 1)/2 products `a[i] * b[j]` with
    /// `i + j >= n - 1`. The result is the same on every backend.
    ///
    /// # Panics
    /// Unless all three have the same length n, which may be 0.
    pub fn short_mul_naive(r: &mut [Limb], a: &[Limb], b: &[Limb]) = |backend| {
        require_equal_lengths!("short_mul_naive", r, a, b);
        if !r.is_empty() {
            product::mul_high(backend, r, a, b);
        }
    };
}

operations! {
    /// Quadratic short division, by the `divappr2` loop on a shrinking divisor: `q` is `floor(w/v)` or one more.
    /// Costs about n²/2 limb products.
    ///
    /// # Panics
    /// Unless `v` has n >= 1 limbs and its top bit set, `w` has 2n limbs, and `q` has n + 1.
    pub fn short_div_naive(q: &mut [Limb], w: &[Limb], v: &[Limb]) = |mut context| {
        check_short_division(q, w, v);
        let (n, (env, space)) = (v.len(), context.begin(3 * v.len()));
        q[n] = space.lend(3 * n, |mut scratch| short::quadratic(env.backend, &mut q[..n], copy(&mut scratch, w), v));
    };

    /// ShortDiv, Mulders' recursive short division: `floor(w/v) <= q <= floor(w/v) + 2n` (Theorem 1).
    ///
    /// Within that bound the result may differ between backends and between versions. Costs between M(n)/2 and
    /// 2 M(n).
    ///
    /// # Panics
    /// Unless `v` has n >= 1 limbs and its top bit set, `w` has 2n limbs, and `q` has n + 1.
    pub fn short_div(q: &mut [Limb], w: &[Limb], v: &[Limb]) = |mut context| {
        check_short_division(q, w, v);
        let (n, (env, space)) = (v.len(), context.begin(3 * v.len()));
        q[n] = space.lend(3 * n, |mut scratch| short::short_div(env, &mut q[..n], copy(&mut scratch, w), v, scratch));
    };

    /// FoldDiv(l), Barrett's division with a reciprocal of n/l limbs: `q` is less than 2n away from `floor(w/v)`,
    /// on either side (Theorem 2).
    ///
    /// Within that bound the result may differ between backends and between versions. Costs an [`invert()`] and
    /// l short products of n/l limbs, and l(l - 1)/2 middle products of that size.
    ///
    /// # Panics
    /// Unless `v` has n limbs and its top bit set, `w` has 2n limbs, `q` has n + 1, `w < B^n * v`, and
    /// `2 <= l <= sqrt(n/2)`.
    pub fn fold_div(q: &mut [Limb], w: &[Limb], v: &[Limb], l: usize) = |mut context| {
        check_short_division(q, w, v);
        let (n, (env, space)) = (v.len(), context.begin(3 * v.len()));
        require!((2..=(n / 2).isqrt()).contains(&l), "fold_div: l must be from 2 to sqrt(n/2)", "l" = l, "n" = n);
        require!(passes::compare(&w[n..], v).is_lt(), "fold_div: the high half of w must be below v");
        space.lend(3 * n, |scratch| fold::fold_div(env, q, w, v, l, scratch));
    };

    /// FoldDiv's reciprocal without its leading 1: `r = floor((B^2n - 1)/v) - B^n`, exactly. Costs a 2n-by-n
    /// division. With caller's scratch, count `v` twice.
    ///
    /// # Panics
    /// Unless `v` has n >= 1 limbs and its top bit set, and `r` has n.
    pub fn invert(r: &mut [Limb], v: &[Limb]) = |mut context| {
        require!(r.len() == v.len(), "invert: lengths must be equal", "r.len()" = r.len(), "v.len()" = v.len());
        require!(v.last().is_some_and(|top| top >> 63 == 1), "invert: the top bit of v must be set");
        let (env, space) = context.begin(2 * v.len());
        space.lend(2 * v.len(), |scratch| fold::invert(env, r, v, scratch));
    };
}

fn copy<'a>(scratch: &mut &'a mut [Limb], limbs: &[Limb]) -> &'a mut [Limb] {
    let copy = take(scratch, limbs.len());
    copy.copy_from_slice(limbs);
    copy
}
