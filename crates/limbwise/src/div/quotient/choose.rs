//! Which method finds a quotient of `qn` limbs alone, for a divisor of `dn`.

use super::{estimated, top};
use crate::{
    Limb,
    div::{
        barrett::{self, Goal, Operands},
        divisor::Prepared,
        estimate::choose::suits_barrett,
        remainder::choose::{self as remainder, with_temporary},
    },
    env::Env,
    scratch::Space,
};
use limbwise_kernels::division::SMALL_LIMBS;

/// A way to find the exact quotient.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Finds the remainder too, where that costs next to nothing more.
    WithRemainder,
    /// Divides the top limbs in registers, and compares if their remainder is nearly zero.
    Top,
    /// An estimate, and a comparison if it is doubtful.
    Estimated,
    /// Barrett's division, which finds the last block's remainder only if that block is doubtful.
    Barrett(barrett::Plan),
}

/// The method for a shape, where `known` limbs of the divisor's reciprocal are at hand.
#[cfg_attr(optimised, inline(always))]
pub fn choose(env: Env, qn: usize, dn: usize, known: usize) -> Method {
    if dn <= SMALL_LIMBS {
        Method::WithRemainder
    } else if top::takes(qn, dn) {
        Method::Top
    } else if qn + 2 >= dn && suits_barrett(env, qn, dn) {
        Method::Barrett(barrett::Plan::within(env, (qn, dn), known, false, 6 * (qn.min(8 * dn) + 2 * dn)))
    } else if qn > 8 * dn + 256 {
        // An estimate would save half of the last dn rows, and needs a copy of the whole dividend.
        Method::WithRemainder
    } else {
        Method::Estimated
    }
}

impl Method {
    /// `q = n / d`.
    #[cfg_attr(optimised, inline(always))]
    pub fn run(self, env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared, space: Space) {
        let (qn, dn) = (q.len(), d.len());
        match self {
            Method::WithRemainder => with_temporary(env, (qn, dn, prepared), dn, space, |r, space| {
                remainder::div_rem(env, [q, r], n, d, prepared, space);
            }),
            Method::Top => top::div(env, q, n, d, prepared, space),
            Method::Estimated => estimated::div(env, q, n, d, prepared, space),
            Method::Barrett(plan) => space.lend(self.scratch(env, qn, dn, prepared), |scratch| {
                plan.divide(
                    env,
                    q,
                    qn,
                    Goal::Quotient,
                    Operands { n, shift: 0, d, known: prepared.inverse() },
                    scratch,
                );
            }),
        }
    }

    /// The most scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize, prepared: Prepared) -> usize {
        match self {
            Method::WithRemainder => dn + remainder::scratch(env, qn, dn, prepared),
            Method::Top => estimated::settling_scratch(env, qn, dn),
            Method::Estimated => estimated::scratch(env, qn, dn, prepared),
            Method::Barrett(plan) => plan.scratch(env, dn, prepared.inverse().len(), false),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Method> {
        [Method::WithRemainder, Method::Estimated]
            .into_iter()
            .chain(top::takes(qn, dn).then_some(Method::Top))
            .chain(barrett::Plan::all(env, qn, dn).map(Method::Barrett))
    }
}

/// `q = n / d`, by the method that [`choose`] gives. Only the shortcuts of short operands are inlined.
#[cfg_attr(optimised, inline(always))]
pub fn div(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared, mut space: Space) {
    #[inline(never)]
    fn longer(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared, space: Space) {
        choose(env, q.len(), d.len(), prepared.inverse().len()).run(env, q, n, d, prepared, space);
    }

    if let Some(r) = [0; SMALL_LIMBS].get_mut(..d.len()) {
        remainder::by_small(env, [q, r], n, d, prepared, space);
    } else if !estimated::directly(env, q, n, d, prepared, space.reborrow()) {
        longer(env, q, n, d, prepared, space);
    }
}
