//! The public divisions that give a remainder: their contracts, leading zeros and spare limbs.

use super::{
    choose::{self, with_temporary},
    one_width,
};
use crate::{
    Context, Limb,
    div::{
        contract::{check, is_tight},
        divisor::{Divisor, Prepared},
    },
    linear::passes::{self, fit, significant},
};
#[cfg(feature = "alloc")]
use limbwise_kernels::usual_backend;
use limbwise_kernels::{
    Operand::{Limbs, Output},
    quotient, require,
};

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
#[doc(alias = "mpn_tdiv_qr")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_rem(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
    #[inline(never)]
    #[track_caller]
    fn unusual(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
        Context::active().div_rem(q, r, n, d);
    }
    let Some(backend) = usual_backend() else { return unusual(q, r, n, d) };
    Context::allocating(backend).div_rem(q, r, n, d);
}

/// `r = n % d`, under the contract of [`div_rem()`] and at its cost.
///
/// ```
/// let mut r = [0];
/// limbwise::rem(&mut r, &[60541], &[432]);
/// assert_eq!(r, [61]);
/// ```
///
/// # Panics
/// If `d` is zero, or `r` is too short.
#[doc(alias = "mpz_tdiv_r")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn rem(r: &mut [Limb], n: &[Limb], d: &[Limb]) {
    Context::active().rem(r, n, d);
}

/// `q = n / d` and then `n %= d`, under the contract of [`div_rem()`] and at its cost. The limbs of `n` above
/// the remainder are zeroed.
///
/// ```
/// let (mut q, mut n) = ([0; 2], [5, 0, 1]);
/// limbwise::div_rem_in_place(&mut q, &mut n, &[1, 1]);
/// assert_eq!((q, n), ([u64::MAX, 0], [6, 0, 0]));
/// ```
///
/// # Panics
/// If `d` is zero, or `q` is too short.
#[doc(alias = "mpn_tdiv_qr")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_rem_in_place(q: &mut [Limb], n: &mut [Limb], d: &[Limb]) {
    Context::active().div_rem_in_place(q, n, d);
}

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
#[doc(alias = "mpn_divrem")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_rem_packed(n: &mut [Limb], d: &[Limb]) -> Limb {
    Context::active().div_rem_packed(n, d)
}

/// [`div_rem`](crate::div_rem()) by a prepared divisor, with the same contract and panics.
///
/// ```
/// let d = limbwise::Divisor::new(&[432]).unwrap();
/// let (mut q, mut r) = ([0], [0]);
/// limbwise::div_rem_prepared(&mut q, &mut r, &[60541], &d);
/// assert_eq!((q, r), ([140], [61]));
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_rem_prepared(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &Divisor<'_>) {
    Context::active().div_rem_prepared(q, r, n, d);
}

/// [`rem`](crate::rem()) by a prepared divisor, with the same contract and panics.
///
/// ```
/// let d = limbwise::Divisor::new(&[432]).unwrap();
/// let mut r = [0];
/// limbwise::rem_prepared(&mut r, &[60541], &d);
/// assert_eq!(r, [61]);
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn rem_prepared(r: &mut [Limb], n: &[Limb], d: &Divisor<'_>) {
    Context::active().rem_prepared(r, n, d);
}

/// [`div_rem_in_place`](crate::div_rem_in_place()) by a prepared divisor, with the same contract and panics.
///
/// ```
/// let d = limbwise::Divisor::new(&[432]).unwrap();
/// let (mut q, mut n) = ([0], [60541]);
/// limbwise::div_rem_in_place_prepared(&mut q, &mut n, &d);
/// assert_eq!((q, n), ([140], [61]));
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_rem_in_place_prepared(q: &mut [Limb], n: &mut [Limb], d: &Divisor<'_>) {
    Context::active().div_rem_in_place_prepared(q, n, d);
}

/// `q = n / d` for a one-limb divisor; returns the remainder. Costs about four passes.
///
/// ```
/// let mut q = [0; 2];
/// assert_eq!(limbwise::div_rem_1(&mut q, &[7, 1], 2), 1);
/// assert_eq!(q, [(1 << 63) + 3, 0]);
/// ```
///
/// # Panics
/// If `d` is zero, or unless `q.len() == n.len()`, which may be 0.
#[doc(alias("mpn_divrem_1", "mpn_divmod_1"))]
#[inline]
#[track_caller]
pub fn div_rem_1(q: &mut [Limb], n: &[Limb], d: Limb) -> Limb {
    Context::without_scratch().div_rem_1(q, n, d)
}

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
#[doc(alias = "mpn_divrem_1")]
#[inline]
#[track_caller]
pub fn div_rem_1_in_place(n: &mut [Limb], d: Limb) -> Limb {
    Context::without_scratch().div_rem_1_in_place(n, d)
}

