//! Which method finds a quotient of `qn` limbs and the remainder, for a divisor of `dn`.

use super::{normalised, one_step, top, windows};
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
};
use limbwise_kernels::{
    Divider,
    Operand::Limbs,
    lanes::{self, Lanes},
    quotient::{self, Medium, SMALL_LIMBS},
};

/// A way to find quotient and remainder.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The kernel for a divisor of one limb.
    OneLimb,
    /// For a quotient of one limb: a divide instruction and a row.
    OneStep(Divider),
    /// The kernel that keeps a remainder of 2 to 8 limbs in registers.
    Registers,
    /// The kernel that normalises onto its own stack, and divides in one call.
    OneCall(Medium),
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// For a quotient under 8 limbs: divides by the top of the divisor, and takes the rest off by rows.
    TopThenRows,
    /// For a longer quotient that is still much shorter than the divisor: the same with one product.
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
    if dn == 1 {
        Some(Method::OneLimb)
    } else if let Some(divider) = Divider::of(env.backend).filter(|_| qn == 1) {
        Some(Method::OneStep(divider))
    } else if dn <= SMALL_LIMBS && qn <= 2 * SMALL_LIMBS {
        Some(Method::Registers)
    } else if let Some(lanes) = whole_on_lanes(env, qn, dn) {
        (qn + dn <= windows::length(0)).then_some(Method::Lanes(lanes))
    } else if dn <= SMALL_LIMBS {
        Some(Method::Registers)
    } else if let Some(kernel) =
        Medium::of(env.backend, qn, dn).filter(|_| dn < 2 * env.thresholds.div_recursive)
    {
        Some(Method::OneCall(kernel))
    } else {
        (qn < SMALL_LIMBS).then_some(Method::TopThenRows)
    }
}

/// The second half.
fn several_steps(env: Env, qn: usize, dn: usize, known: usize) -> Method {
    match whole_on_lanes(env, qn, dn) {
        _ if suits_barrett(env, qn, dn, known) => Method::Barrett(barrett_plan(env, qn, dn, known)),
        _ if qn > 2 * windows::length(dn) => Method::Windows(windows::length(dn)),
        _ if dn >= 2 * qn && suits_transform(env, (dn - qn, qn), false) => Method::TopThenProduct,
        Some(lanes) if dn <= 2 * windows::length(qn) => Method::Lanes(lanes),
        _ if qn < SMALL_LIMBS => Method::TopThenRows,
        Some(_) => Method::TopThenProduct,
        None if dn >= 2 * qn && dn >= 2 * env.thresholds.div_recursive => Method::TopThenProduct,
        None => Method::Normalised,
    }
}

/// Whether enough of the quotient shares one reciprocal to repay it. A quotient under a third of the divisor is
/// better off with one unequal product than with a residual as long as the divisor.
#[inline]
pub fn suits_barrett(env: Env, qn: usize, dn: usize, known: usize) -> bool {
    let from = env.thresholds;
    let longest = from.div_newton / if known > 0 { 2 } else { 1 };
    dn >= from.div_barrett && qn >= longest.min(4 * dn) && 3 * qn >= dn
}

/// Of the six limbs of scratch that each limb of the operands brings, one is left for the outputs of in-place forms.
fn barrett_plan(env: Env, qn: usize, dn: usize, known: usize) -> barrett::Plan {
    barrett::Plan::within(env, (qn, dn), known, true, 5 * (qn.min(8 * dn) + 2 * dn))
}

impl Method {
    /// Divides `n` by `d`.
    #[cfg_attr(optimised, inline(always))]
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
            Method::OneLimb => r[0] = quotient::div_1(backend, q, Limbs(n), d[0], prepared.one_limb()),
            Method::OneStep(divider) => q[0] = one_step::div_rem(backend, divider, r, n, d),
            Method::Registers => quotient::div_small(backend, q, r, n, d, prepared.wide()),
            Method::OneCall(kernel) => kernel.div_rem([q, r], n, d, prepared.wide()),
            Method::Lanes(lanes) => lanes.div_rem([q, r], n, d, prepared.digits(), space),
            Method::TopThenRows => top::then_rows(backend, [q, r], n, d, prepared),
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
    #[inline]
    pub fn scratch(self, env: Env, qn: usize, dn: usize, prepared: Prepared) -> usize {
        match self {
            Method::OneLimb
            | Method::OneStep(_)
            | Method::Registers
            | Method::OneCall(_)
            | Method::TopThenRows => 0,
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
            (dn == 1).then_some(Method::OneLimb),
            Divider::of(env.backend).filter(|_| qn == 1 && dn >= 2).map(Method::OneStep),
            (2..=SMALL_LIMBS).contains(&dn).then_some(Method::Registers),
            Medium::of(env.backend, qn, dn).map(Method::OneCall),
            Lanes::of(env.backend).filter(|_| qn.min(dn) <= lanes::MAX_LIMBS).map(Method::Lanes),
            (qn < SMALL_LIMBS && dn > qn).then_some(Method::TopThenRows),
            (dn >= qn + 2).then_some(Method::TopThenProduct),
            (dn >= 2).then_some(Method::Normalised),
            Some(Method::Windows(1 + qn / 3)),
        ];
        methods.into_iter().flatten().chain(barrett::Plan::all(env, qn, dn).map(Method::Barrett))
    }
}

/// Divides by the method that [`choose`] gives.
#[cfg_attr(optimised, inline(always))]
pub fn div_rem(env: Env, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb], prepared: Prepared, space: Space) {
    #[inline(never)]
    fn longer(
        env: Env,
        q: &mut [Limb],
        r: &mut [Limb],
        n: &[Limb],
        d: &[Limb],
        prepared: Prepared,
        space: Space,
    ) {
        several_steps(env, q.len(), d.len(), prepared.inverse().len()).run(
            env,
            [q, r],
            n,
            d,
            prepared,
            space,
        );
    }

    match one_kernel(env, q.len(), d.len()) {
        Some(method) => method.run(env, [q, r], n, d, prepared, space),
        None => longer(env, q, r, n, d, prepared, space),
    }
}

/// The scratch of [`div_rem`].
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
    if suits_barrett(env, qn, dn, known.len()) {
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
