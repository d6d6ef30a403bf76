//! The public functions: their contracts, and the zero limbs at both ends of their operands.

use super::{choose, multiple};
use crate::div::remainder::one_limb;
use crate::{
    Context, Limb,
    div::contract::{check, is_tight},
    env::Env,
    linear::passes::{self, fit, significant},
    scratch::Space,
};
use limbwise_kernels::require;

/// `q = n / d`, where `d` is known to divide `n`. Otherwise `q` is unspecified, and may differ between backends, but the
/// call still returns.
///
/// The lengths are those of [`div_rem`](crate::div_rem()): either input may have leading zero limbs, and spare limbs of
/// `q` are zeroed. A 2n-by-n division costs from a third of `div_rem` for short operands to two thirds for long ones.
///
/// ```
/// // (2^128 - 1) / (2^64 + 1) = 2^64 - 1
/// let mut q = [0];
/// limbwise::div_exact(&mut q, &[u64::MAX, u64::MAX], &[1, 1]);
/// assert_eq!(q, [u64::MAX]);
/// ```
///
/// # Panics
/// If `d` is zero. With dn the length of `d` without its leading zeros: if `q` has fewer than `n.len() + 1 - dn` limbs.
#[doc(alias("mpz_divexact", "mpn_divexact_1"))]
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn div_exact(q: &mut [Limb], n: &[Limb], d: &[Limb]) {
    Context::active().div_exact(q, n, d);
}

/// Whether `n = q * d` for some whole q. Zero is a multiple of every number, and the only multiple of zero.
///
/// Either input may be empty or have leading zero limbs. It costs about a [`rem`](crate::rem()) at most. For a
/// long `d` and an `n` up to three times as long, nearly every number that is no multiple costs half of that.
///
/// ```
/// assert!(limbwise::is_multiple_of(&[u64::MAX, u64::MAX], &[1, 1]));
/// assert!(!limbwise::is_multiple_of(&[0, 1], &[3]));
/// assert!(limbwise::is_multiple_of(&[], &[0]) && !limbwise::is_multiple_of(&[1], &[0]));
/// ```
#[doc(alias = "mpz_divisible_p")]
#[cfg(feature = "alloc")]
#[inline]
#[must_use]
pub fn is_multiple_of(n: &[Limb], d: &[Limb]) -> bool {
    Context::active().is_multiple_of(n, d)
}

/// `n % d` for a one-limb divisor. `n` may be empty. A long one costs about as much as [`mul_1`](crate::mul_1()).
///
/// ```
/// assert_eq!(limbwise::rem_1(&[7, 1], 10), 3);
/// ```
///
/// # Panics
/// If `d` is zero.
#[doc(alias = "mpn_mod_1")]
#[inline]
#[must_use]
#[track_caller]
pub fn rem_1(n: &[Limb], d: Limb) -> Limb {
    Context::without_scratch().rem_1(n, d)
}

impl Context<'_> {
    /// [`div_exact()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn div_exact(&mut self, q: &mut [Limb], n: &[Limb], d: &[Limb]) {
        #[inline(never)]
        #[track_caller]
        fn loose(mut context: Context, q: &mut [Limb], n: &[Limb], d: &[Limb]) {
            let (env, space) = context.begin(n.len() + d.len());
            let (d, n) = (check(Some(q), None, n, d), significant(n));
            if n.len() < d.len() {
                return passes::clear(q);
            }
            let zeros = passes::low_zeros(d);
            choose::div_exact(env, fit(q, n.len() + 1 - d.len()), &n[zeros..], &d[zeros..], space);
        }

        if !is_tight(q, n, d) || d[0] == 0 {
            return loose(self.reborrow(), q, n, d);
        }
        let (env, space) = self.begin(n.len() + d.len());
        choose::div_exact(env, q, n, d, space);
    }

    /// [`is_multiple_of()`] on this context's backend and scratch.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn is_multiple_of(&mut self, n: &[Limb], d: &[Limb]) -> bool {
        let (env, space) = self.begin(n.len() + d.len());
        match (n, d) {
            (&[low, ..], &[d, ..]) if low.trailing_zeros() < d.trailing_zeros() => false,
            ([_, ..], &[d @ 1..=Limb::MAX]) => one_limb::odd_part_divides(env, n, d),
            _ => divides(env, n, d, space),
        }
    }

    /// [`rem_1()`] on this context's backend. It needs no scratch.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn rem_1(&self, n: &[Limb], d: Limb) -> Limb {
        require!(d != 0, "rem_1: the divisor must not be zero");
        one_limb::rem(self.env(), n, d)
    }
}

/// For an `n` whose lowest limb has as many low zero bits as that of `d`.
#[inline(never)]
fn divides(env: Env, n: &[Limb], d: &[Limb], space: Space) -> bool {
    let (n, d) = (significant(n), significant(d));
    if n.len() <= d.len() || d.first().is_none_or(|&low| low == 0) {
        return divides_structured(env, n, d, space);
    }
    multiple::choose(env, n.len() + 1 - d.len(), d.len()).run(env, n, d, space)
}

/// The same for operands without leading zeros, where `d` may be as long as `n`, or have low zero limbs.
#[inline(never)]
fn divides_structured(env: Env, n: &[Limb], d: &[Limb], space: Space) -> bool {
    if d.is_empty() || n.len() < d.len() {
        return n.is_empty();
    }
    if n.len() == d.len() && n[n.len() - 1] / 2 < d[d.len() - 1] {
        // The quotient is below 2.
        return passes::compare(n, d).is_eq();
    }
    // Both are read up to the first limb in which either is not zero.
    let is_zero = |(n, d): &(&[Limb], &[Limb])| (0..8).fold(0, |any, i| any | n[i] | d[i]) == 0;
    let mut zeros = 8 * n.chunks_exact(8).zip(d.chunks_exact(8)).take_while(is_zero).count();
    while n[zeros] | d[zeros] == 0 {
        zeros += 1;
    }
    let (n, d) = (&n[zeros..], &d[zeros..]);
    n[0].trailing_zeros() >= d[0].trailing_zeros()
        && match *d {
            [d] => one_limb::odd_part_divides(env, n, d),
            _ => multiple::choose(env, n.len() + 1 - d.len(), d.len()).run(env, n, d, space),
        }
}