impl Context<'_> {
    /// [`div_rem()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn div_rem(&mut self, q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
        checked_div_rem(self, [q, r], n, d, Prepared::NONE);
    }

    /// [`rem()`] on this context's backend and scratch.
    #[track_caller]
    pub fn rem(&mut self, r: &mut [Limb], n: &[Limb], d: &[Limb]) {
        checked_rem(self, r, n, d, Prepared::NONE);
    }

    /// [`div_rem_in_place()`] on this context's backend and scratch.
    #[track_caller]
    pub fn div_rem_in_place(&mut self, q: &mut [Limb], n: &mut [Limb], d: &[Limb]) {
        checked_in_place(self, q, n, d, Prepared::NONE);
    }

    /// [`div_rem_packed()`] on this context's backend and scratch.
    #[track_caller]
    pub fn div_rem_packed(&mut self, n: &mut [Limb], d: &[Limb]) -> Limb {
        require!(
            n.len() >= d.len() && d.last().is_some_and(|&top| top != 0),
            "div_rem_packed: the top limb of d must not be zero, and n must be at least as long",
            "n.len()" = n.len(),
            "d.len()" = d.len(),
        );
        let (env, space) = self.begin(n.len() + d.len());
        with_temporary(
            env,
            (n.len() + 1 - d.len(), d.len(), Prepared::NONE),
            n.len() + 1,
            space,
            |both, space| {
                let (r, q) = both.split_at_mut(d.len());
                choose::div_rem(env, [q, r], n, d, Prepared::NONE, space);
                n.copy_from_slice(&both[..n.len()]);
                both[n.len()]
            },
        )
    }

    /// [`div_rem_prepared()`] on this context's backend and scratch.
    #[track_caller]
    pub fn div_rem_prepared(&mut self, q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &Divisor<'_>) {
        checked_div_rem(self, [q, r], n, d.limbs(), Prepared(Some(d)));
    }

    /// [`rem_prepared()`] on this context's backend and scratch.
    #[track_caller]
    pub fn rem_prepared(&mut self, r: &mut [Limb], n: &[Limb], d: &Divisor<'_>) {
        checked_rem(self, r, n, d.limbs(), Prepared(Some(d)));
    }

    /// [`div_rem_in_place_prepared()`] on this context's backend and scratch.
    #[track_caller]
    pub fn div_rem_in_place_prepared(&mut self, q: &mut [Limb], n: &mut [Limb], d: &Divisor<'_>) {
        checked_in_place(self, q, n, d.limbs(), Prepared(Some(d)));
    }

    /// [`div_rem_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn div_rem_1(&self, q: &mut [Limb], n: &[Limb], d: Limb) -> Limb {
        require!(d != 0, "div_rem_1: the divisor must not be zero");
        require!(
            q.len() == n.len(),
            "div_rem_1: lengths must be equal",
            "q.len()" = q.len(),
            "n.len()" = n.len()
        );
        quotient::div_1(self.backend(), q, Limbs(n), d, None)
    }

    /// [`div_rem_1_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn div_rem_1_in_place(&self, n: &mut [Limb], d: Limb) -> Limb {
        require!(d != 0, "div_rem_1_in_place: the divisor must not be zero");
        quotient::div_1(self.backend(), n, Output, d, None)
    }
}

#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn checked_div_rem(
    context: &mut Context,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Prepared,
) {
    #[inline(never)]
    #[track_caller]
    fn loose(mut context: Context, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb], prepared: Prepared) {
        let (env, space) = context.begin(n.len() + d.len());
        let (d, n) = (check(Some(q), Some(r), n, d), significant(n));
        if n.len() < d.len() {
            passes::clear(q);
            return passes::assign(r, n);
        }
        choose::div_rem(env, [fit(q, n.len() + 1 - d.len()), fit(r, d.len())], n, d, prepared, space);
    }

    if !is_tight(q, n, d) || r.len() != d.len() {
        if prepared.0.is_some() || !one_width::serves(context, [q, r], n, d) {
            loose(context.reborrow(), [q, r], n, d, prepared);
        }
        return;
    }
    let (env, space) = context.begin(n.len() + d.len());
    choose::div_rem(env, [q, r], n, d, prepared, space);
}

#[track_caller]
fn checked_rem(context: &mut Context, r: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared) {
    let (env, space) = context.begin(n.len() + d.len());
    let (d, n) = (check(None, Some(r), n, d), significant(n));
    if n.len() < d.len() {
        return passes::assign(r, n);
    }
    choose::rem(env, fit(r, d.len()), n, d, prepared, space);
}

#[track_caller]
fn checked_in_place(context: &mut Context, q: &mut [Limb], n: &mut [Limb], d: &[Limb], prepared: Prepared) {
    let (env, space) = context.begin(n.len() + d.len());
    let (d, len) = (check(Some(q), None, n, d), significant(n).len());
    let (q, n) = (fit(q, (len + 1).saturating_sub(d.len())), &mut n[..len]);
    if !q.is_empty() {
        with_temporary(env, (q.len(), d.len(), prepared), d.len(), space, |r, space| {
            choose::div_rem(env, [q, r], n, d, prepared, space);
            passes::assign(n, r);
        });
    }
}
