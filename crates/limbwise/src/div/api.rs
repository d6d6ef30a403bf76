//! The public divisions: their contracts, leading zeros and spare limbs.

use super::{
    approximate::{approximate, approximate_directly, compare_product, error_bound},
    exact,
    prepared::Prepared,
};
use crate::{
    Context, Limb,
    context::Env,
    passes::{self, significant},
    scratch::{Space, take},
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    quotient::{self, SMALL_LIMBS},
    require,
};

operations! {
    /// `q = n / d` and `r = n % d`, exactly.
    ///
    /// Either input may have leading zero limbs, and `n` may be shorter than `d`. Spare limbs of `q` and `r` are
    /// zeroed. A 2n-by-n division costs between M(n) and 2.5 M(n).
    ///
    /// ```
    /// let (mut q, mut r) = ([0; 1], [0; 1]);
    /// limbwise::div_rem(&mut q, &mut r, &[60541], &[432]);
    /// assert_eq!((q, r), ([140], [61]));
    /// ```
    ///
    /// # Panics
    /// If `d` is zero. With dn the length of `d` without its leading zeros: if `q` has fewer than
    /// `n.len() + 1 - dn` limbs, or `r` fewer than dn.
    #[inline]
    pub fn div_rem(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) = |mut context|
        checked_div_rem(context, [q, r], n, d, None);

    /// `q = n / d`, exactly, under the contract of [`div_rem()`].
    ///
    /// Costs about 60% of that for a 2n-by-n division, and does not depend on the length of `d` if the quotient
    /// is short. If the remainder is zero or tiny, it costs a short product more.
    ///
    /// # Panics
    /// If `d` is zero, or `q` is too short.
    #[inline]
    pub fn div(q: &mut [Limb], n: &[Limb], d: &[Limb]) = |mut context| checked_div(context, q, n, d, None);

    /// `r = n % d`, under the contract of [`div_rem()`] and at its cost.
    ///
    /// # Panics
    /// If `d` is zero, or `r` is too short.
    pub fn rem(r: &mut [Limb], n: &[Limb], d: &[Limb]) = |mut context| checked_rem(context, r, n, d, None);

    /// `q = n / d` and then `n %= d`, under the contract of [`div_rem()`] and at its cost. The limbs of `n` above
    /// the remainder are zeroed.
    ///
    /// # Panics
    /// If `d` is zero, or `q` is too short.
    pub fn div_rem_in_place(q: &mut [Limb], n: &mut [Limb], d: &[Limb]) = |mut context|
        checked_in_place(context, q, n, d, None);

    /// Divides within one buffer: the remainder replaces the low `d.len()` limbs of `n`, and the quotient the
    /// others. Returns the quotient's top limb, which has no place there. Costs a [`div_rem()`] and a pass.
    ///
    /// ```
    /// let mut n = [5, 0, 1];
    /// assert_eq!(limbwise::div_rem_packed(&mut n, &[1, 1]), 0);
    /// assert_eq!(n, [6, 0, u64::MAX]);
    /// ```
    ///
    /// # Panics
    /// Unless the top limb of `d` is not zero, and `n` is at least as long.
    pub fn div_rem_packed(n: &mut [Limb], d: &[Limb]) -> Limb = |mut context| {
        require!(
            n.len() >= d.len() && d.last().is_some_and(|&top| top != 0),
            "div_rem_packed: the top limb of d must not be zero, and n must be at least as long",
            "n.len()" = n.len(),
            "d.len()" = d.len(),
        );
        let (env, space) = context.begin(n.len() + d.len());
        with_temporary(space, n.len() + 1, n.len() + d.len(), |both, space| {
            let (r, q) = both.split_at_mut(d.len());
            exact::div_rem(env, space, [q, r], n, d, None);
            n.copy_from_slice(&both[..n.len()]);
            both[n.len()]
        })
    };

    /// Short division: `floor(w/v) <= q <= floor(w/v) + 2n`.
    ///
    /// Within that bound the result may differ between backends and between versions. Costs about 60% of
    /// [`div_rem()`], whatever the operands.
    ///
    /// ```
    /// let mut q = [0; 2];
    /// limbwise::div_short(&mut q, &[0, 3], &[1 << 63]);
    /// assert!((6..=8).contains(&q[0]) && q[1] == 0);
    /// ```
    ///
    /// # Panics
    /// Unless `v` has n >= 1 limbs and its top bit set, `w` has 2n limbs, and `q` has n + 1.
    #[inline]
    pub fn div_short(q: &mut [Limb], w: &[Limb], v: &[Limb]) = |mut context| {
        check_short_division(q, w, v);
        let (env, space) = context.begin(3 * v.len());
        if v.len() <= SMALL_LIMBS {
            return exact::div_rem(env, space, [q, &mut [0; SMALL_LIMBS][..v.len()]], w, v, None);
        }
        if approximate_directly(env, q, w, v, None).is_none() {
            space.lend(3 * v.len(), move |scratch| approximate(env, q, w, 0, v, scratch));
        }
    };
}

