//! Published algorithms, each on its own: the `divappr2` loop of Möller, "Quotient approximation for schoolbook
//! division", 2021, and those of Harvey and Zimmermann, "Short Division of Long Integers", 2011.
//!
//! Use these to study or to compare the methods. [`div_rem`](crate::div_rem()), [`div_short`](crate::div_short()) and
//! [`mul_high`](crate::mul_high()), which is ShortMul, choose the fastest by themselves. Harvey and Zimmermann's middle
//! product is [`mul_middle`](crate::mul_middle()).

pub(crate) mod fold;
pub(crate) mod invert;

use crate::{
    Context, Limb,
    div::{
        contract::check_short_division,
        estimate::{mulders, schoolbook},
    },
    linear::passes,
    scratch::take,
};
use limbwise_kernels::{Kernels, product, require};

pub use limbwise_kernels::div_rem_divappr2;

/// ShortMulNaive: `a * b/B^n - n < r <= a * b/B^n`, from the n(n + 1)/2 products `a[i] * b[j]` with
/// `i + j >= n - 1`. The result is the same on every backend.
///
/// ```
/// let mut r = [0; 2];
/// limbwise::algorithms::short_mul_naive(&mut r, &[2, 3], &[5, 7]);
/// assert_eq!(r, [21, 0]);
/// ```
///
/// # Panics
/// Unless all three have the same length n, which may be 0.
#[inline]
#[track_caller]
pub fn short_mul_naive(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    Context::without_scratch().short_mul_naive(r, a, b);
}

/// Quadratic short division, by the `divappr2` loop on a shrinking divisor: `q` is `floor(w/v)` or one more.
/// Costs about n²/2 limb products.
///
/// ```
/// let mut q = [0; 2];
/// limbwise::algorithms::short_div_naive(&mut q, &[0, 3], &[1 << 63]);
/// assert!(q == [6, 0] || q == [7, 0]);
/// ```
///
/// # Panics
/// Unless `v` has n >= 1 limbs and its top bit set, `w` has 2n limbs, and `q` has n + 1.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn short_div_naive(q: &mut [Limb], w: &[Limb], v: &[Limb]) {
    Context::active().short_div_naive(q, w, v);
}

/// ShortDiv, Mulders' recursive short division: `floor(w/v) <= q <= floor(w/v) + 2n` (Theorem 1).
///
/// Within that bound the result may differ between backends and between versions. Costs between M(n)/2 and
/// 2 M(n) up to a few thousand limbs, and M(n) log n beyond.
///
/// ```
/// let mut q = [0; 2];
/// limbwise::algorithms::short_div(&mut q, &[0, 3], &[1 << 63]);
/// assert!((6..=8).contains(&q[0]) && q[1] == 0);
/// ```
///
/// # Panics
/// Unless `v` has n >= 1 limbs and its top bit set, `w` has 2n limbs, and `q` has n + 1.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn short_div(q: &mut [Limb], w: &[Limb], v: &[Limb]) {
    Context::active().short_div(q, w, v);
}

/// FoldDiv(l), Barrett's division with a reciprocal of n/l limbs: `q` is less than 2n away from `floor(w/v)`,
/// on either side (Theorem 2).
///
/// Within that bound the result may differ between backends and between versions. Costs an [`invert()`] and
/// l short products of n/l limbs, and l(l - 1)/2 middle products of that size.
///
/// ```
/// // 50 B^8 divided by B^8/2 is 100.
/// let (mut q, mut w, mut v) = ([0; 9], [0; 16], [0; 8]);
/// (w[8], v[7]) = (50, 1 << 63);
/// limbwise::algorithms::fold_div(&mut q, &w, &v, 2);
/// assert!(q[0].abs_diff(100) < 16 && q[1..] == [0; 8]);
/// ```
///
/// # Panics
/// Unless `v` has n limbs and its top bit set, `w` has 2n limbs, `q` has n + 1, `w < B^n * v`, and
/// `2 <= l <= sqrt(n/2)`.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn fold_div(q: &mut [Limb], w: &[Limb], v: &[Limb], l: usize) {
    Context::active().fold_div(q, w, v, l);
}

