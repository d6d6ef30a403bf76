//! The public divisions that give a remainder: their contracts, leading zeros and spare limbs.

use super::{
    choose::{self, with_temporary},
    one_limb,
};
use crate::{
    Context, Limb,
    div::{
        contract::{check, check_packed, is_trimmed, trimmed, without_low_zeros},
        divisor::{Divisor, Prepared},
    },
    linear::passes::{self, fit, significant},
};
#[cfg(feature = "alloc")]
use limbwise_kernels::on_active;
use limbwise_kernels::{
    Operand::Limbs,
    division::{
        SMALL_LIMBS, basecase,
        short::{self, Short},
    },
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
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn div_rem(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
    // Before the backend is asked for, so that arrays of a known length link nothing else.
    if short::takes(n, d) {
        return short::div_rem(q, r, n, d);
    }
    on_active!(Context::allocating, div_rem(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]))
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

impl Context<'_> {
    /// [`div_rem()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn div_rem(&mut self, q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
        if short::takes(n, d) {
            self.check_scratch(n.len() + d.len());
            return Short(self.backend()).div_rem(q, r, n, d);
        }
        checked_div_rem(self, [q, r], n, d, Prepared::NONE);
    }

    /// [`rem()`] on this context's backend and scratch.
    #[inline]
    #[track_caller]
    pub fn rem(&mut self, r: &mut [Limb], n: &[Limb], d: &[Limb]) {
        if let ([r], &[d @ 1..=Limb::MAX]) = (&mut *r, d) {
            return *r = one_limb::rem(self.begin(n.len() + 1).0, n, d);
        }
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
        check_packed(n, d);
        let (env, space) = self.begin(n.len() + d.len());
        let zeros = passes::low_zeros(d);
        let (n, d) = (&mut n[zeros..], &d[zeros..]);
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
    fn loose(mut context: Context, outputs: [&mut [Limb]; 2], n: &[Limb], d: &[Limb], prepared: Prepared) {
        let (env, space) = context.begin(n.len() + d.len());
        if let Some((outputs, [n, d])) = trimmed(outputs, n, d) {
            choose::div_rem(env, outputs, n, d, prepared, space);
        }
    }

    if !is_trimmed(q, r, n, d) {
        return loose(context.reborrow(), [q, r], n, d, prepared);
    }
    let (env, space) = context.begin(n.len() + d.len());
    choose::inline_div_rem(env, [q, r], n, d, prepared, space);
}

#[inline(never)]
#[track_caller]
fn checked_rem(context: &mut Context, r: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared) {
    let (env, space) = context.begin(n.len() + d.len());
    let (d, n) = (check(None, Some(r), n, d), significant(n));
    let Some((r, n, d)) = without_low_zeros(r, n, d) else { return };
    match [0; 2 * SMALL_LIMBS].get_mut(..n.len() + 1 - d.len()) {
        Some(q) if d.len() <= SMALL_LIMBS => {
            basecase::by_small(env.backend, [q, r], Limbs(n), d, prepared.reciprocals())
        }
        _ => choose::rem(env, r, n, d, prepared, space),
    }
}

#[track_caller]
fn checked_in_place(context: &mut Context, q: &mut [Limb], n: &mut [Limb], d: &[Limb], prepared: Prepared) {
    let (env, space) = context.begin(n.len() + d.len());
    let (d, len) = (check(Some(q), None, n, d), significant(n).len());
    let q = fit(q, (len + 1).saturating_sub(d.len()));
    if !q.is_empty() {
        let zeros = passes::low_zeros(d);
        let (n, d) = (&mut n[zeros..len], &d[zeros..]);
        with_temporary(env, (q.len(), d.len(), prepared), d.len(), space, |r, space| {
            choose::div_rem(env, [q, r], n, d, prepared, space);
            passes::assign(n, r);
        });
    }
}
