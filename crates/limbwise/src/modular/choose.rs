//! Which method computes a power, in the scratch that there is room for.

use super::{
    blocks,
    form::Form,
    power_of_two,
    split::{self, Parts},
    two_chains,
    whole::{Plan, Steps},
};
use crate::{
    Limb,
    env::Env,
    linear::{bits::bit_len, passes},
    scratch::Space,
};
use core::iter::successors;

/// The operands of a power. The exponent is at least 1 and m at least 2, and neither has leading zeros.
#[derive(Clone, Copy)]
pub struct Power<'a> {
    /// From one limb to as many as m. It need not be below m.
    pub base: &'a [Limb],
    /// The exponent.
    pub exponent: &'a [Limb],
    /// The modulus.
    pub m: &'a [Limb],
}

/// A way to compute a power.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// For a modulus of one limb.
    OneLimb,
    /// For an odd modulus of two.
    TwoLimbs,
    /// Windows modulo the whole of m.
    Whole(Plan),
    /// For an even m: this plan modulo its odd part, and windows of this width modulo its power of two.
    Split(Plan, u32),
    /// In the least scratch: products by this many limbs at a time.
    Blocks(usize),
}

/// The fastest method that takes at most `room` limbs of scratch, and how many it takes.
#[inline]
pub fn choose(env: Env, power: Power, room: usize) -> (Method, usize) {
    let best = fastest(env, power);
    match best.scratch(env, power) {
        len if len <= room => (best, len),
        _ => within(env, power, best, room),
    }
}

#[inline]
fn fastest(env: Env, power: Power) -> Method {
    let Power { base, exponent, m } = power;
    let plan = |form, n| Plan { form, steps: Steps::choose(env, n, base, exponent) };
    match m {
        [_] => Method::OneLimb,
        [low, _] if low % 2 == 1 => Method::TwoLimbs,
        _ if is_brief(power) => Method::Whole(plan(Form::Division, m.len())),
        [low, ..] if low % 2 == 1 => Method::Whole(plan(Form::for_powers(env, m.len()), m.len())),
        _ => {
            let Parts { twos, odd_len, .. } = Parts::of(m);
            Method::Split(plan(Form::for_powers(env, odd_len), odd_len), power_of_two::width(exponent, twos))
        }
    }
}

/// From this many limbs, the time of a product goes by its lengths rather than by its call.
const LONG_MODULUS: usize = 16;

/// Whether so few products need reducing that no form repays its set-up: those of an exponent up to 2, or 4 for an even
/// modulus, or of a power that is at most twice as long as the modulus.
///
/// Without a form the powers of a short base stay short at first. Modulo a long m those squarings are nearly free, which
/// repays divisions for the others if they are at most a third of all.
#[inline]
fn is_brief(Power { base, exponent, m }: Power) -> bool {
    let &[exponent] = exponent else { return false };
    // Low products are cheaper than divisions, so a modulus that is mostly a power of two always repays its split.
    let is_mostly_twos = m[0] % 2 == 0 && 2 * passes::low_zeros(m) > m.len();
    let most = if is_mostly_twos { 1 } else { 4 - 2 * (m[0] % 2) };
    if exponent <= most || exponent.saturating_mul(base.len() as u64) <= 2 * m.len() as u64 {
        return true;
    }
    // Each squaring that is reduced doubles the length that the power would have had.
    let reduced = if is_mostly_twos { 0 } else { exponent.ilog2() / 3 };
    m.len() >= LONG_MODULUS && exponent.saturating_mul(bit_len(base)) >> reduced <= 64 * m.len() as u64
}