operations! {
    /// `q = n / d` for a one-limb divisor; returns the remainder. Costs about four passes.
    ///
    /// # Panics
    /// If `d` is zero, or unless `q.len() == n.len()`, which may be 0.
    #[inline]
    pub fn div_rem_1(q: &mut [Limb], n: &[Limb], d: Limb) -> Limb = |backend| {
        require!(d != 0, "div_rem_1: the divisor must not be zero");
        require!(q.len() == n.len(), "div_rem_1: lengths must be equal", "q.len()" = q.len(), "n.len()" = n.len());
        quotient::div_1(backend, q, Limbs(n), d, None)
    };

    /// `n /= d` for a one-limb divisor; returns the remainder. Costs about four passes.
    ///
    /// ```
    /// let mut n = [7, 1];
    /// assert_eq!(limbwise::div_rem_1_in_place(&mut n, 2), 1);
    /// assert_eq!(n, [(1 << 63) + 3, 0]);
    /// ```
    ///
    /// # Panics
    /// If `d` is zero.
    #[inline]
    pub fn div_rem_1_in_place(n: &mut [Limb], d: Limb) -> Limb = |backend| {
        require!(d != 0, "div_rem_1_in_place: the divisor must not be zero");
        quotient::div_1(backend, n, Output, d, None)
    };
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub(crate) fn check_short_division(q: &[Limb], w: &[Limb], v: &[Limb]) {
    require!(
        !v.is_empty() && w.len() == 2 * v.len() && q.len() == v.len() + 1,
        "short division: v must have n >= 1 limbs, w 2n and q n + 1",
        "q.len()" = q.len(),
        "w.len()" = w.len(),
        "v.len()" = v.len(),
    );
    require!(v[v.len() - 1] >> 63 == 1, "short division: the top bit of v must be set");
}

/// Checks the lengths of the outputs that a division has, and returns `d` without leading zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
fn check<'d>(q: Option<&[Limb]>, r: Option<&[Limb]>, n: &[Limb], d: &'d [Limb]) -> &'d [Limb] {
    let divisor = significant(d);
    let dn = divisor.len();
    require!(
        dn != 0,
        "division by zero: d must have a non-zero limb",
        "all its limbs are zero and d.len()" = d.len()
    );
    if let Some(q) = q {
        require!(
            q.len() + dn > n.len(),
            "division: q must have n.len() + 1 - dn limbs, where d has dn significant limbs",
            "q.len()" = q.len(),
            "n.len()" = n.len(),
            "dn" = dn,
        );
    }
    if let Some(r) = r {
        require!(
            r.len() >= dn,
            "division: r must have the dn significant limbs of d",
            "r.len()" = r.len(),
            "dn" = dn
        );
    }
    divisor
}

/// The first `len` limbs of `output`, with the others zeroed.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fit(output: &mut [Limb], len: usize) -> &mut [Limb] {
    let (used, spare) = output.split_at_mut(len);
    passes::clear(spare);
    used
}