/// FoldDiv's reciprocal without its leading 1: `r = floor((B^2n - 1)/v) - B^n`, exactly. Costs at most a
/// 2n-by-n division. With caller's scratch, count `v` twice.
///
/// ```
/// // 1/(3/4) = 1 + 1/3
/// let mut r = [0];
/// limbwise::algorithms::invert(&mut r, &[3 << 62]);
/// assert_eq!(r, [u64::MAX / 3]);
/// ```
///
/// # Panics
/// Unless `v` has n >= 1 limbs and its top bit set, and `r` has n.
#[doc(alias = "mpn_invert")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn invert(r: &mut [Limb], v: &[Limb]) {
    Context::active().invert(r, v);
}

impl Context<'_> {
    /// [`div_rem_divappr2()`] on this context's backend.
    #[track_caller]
    pub fn div_rem_divappr2(&self, q: &mut [Limb], u: &mut [Limb], d: &[Limb]) -> Limb {
        Kernels::new(self.backend()).div_rem_divappr2(q, u, d)
    }

    /// [`short_mul_naive()`] on this context's backend.
    #[track_caller]
    pub fn short_mul_naive(&self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        require!(
            r.len() == a.len() && r.len() == b.len(),
            "short_mul_naive: lengths must be equal",
            "r.len()" = r.len(),
            "a.len()" = a.len(),
            "b.len()" = b.len(),
        );
        if !r.is_empty() {
            product::mul_high(self.backend(), r, a, b);
        }
    }

    /// [`short_div_naive()`] on this context's backend and scratch.
    #[track_caller]
    pub fn short_div_naive(&mut self, q: &mut [Limb], w: &[Limb], v: &[Limb]) {
        check_short_division(q, w, v);
        let (n, (env, space)) = (v.len(), self.begin(3 * v.len()));
        q[n] = space.lend(2 * n, |mut scratch| {
            schoolbook::short_div(env.backend, &mut q[..n], copy(&mut scratch, w), v)
        });
    }

    /// [`short_div()`] on this context's backend and scratch.
    #[track_caller]
    pub fn short_div(&mut self, q: &mut [Limb], w: &[Limb], v: &[Limb]) {
        check_short_division(q, w, v);
        let (n, (env, space)) = (v.len(), self.begin(3 * v.len()));
        q[n] = space.lend(2 * n + mulders::short_div_scratch(env, n), |mut scratch| {
            mulders::short_div(env, &mut q[..n], copy(&mut scratch, w), v, scratch)
        });
    }

    /// [`fold_div()`] on this context's backend and scratch.
    #[track_caller]
    pub fn fold_div(&mut self, q: &mut [Limb], w: &[Limb], v: &[Limb], l: usize) {
        check_short_division(q, w, v);
        let (n, (env, space)) = (v.len(), self.begin(3 * v.len()));
        require!(
            (2..=(n / 2).isqrt()).contains(&l),
            "fold_div: l must be from 2 to sqrt(n/2)",
            "l" = l,
            "n" = n
        );
        require!(passes::compare(&w[n..], v).is_lt(), "fold_div: the high half of w must be below v");
        space.lend(fold::scratch(env, n, l), |scratch| fold::fold_div(env, q, w, v, l, scratch));
    }

    /// [`invert()`] on this context's backend and scratch.
    #[track_caller]
    pub fn invert(&mut self, r: &mut [Limb], v: &[Limb]) {
        require!(
            r.len() == v.len(),
            "invert: lengths must be equal",
            "r.len()" = r.len(),
            "v.len()" = v.len()
        );
        require!(v.last().is_some_and(|top| top >> 63 == 1), "invert: the top bit of v must be set");
        let (env, space) = self.begin(2 * v.len());
        space.lend(invert::scratch(env, v.len()), |scratch| invert::invert(env, r, v, scratch));
    }
}

fn copy<'a>(scratch: &mut &'a mut [Limb], limbs: &[Limb]) -> &'a mut [Limb] {
    let copy = take(scratch, limbs.len());
    copy.copy_from_slice(limbs);
    copy
}
