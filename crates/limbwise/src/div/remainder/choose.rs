//! Which method finds a quotient of `qn` limbs and the remainder, for a divisor of `dn`.

use super::{normalised, one_limb, top, windows};
use crate::{
    Limb,
    div::{
        barrett::{self, Goal, Operands},
        divisor::Prepared,
        in_place::choose::whole_on_lanes,
    },
    env::Env,
    mul::full::choose::suits_transform,
    scratch::{Space, take},
    thresholds::LOCAL_QUOTIENT,
};
use limbwise_kernels::{
    Operand::Limbs,
    division::{SMALL_LIMBS, basecase},
    lanes::{self, Lanes},
};

/// A way to find quotient and remainder.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The scalar kernels, which take no scratch.
    Basecase,
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// For a quotient much shorter than the divisor: divides by the top of that, and takes the rest off by one product.
    TopThenProduct,
    /// Shifts copies of the operands, and divides those in place.
    Normalised,
    /// For a very long quotient: this many limbs of it at a time.
    Windows(usize),
    /// Blocks of the quotient from a reciprocal.
    Barrett(barrett::Plan),
}

/// The method for a shape, where `known` limbs of the divisor's reciprocal are at hand.
#[inline]
pub fn choose(env: Env, qn: usize, dn: usize, known: usize) -> Method {
    one_kernel(env, qn, dn).unwrap_or_else(|| several_steps(env, qn, dn, known))
}

/// The first half of [`choose`], which is inlined into callers: the shapes that one kernel takes whole.
#[cfg_attr(optimised, inline(always))]
fn one_kernel(env: Env, qn: usize, dn: usize) -> Option<Method> {
    if qn == 1 || (qn <= 2 * SMALL_LIMBS && dn <= SMALL_LIMBS) {
        Some(Method::Basecase)
    } else if let Some(lanes) = whole_on_lanes(env, qn, dn) {
        (qn + dn <= windows::length(0)).then_some(Method::Lanes(lanes))
    } else {
        // Two levels of recursion repay the shifted copies that the kernel does without.
        let is_quadratic = qn.min(dn) < (2 * env.thresholds.div.recursive).max(2 * SMALL_LIMBS);
        (is_quadratic && basecase::takes(env.backend, qn, dn)).then_some(Method::Basecase)
    }
}

/// The second half.
#[inline(never)]
fn several_steps(env: Env, qn: usize, dn: usize, known: usize) -> Method {
    match whole_on_lanes(env, qn, dn) {
        _ if suits_barrett(env, qn, dn, known) => Method::Barrett(barrett_plan(env, qn, dn, known)),
        _ if qn > 2 * windows::length(dn) => Method::Windows(windows::length(dn)),
        _ if dn >= 2 * qn && suits_transform(env, (dn - qn, qn), false) => Method::TopThenProduct,
        Some(lanes) if dn <= 2 * windows::length(qn) => Method::Lanes(lanes),
        _ if qn < SMALL_LIMBS => Method::Basecase,
        Some(_) => Method::TopThenProduct,
        None if dn >= 2 * qn && dn >= 2 * env.thresholds.div.recursive => Method::TopThenProduct,
        None => Method::Normalised,
    }
}

/// Whether enough of the quotient shares one reciprocal to repay it. A quotient under a third of the divisor is
/// better off with one unequal product than with a residual as long as the divisor.
#[inline]
pub fn suits_barrett(env: Env, qn: usize, dn: usize, known: usize) -> bool {
    let from = env.thresholds;
    let longest = from.div.newton / if known > 0 { 2 } else { 1 };
    dn >= from.div.barrett && qn >= longest.min(4 * dn) && 3 * qn >= dn
}

/// Of the six limbs of scratch that each limb of the operands brings, one is left for the outputs of in-place forms.
fn barrett_plan(env: Env, qn: usize, dn: usize, known: usize) -> barrett::Plan {
    barrett::Plan::within(env, (qn, dn), known, true, 5 * (qn.min(8 * dn) + 2 * dn))
}

