//! The public short division.

use super::{
    choose::{self, Operands},
    truncated,
};
use crate::{
    Context, Limb,
    div::{contract::check_short_division, divisor::Prepared, remainder::choose as remainder},
    env::Env,
    scratch::Space,
};
use limbwise_kernels::division::{Divider, SMALL_LIMBS};
#[cfg(feature = "alloc")]
use limbwise_kernels::on_active;

/// Short division: `floor(w/v) <= q <= floor(w/v) + 2n`.
///
/// Within that bound the result may differ between backends and between versions. Costs 60 to 85% of
/// [`div_rem`](crate::div_rem()), whatever the operands.
///
/// ```
/// let mut q = [0; 2];
/// limbwise::div_short(&mut q, &[0, 3], &[1 << 63]);
/// assert!((6..=8).contains(&q[0]) && q[1] == 0);
/// ```
///
/// # Panics
/// Unless `v` has n >= 1 limbs and its top bit set, `w` has 2n limbs, and `q` has n + 1.
#[doc(alias = "mpfr_divhigh_n")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_short(q: &mut [Limb], w: &[Limb], v: &[Limb]) {
    on_active!(Context::allocating, div_short(q: &mut [Limb], w: &[Limb], v: &[Limb]))
}

impl Context<'_> {
    /// [`div_short()`] on this context's backend and scratch.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn div_short(&mut self, q: &mut [Limb], w: &[Limb], v: &[Limb]) {
        check_short_division(q, w, v);
        let (env, space) = self.begin(3 * v.len());
        let divider = Divider::of(env.backend).filter(|_| (2..=truncated::LIMBS).contains(&v.len()));
        if divider.and_then(|divider| truncated::div_short(divider, q, w, v)).is_some() {
            return;
        }
        if v.len() <= SMALL_LIMBS {
            return remainder::by_small(
                env,
                [q, &mut [0; SMALL_LIMBS][..v.len()]],
                w,
                v,
                Prepared::NONE,
                space,
            );
        }
        // The guard limb is dropped, which leaves the quotient at most one too large.
        if choose::directly(env, q, w, v, Prepared::NONE).is_none() {
            longer(env, q, w, v, space);
        }
    }
}

#[inline(never)]
fn longer(env: Env, q: &mut [Limb], w: &[Limb], v: &[Limb], space: Space) {
    choose::estimate(env, q, Operands { n: w, shift: 0, d: v, known: &[] }, space);
}
