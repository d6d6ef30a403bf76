//! The public functions: their contracts, leading zeros and spare limbs.

use super::{choose::choose, scaled};
use crate::{
    Context, Limb,
    linear::passes::{fit, significant},
};
use limbwise_kernels::{hensel::root::short, require};

/// `s = floor(√a)` and `r = a - s * s`, exactly. So `a` is a square if `r` is zero.
///
/// `a` may be empty or have leading zero limbs. Spare limbs of `s` and `r` are zeroed. A root of n limbs costs from
/// M(n)/2 for short operands to 3 M(n) for long ones.
///
/// ```
/// let (mut s, mut r) = ([0; 2], [0; 3]);
/// limbwise::sqrt_rem(&mut s, &mut r, &[5, 0, 9]);
/// assert_eq!((s, r), ([0, 3], [5, 0, 0]));
/// ```
///
/// # Panics
/// If `s` has fewer than `a.len().div_ceil(2)` limbs, or `r` fewer than one more than that.
#[doc(alias = "mpn_sqrtrem")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn sqrt_rem(s: &mut [Limb], r: &mut [Limb], a: &[Limb]) {
    Context::active().sqrt_rem(s, r, a);
}

/// `s = floor(√a)`, under the contract of [`sqrt_rem()`].
///
/// It saves up to a third of that function's time, except on a square or a number very near one.
///
/// ```
/// let mut s = [0];
/// limbwise::sqrt(&mut s, &[u64::MAX, 0]);
/// assert_eq!(s, [0xffff_ffff]);
/// ```
///
/// # Panics
/// If `s` has fewer than `a.len().div_ceil(2)` limbs.
#[doc(alias("mpz_sqrt", "isqrt"))]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn sqrt(s: &mut [Limb], a: &[Limb]) {
    Context::active().sqrt(s, a);
}

impl Context<'_> {
    /// [`sqrt_rem()`] on this context's backend and scratch, which must have `scratch_len(a.len())` limbs.
    #[inline]
    #[track_caller]
    pub fn sqrt_rem(&mut self, s: &mut [Limb], r: &mut [Limb], a: &[Limb]) {
        require!(
            s.len() >= a.len().div_ceil(2) && r.len() > a.len().div_ceil(2),
            "sqrt_rem: s must have a.len().div_ceil(2) limbs, and r one more",
            "s.len()" = s.len(),
            "r.len()" = r.len(),
            "a.len()" = a.len(),
        );
        root(self, s, Some(r), a);
    }

    /// [`sqrt()`] on this context's backend and scratch, which must have `scratch_len(a.len())` limbs.
    #[inline]
    #[track_caller]
    pub fn sqrt(&mut self, s: &mut [Limb], a: &[Limb]) {
        require!(
            s.len() >= a.len().div_ceil(2),
            "sqrt: s must have a.len().div_ceil(2) limbs",
            "s.len()" = s.len(),
            "a.len()" = a.len(),
        );
        root(self, s, None, a);
    }
}

#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn root(context: &mut Context, s: &mut [Limb], r: Option<&mut [Limb]>, a: &[Limb]) {
    #[inline(never)]
    fn longer(mut context: Context, s: &mut [Limb], r: &mut [Limb], a: &[Limb]) {
        let (env, space) = context.begin(a.len());
        scaled::root(env, choose(env, s.len()), [s, r], a, space);
    }

    context.check_scratch(a.len());
    // The tight call for a root of one limb, in which the lengths are constants.
    if let ([_], None | Some([_, _]), [1..=Limb::MAX] | [_, 1..=Limb::MAX]) = (&*s, r.as_deref(), a) {
        return short::root(context.backend(), s, r.unwrap_or_default(), a);
    }
    let a = significant(a);
    let s = fit(s, a.len().div_ceil(2));
    let r = r.map_or(&mut [][..], |r| fit(r, s.len() + 1));
    match a.len() {
        0 => r.fill(0),
        1..=short::MAX_LIMBS => short::root(context.backend(), s, r, a),
        _ => longer(context.reborrow(), s, r, a),
    }
}