impl Method {
    /// Divides `n` by `d`.
    #[inline(never)]
    pub fn run(
        self,
        env: Env,
        [q, r]: [&mut [Limb]; 2],
        n: &[Limb],
        d: &[Limb],
        prepared: Prepared,
        space: Space,
    ) {
        let (backend, qn, dn) = (env.backend, q.len(), d.len());
        debug_assert!(qn >= 1 && qn + dn == n.len() + 1 && r.len() == dn && d[dn - 1] != 0);
        let len = move || self.scratch(env, qn, dn, prepared);
        match self {
            Method::Basecase => basecase::div_rem(backend, [q, r], Limbs(n), d, prepared.reciprocals()),
            Method::Lanes(lanes) => lanes.div_rem([q, r], n, d, prepared.digits(d), space),
            Method::TopThenProduct => {
                space.lend(len(), move |scratch| top::then_product(env, [q, r], n, d, scratch))
            }
            Method::Normalised => {
                space.lend(len(), move |scratch| normalised::div_rem(env, [q, r], n, d, scratch))
            }
            Method::Windows(length) => {
                space.lend(len(), move |scratch| {
                    windows::div_rem(env, [q, r], n, d, prepared, length, scratch)
                });
            }
            Method::Barrett(plan) => space.lend(len(), move |scratch| {
                let operands = Operands { n, shift: 0, d, known: prepared.inverse() };
                plan.divide(env, q, qn, Goal::Remainder(r), operands, scratch);
            }),
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize, prepared: Prepared) -> usize {
        match self {
            Method::Basecase => 0,
            Method::Lanes(_) => lanes::division_scratch(qn, dn),
            Method::TopThenProduct => top::product_scratch(env, qn, dn),
            Method::Normalised => normalised::scratch(env, qn, dn),
            Method::Windows(length) => windows::scratch(env, qn, dn, prepared, length),
            Method::Barrett(plan) => plan.scratch(env, dn, prepared.inverse().len(), true),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Method> {
        let methods = [
            basecase::takes(env.backend, qn, dn).then_some(Method::Basecase),
            Lanes::of(env.backend).filter(|_| qn.min(dn) <= lanes::MAX_LIMBS).map(Method::Lanes),
            (dn >= qn + 2).then_some(Method::TopThenProduct),
            (dn >= 2).then_some(Method::Normalised),
            Some(Method::Windows(1 + qn / 3)),
        ];
        methods.into_iter().flatten().chain(barrett::Plan::all(env, qn, dn).map(Method::Barrett))
    }
}

/// Divides by the method that [`choose`] gives.
#[inline(never)]
pub fn div_rem(
    env: Env,
    outputs: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Prepared,
    space: Space,
) {
    inline_div_rem(env, outputs, n, d, prepared, space);
}

/// The same for the public entry, where a call would show in the time of the kernels.
#[cfg_attr(optimised, inline(always))]
pub fn inline_div_rem(
    env: Env,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Prepared,
    space: Space,
) {
    let (qn, dn) = (q.len(), d.len());
    match one_kernel(env, qn, dn) {
        Some(Method::Basecase) => basecase::div_rem(env.backend, [q, r], Limbs(n), d, prepared.reciprocals()),
        Some(Method::Lanes(lanes)) => lanes.div_rem([q, r], n, d, prepared.digits(d), space),
        _ => several_steps(env, qn, dn, prepared.inverse().len()).run(env, [q, r], n, d, prepared, space),
    }
}

/// The same where `d` is known to have at most eight limbs.
#[cfg_attr(optimised, inline(always))]
pub fn by_small(
    env: Env,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Prepared,
    space: Space,
) {
    if q.len() > 2 * SMALL_LIMBS {
        return div_rem(env, [q, r], n, d, prepared, space);
    }
    basecase::by_small(env.backend, [q, r], Limbs(n), d, prepared.reciprocals());
}

/// The scratch of [`div_rem`].
#[inline]
pub fn scratch(env: Env, qn: usize, dn: usize, prepared: Prepared) -> usize {
    choose(env, qn, dn, prepared.inverse().len()).scratch(env, qn, dn, prepared)
}

/// [`div_rem`] where the caller wants one output, or wants them elsewhere: `finish` is given `len` limbs to hold the
/// rest, and the scratch for the division.
#[inline]
pub fn with_temporary<R>(
    env: Env,
    (qn, dn, prepared): (usize, usize, Prepared),
    len: usize,
    space: Space,
    finish: impl FnOnce(&mut [Limb], Space) -> R,
) -> R {
    match [0; SMALL_LIMBS + 1].get_mut(..len) {
        Some(temporary) => finish(temporary, space),
        None => space.lend(len + scratch(env, qn, dn, prepared), |mut scratch| {
            finish(take(&mut scratch, len), Space::Lent(scratch))
        }),
    }
}

/// `r = n % d`. The methods that go through a long quotient in order need not keep it.
pub fn rem(env: Env, r: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared, space: Space) {
    let (qn, dn, known) = (n.len() + 1 - d.len(), d.len(), prepared.inverse());
    if let &[d] = d {
        r[0] = one_limb::rem(env, n, d);
    } else if qn <= LOCAL_QUOTIENT && dn <= LOCAL_QUOTIENT {
        div_rem(env, [&mut [0; LOCAL_QUOTIENT][..qn], r], n, d, prepared, space);
    } else if suits_barrett(env, qn, dn, known.len()) {
        let plan = barrett_plan(env, qn, dn, known.len());
        space.lend(plan.scratch(env, dn, known.len(), true), |scratch| {
            plan.divide(env, &mut [], qn, Goal::Remainder(r), Operands { n, shift: 0, d, known }, scratch);
        });
    } else if qn > 2 * windows::length(dn) {
        let length = windows::length(dn);
        space.lend(windows::scratch(env, qn, dn, prepared, length), |scratch| {
            windows::div_rem(env, [&mut [], r], n, d, prepared, length, scratch);
        });
    } else {
        with_temporary(env, (qn, dn, prepared), qn, space, |q, space| {
            div_rem(env, [q, r], n, d, prepared, space)
        });
    }
}