/// The rest of [`choose`]: ever narrower windows in the best form, then without its kept transforms, then in the form
/// without constants, and then ever shorter blocks.
#[cold]
fn within(env: Env, power: Power, best: Method, room: usize) -> (Method, usize) {
    let n = power.m.len();
    let plain = Method::Whole(Plan {
        form: Form::Division,
        steps: Steps::choose(env, n, power.base, power.exponent),
    });
    let unkept = match best {
        Method::Whole(plan @ Plan { form: Form::Kept, .. }) => {
            Some(Method::Whole(Plan { form: Form::Barrett, ..plan }))
        }
        Method::Split(plan @ Plan { form: Form::Kept, .. }, width) => {
            Some(Method::Split(Plan { form: Form::Barrett, ..plan }, width))
        }
        _ => None,
    };
    let windows = [Some(best), unkept, Some(plain)]
        .into_iter()
        .flat_map(|method| successors(method, |method| method.leaner()));
    let blocks = successors(Some(n), |&k| (k > 1).then_some(k / 2)).map(Method::Blocks);
    let mut methods = windows.chain(blocks).map(|method| (method, method.scratch(env, power)));
    methods.find(|&(_, len)| len <= room).expect("blocks of one limb fit any scratch that is allowed")
}

impl Method {
    /// The same with a smaller table, if it has one.
    fn leaner(self) -> Option<Method> {
        match self {
            Method::Whole(plan) => plan.leaner().map(Method::Whole),
            Method::Split(plan, 1) => plan.leaner().map(|plan| Method::Split(plan, 1)),
            Method::Split(plan, width) => Some(Method::Split(plan.leaner().unwrap_or(plan), width - 1)),
            Method::OneLimb | Method::TwoLimbs | Method::Blocks(_) => None,
        }
    }

    /// Puts the power into `r`, which is as long as m.
    #[inline]
    pub fn run(self, env: Env, r: &mut [Limb], power: Power, scratch: &mut [Limb]) {
        match self {
            Method::OneLimb => {
                r[0] = two_chains::one_limb(env.backend, power.base[0], power.exponent, power.m[0])
            }
            Method::TwoLimbs => two_chains::two_limbs(env.backend, r, power.base, power.exponent, power.m),
            Method::Whole(plan) => plan.run(env, r, power, scratch),
            Method::Split(odd, width) => split::power(env, r, power, odd, width, scratch),
            Method::Blocks(k) => blocks::power(env, r, power, k, scratch),
        }
    }

    /// The scratch that it takes.
    #[inline]
    pub fn scratch(self, env: Env, power: Power) -> usize {
        match self {
            Method::OneLimb | Method::TwoLimbs => 0,
            Method::Whole(plan) => plan.scratch(env, power.m.len(), power.base.len()),
            Method::Split(odd, width) => split::scratch(env, power, odd, width),
            Method::Blocks(k) => blocks::scratch(env, power.m.len(), k),
        }
    }

    /// Every method that takes these operands, with windows of `width` bits in its tables.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, Power { base, m, .. }: Power, width: u32) -> impl Iterator<Item = Method> {
        let (n, is_odd, steps) = (m.len(), m[0] % 2 == 1, [Some(Steps::Table(width)), Steps::by_limb(base)]);
        let plans = move |n, is_odd| {
            Form::all(env, n, is_odd)
                .chain(super::barrett::Transforms::of(env, n).map(|_| Form::Kept))
                .flat_map(move |form| steps.into_iter().flatten().map(move |steps| Plan { form, steps }))
        };
        let splits = plans(Parts::of(m).odd_len, true).map(move |plan| Method::Split(plan, width));
        (plans(n, is_odd).map(Method::Whole))
            .chain(splits.filter(move |_| !is_odd))
            .chain([n, n / 3 + 1].map(Method::Blocks))
            .chain((n == 1).then_some(Method::OneLimb))
            .chain((n == 2 && is_odd).then_some(Method::TwoLimbs))
    }
}

/// `r = base^exponent mod m`, by the method that [`choose`] gives.
#[inline]
pub fn power(env: Env, r: &mut [Limb], power: Power, room: usize, space: Space) {
    match choose(env, power, room) {
        (method, 0) => method.run(env, r, power, &mut []),
        (method, len) => space.lend(len, |scratch| method.run(env, r, power, scratch)),
    }
}
