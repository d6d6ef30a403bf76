//! Which method estimates a quotient of `qn` limbs, for a divisor of `dn`.

use super::{exact, mulders, schoolbook};
pub use crate::div::barrett::Operands;
use crate::{
    Limb,
    div::{
        barrett::{self, Goal},
        divisor::Prepared,
    },
    env::Env,
    scratch::Space,
};
use limbwise_kernels::{
    division::{Medium, SMALL_LIMBS},
    lanes::{self, Lanes},
};

/// The most that an estimate of `qn` limbs is too large, in units of its guard limb.
///
/// | method | from cutting the operands | its own |
/// | --- | --- | --- |
/// | `Exact` | 2 | 0 |
/// | `Lanes` | in its own | 2 |
/// | `Schoolbook` | in its own | 2 qn + 2 |
/// | `OneCall`, which finds a limb more | 1 | 2 (qn + 1) + 2 |
/// | `Mulders`, on qn + 1 limbs at most | 2 | 2 (qn + 1) |
/// | `Barrett`, with blocks of k <= qn limbs | 1 | k + 10 |
#[inline]
pub fn error_bound(qn: usize) -> Limb {
    2 * qn as Limb + 11
}

/// A way to estimate a quotient.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// An exact division by the top of the divisor.
    Exact,
    /// The kernel that normalises onto its own stack, and divides in one call.
    OneCall(Medium),
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// The `divappr2` loop on a shrinking divisor.
    Schoolbook,
    /// Mulders' recursive short division.
    Mulders,
    /// Blocks of the quotient from a reciprocal, with no residual for the last.
    Barrett(barrett::Plan),
}

/// The method for a shape, where `known` limbs of the divisor's reciprocal are at hand.
#[cfg_attr(optimised, inline(always))]
pub fn choose(env: Env, qn: usize, dn: usize, known: usize) -> Method {
    let (from, kept) = (env.thresholds, dn.min(qn + 1));
    if suits_barrett(env, qn, kept) {
        // A rounded division of one limb brings no scratch for its dividend.
        Method::Barrett(barrett::Plan::within(
            env,
            (qn, dn.min(qn + 2)),
            known,
            false,
            6 * (qn.min(8 * dn) + kept),
        ))
    } else if let Some(lanes) = Lanes::for_division(env.backend, qn, kept, from.estimate.lanes)
        .filter(|_| kept < from.estimate.mulders)
    {
        Method::Lanes(lanes)
    } else if let Some(kernel) = one_call(env, qn + 1, dn) {
        Method::OneCall(kernel)
    } else if kept <= SMALL_LIMBS {
        Method::Exact
    } else if kept < from.estimate.mulders {
        Method::Schoolbook
    } else {
        Method::Mulders
    }
}

/// Whether enough of the quotient shares one reciprocal to repay it, where `kept` limbs of the divisor count.
#[inline]
pub fn suits_barrett(env: Env, qn: usize, kept: usize) -> bool {
    kept >= env.thresholds.div.barrett && qn >= env.thresholds.estimate.newton.min(5 * kept)
}

/// The one-call kernel, if it is the fastest for this shape. It reads `qn + 2` limbs of the divisor at most.
#[cfg_attr(optimised, inline(always))]
fn one_call(env: Env, qn: usize, dn: usize) -> Option<Medium> {
    let kept = dn.min(qn + 2);
    let serves = kept < env.thresholds.estimate.mulders
        && Lanes::for_division(env.backend, qn, kept, env.thresholds.estimate.lanes).is_none();
    Medium::of(env.backend, qn, kept).filter(|_| serves)
}

impl Method {
    /// Puts the estimate into `q`, and returns its guard limb.
    #[cfg_attr(optimised, inline(always))]
    pub fn run(self, env: Env, q: &mut [Limb], operands: Operands, space: Space) -> Limb {
        let (backend, qn, Operands { n, shift, d, known }) = (env.backend, q.len(), operands);
        let len = move || self.scratch(env, qn, d.len(), known.len());
        match self {
            Method::Exact => space.lend(len(), move |scratch| exact::estimate(env, q, n, shift, d, scratch)),
            Method::OneCall(kernel) => space.lend(len(), move |scratch| {
                schoolbook::in_one_call(backend, kernel, q, (n, shift), d, scratch)
            }),
            Method::Lanes(lanes) => lanes.div_guarded(q, n, shift, d, space),
            Method::Schoolbook => {
                space.lend(len(), move |scratch| schoolbook::estimate(backend, q, n, shift, d, scratch))
            }
            Method::Mulders => {
                space.lend(len(), move |scratch| mulders::estimate(env, q, n, shift, d, scratch))
            }
            Method::Barrett(plan) => space.lend(len(), move |scratch| {
                let cut = d.len().saturating_sub(qn + 2);
                let top = Operands { shift: shift - 64 * cut as i64, d: &d[cut..], ..operands };
                plan.divide(env, q, qn, Goal::Estimate, top, scratch)
            }),
        }
    }

    /// The scratch that it takes. It does not grow with the divisor beyond the length of the quotient.
    #[inline]
    pub fn scratch(self, env: Env, qn: usize, dn: usize, known: usize) -> usize {
        match self {
            Method::Exact => exact::scratch(env, qn, dn),
            Method::OneCall(_) => schoolbook::one_call_scratch(qn),
            Method::Lanes(_) => lanes::guarded_scratch(qn, dn),
            Method::Schoolbook => schoolbook::scratch(qn, dn),
            Method::Mulders => mulders::scratch(env, qn, dn),
            Method::Barrett(plan) => plan.scratch(env, dn.min(qn + 2), known, false),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Method> {
        let methods = [
            Some(Method::Exact),
            Medium::of(env.backend, qn + 1, dn.min(qn + 3)).map(Method::OneCall),
            Lanes::of(env.backend).filter(|_| qn.min(dn) <= lanes::MAX_LIMBS).map(Method::Lanes),
            (qn >= 2 && dn >= 2).then_some(Method::Schoolbook),
            (dn >= 2).then_some(Method::Mulders),
        ];
        methods.into_iter().flatten().chain(barrett::Plan::all(env, qn, dn.min(qn + 2)).map(Method::Barrett))
    }
}

/// The shortcut of short operands: with no shift, and a `q` of `n.len() + 1 - d.len()` limbs, the one-call kernel
/// needs no copies. Returns the guard limb if it served.
#[cfg_attr(optimised, inline(always))]
pub fn directly(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared) -> Option<Limb> {
    let kernel = one_call(env, q.len(), d.len())?;
    Some(kernel.div_short(q, n, &d[d.len().saturating_sub(q.len() + 2)..], prepared.wide()))
}

/// Puts an estimate into `q` by the method that [`choose`] gives, and returns its guard limb.
#[cfg_attr(optimised, inline(always))]
pub fn estimate(env: Env, q: &mut [Limb], operands: Operands, space: Space) -> Limb {
    choose(env, q.len(), operands.d.len(), operands.known.len()).run(env, q, operands, space)
}

/// The scratch of [`estimate`].
pub fn scratch(env: Env, qn: usize, dn: usize, known: usize) -> usize {
    choose(env, qn, dn, known).scratch(env, qn, dn, known)
}