/// Whether neither input has a leading zero, and `q` has exactly the limbs that it needs, which are not none.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_tight(q: &[Limb], n: &[Limb], d: &[Limb]) -> bool {
    matches!((q, n, d), ([_, ..], [.., 1..=Limb::MAX], [.., 1..=Limb::MAX]))
        && q.len() + d.len() == n.len() + 1
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub(super) fn checked_div_rem(
    context: &mut Context,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    #[inline(never)]
    #[track_caller]
    fn loose(
        mut context: Context,
        [q, r]: [&mut [Limb]; 2],
        n: &[Limb],
        d: &[Limb],
        prepared: Option<Prepared>,
    ) {
        let (env, space) = context.begin(n.len() + d.len());
        let (d, n) = (check(Some(q), Some(r), n, d), significant(n));
        if n.len() < d.len() {
            passes::clear(q);
            return passes::assign(r, n);
        }
        exact::div_rem(env, space, [fit(q, n.len() + 1 - d.len()), fit(r, d.len())], n, d, prepared);
    }

    if !is_tight(q, n, d) || r.len() != d.len() {
        return loose(context.reborrow(), [q, r], n, d, prepared);
    }
    let (env, space) = context.begin(n.len() + d.len());
    exact::div_rem(env, space, [q, r], n, d, prepared);
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub(super) fn checked_div(
    context: &mut Context,
    q: &mut [Limb],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    #[inline(never)]
    #[track_caller]
    fn loose(mut context: Context, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Option<Prepared>) {
        let (env, space) = context.begin(n.len() + d.len());
        let (d, n) = (check(Some(q), None, n, d), significant(n));
        let q = fit(q, (n.len() + 1).saturating_sub(d.len()));
        if !q.is_empty() {
            quotient_alone(env, space, q, n, d, prepared);
        }
    }

    if !is_tight(q, n, d) {
        return loose(context.reborrow(), q, n, d, prepared);
    }
    let (env, space) = context.begin(n.len() + d.len());
    quotient_alone(env, space, q, n, d, prepared);
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn quotient_alone(
    env: Env,
    space: Space,
    q: &mut [Limb],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    match [0; SMALL_LIMBS].get_mut(..d.len()) {
        Some(r) => exact::div_rem(env, space, [q, r], n, d, prepared),
        None => guarded_quotient(env, space, q, n, d, prepared),
    }
}

/// `q = n / d` from an estimate, which is right unless its guard limb is within the error of zero.
#[cfg_attr(not(debug_assertions), inline(always))]
fn guarded_quotient(
    env: Env,
    space: Space,
    q: &mut [Limb],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    let direct = approximate_directly(env, q, n, d, prepared);
    if direct.is_some_and(|guard| guard >= error_bound(q.len())) {
        return;
    }
    space.lend(n.len() + d.len(), move |scratch| {
        let in_doubt = direct.is_some() || approximate(env, q, n, 0, d, scratch) < error_bound(q.len());
        // In doubt, q is within `error_bound/B` of n/d.
        if in_doubt && compare_product(env, (n, 0), [q, d], d.len(), scratch).is_lt() {
            passes::decrease(q, true);
        }
    });
}

/// Runs `work` with a temporary of `len` limbs, and with scratch for a division of `limbs` limbs in all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn with_temporary<R>(
    space: Space,
    len: usize,
    limbs: usize,
    work: impl FnOnce(&mut [Limb], Space) -> R,
) -> R {
    match [0; SMALL_LIMBS + 1].get_mut(..len) {
        Some(temporary) => work(temporary, space),
        None => space.lend(limbs, |mut scratch| work(take(&mut scratch, len), Space::Lent(scratch))),
    }
}

#[track_caller]
pub(super) fn checked_rem(
    context: &mut Context,
    r: &mut [Limb],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    let (env, space) = context.begin(n.len() + d.len());
    let (d, n) = (check(None, Some(r), n, d), significant(n));
    if n.len() < d.len() {
        return passes::assign(r, n);
    }
    let r = fit(r, d.len());
    with_temporary(space, n.len() + 1 - d.len(), n.len() + d.len(), |q, space| {
        exact::div_rem(env, space, [q, r], n, d, prepared);
    });
}

#[track_caller]
pub(super) fn checked_in_place(
    context: &mut Context,
    q: &mut [Limb],
    n: &mut [Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    let (env, space) = context.begin(n.len() + d.len());
    let (d, len) = (check(Some(q), None, n, d), significant(n).len());
    let (q, n) = (fit(q, (len + 1).saturating_sub(d.len())), &mut n[..len]);
    if !q.is_empty() {
        with_temporary(space, d.len(), len + d.len(), |r, space| {
            exact::div_rem(env, space, [q, r], n, d, prepared);
            passes::assign(n, r);
        });
    }
}
