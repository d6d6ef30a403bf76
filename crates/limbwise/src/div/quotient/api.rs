//! The public divisions that give the exact quotient alone.

use super::choose;
use crate::{
    Context, Limb,
    div::{
        contract::{check, is_tight},
        divisor::{Divisor, Prepared},
    },
    linear::passes::{fit, low_zeros, significant},
};
#[cfg(feature = "alloc")]
use limbwise_kernels::on_active;

/// `q = n / d`, exactly, under the contract of [`div_rem`](crate::div_rem()).
///
/// Costs 60 to 85% of that for a 2n-by-n division. A quotient of k limbs reads about k limbs of `d`, and k to 2k of
/// `n`, however long they are, unless the remainder is almost 0 or `d`. Then it costs about as much as with the remainder.
///
/// ```
/// let mut q = [0];
/// limbwise::div(&mut q, &[60541], &[432]);
/// assert_eq!(q, [140]);
/// ```
///
/// # Panics
/// If `d` is zero, or `q` is too short.
#[doc(alias("mpn_div_q", "mpz_tdiv_q"))]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div(q: &mut [Limb], n: &[Limb], d: &[Limb]) {
    on_active!(Context::allocating, div(q: &mut [Limb], n: &[Limb], d: &[Limb]))
}

/// [`div`](crate::div()) by a prepared divisor, with the same contract and panics.
///
/// ```
/// let d = limbwise::Divisor::new(&[432]).unwrap();
/// let mut q = [0];
/// limbwise::div_prepared(&mut q, &[60541], &d);
/// assert_eq!(q, [140]);
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_prepared(q: &mut [Limb], n: &[Limb], d: &Divisor<'_>) {
    Context::active().div_prepared(q, n, d);
}

impl Context<'_> {
    /// [`div()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn div(&mut self, q: &mut [Limb], n: &[Limb], d: &[Limb]) {
        checked_div(self, q, n, d, Prepared::NONE);
    }

    /// [`div_prepared()`] on this context's backend and scratch.
    #[track_caller]
    pub fn div_prepared(&mut self, q: &mut [Limb], n: &[Limb], d: &Divisor<'_>) {
        checked_div(self, q, n, d.limbs(), Prepared(Some(d)));
    }
}

#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn checked_div(context: &mut Context, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared) {
    #[inline(never)]
    #[track_caller]
    fn loose(mut context: Context, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared) {
        let (env, space) = context.begin(n.len() + d.len());
        let (d, n) = (check(Some(q), None, n, d), significant(n));
        let q = fit(q, (n.len() + 1).saturating_sub(d.len()));
        if !q.is_empty() {
            let zeros = if has_low_zeros(q, d) { low_zeros(d) } else { 0 };
            choose::div(env, q, &n[zeros..], &d[zeros..], prepared, space);
        }
    }

    if !is_tight(q, n, d) || has_low_zeros(q, d) {
        return loose(context.reborrow(), q, n, d, prepared);
    }
    let (env, space) = context.begin(n.len() + d.len());
    choose::div(env, q, n, d, prepared, space);
}

/// Whether `d` has low zero limbs that a quotient of this length would read. Dropping them from both operands keeps it.
#[inline]
fn has_low_zeros(q: &[Limb], d: &[Limb]) -> bool {
    d.len() <= q.len() + 2 && d[0] == 0
}
