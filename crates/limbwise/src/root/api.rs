//! The public functions: their contracts, leading zeros and spare limbs.

use super::{
    choose::{Goal, choose},
    scaled,
};
use crate::{
    Context, Limb,
    env::Env,
    linear::passes::{fit, significant},
    scratch::Space,
};
use limbwise_kernels::{require, root::short, word::split};

/// `s = floor(√a)` and `r = a - s * s`, exactly. So `a` is a square if `r` is zero.
///
/// `a` may be empty or have leading zero limbs. Spare limbs of `s` and `r` are zeroed. A root of n limbs costs from
/// M(n)/2 for short operands to about 2 M(n) for long ones.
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
#[cfg_attr(optimised, inline(always))]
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
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn sqrt(s: &mut [Limb], a: &[Limb]) {
    Context::active().sqrt(s, a);
}

impl Context<'_> {
    /// [`sqrt_rem()`] on this context's backend and scratch, which must have `scratch_len(a.len())` limbs.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn sqrt_rem(&mut self, s: &mut [Limb], r: &mut [Limb], a: &[Limb]) {
        #[inline(never)]
        #[track_caller]
        fn general(context: Context, s: &mut [Limb], r: &mut [Limb], a: &[Limb]) {
            require!(
                s.len() >= a.len().div_ceil(2) && r.len() > a.len().div_ceil(2),
                "sqrt_rem: s must have a.len().div_ceil(2) limbs, and r one more",
                "s.len()" = s.len(),
                "r.len()" = r.len(),
                "a.len()" = a.len(),
            );
            root(context, s, Some(r), a);
        }

        let ([s], [r0, r1], Some((low, high))) = (&mut *s, &mut *r, as_pair(a)) else {
            return general(self.reborrow(), s, r, a);
        };
        self.check_scratch(a.len());
        let left;
        (*s, left) = short::one_limb(low, high);
        (*r1, *r0) = split(left);
    }

    /// [`sqrt()`] on this context's backend and scratch, which must have `scratch_len(a.len())` limbs.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn sqrt(&mut self, s: &mut [Limb], a: &[Limb]) {
        #[inline(never)]
        #[track_caller]
        fn general(context: Context, s: &mut [Limb], a: &[Limb]) {
            require!(
                s.len() >= a.len().div_ceil(2),
                "sqrt: s must have a.len().div_ceil(2) limbs",
                "s.len()" = s.len(),
                "a.len()" = a.len(),
            );
            root(context, s, None, a);
        }

        let ([s], Some((low, high))) = (&mut *s, as_pair(a)) else { return general(self.reborrow(), s, a) };
        self.check_scratch(a.len());
        *s = short::one_limb(low, high).0;
    }
}

/// The low and the high limb of a number whose root has one limb, which is found inline.
#[cfg_attr(optimised, inline(always))]
fn as_pair(a: &[Limb]) -> Option<(Limb, Limb)> {
    match *a {
        [low] => Some((low, 0)),
        [low, high] => Some((low, high)),
        _ => None,
    }
}

#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn root(mut context: Context, s: &mut [Limb], r: Option<&mut [Limb]>, a: &[Limb]) {
    #[inline(never)]
    fn longer(env: Env, s: &mut [Limb], r: &mut [Limb], a: &[Limb], space: Space) {
        scaled::root(env, choose(env, s.len(), Goal::of(r)), [s, r], a, space);
    }

    let (env, space) = context.begin(a.len());
    let a = significant(a);
    let s = fit(s, a.len().div_ceil(2));
    let r = r.map_or(&mut [][..], |r| fit(r, s.len() + 1));
    match a.len() {
        0 => r.fill(0),
        1..=short::MAX_LIMBS => short::root(env.backend, s, r, a),
        _ => longer(env, s, r, a, space),
    }
}
