//! Which method multiplies which shape. Lengths are `(an, bn)`, with `an >= bn >= 1`.

use super::{blocks, factors::Factors, karatsuba, toom, transform};
use crate::{
    Context, Limb,
    env::Env,
    linear::passes,
    mul::cycle::Cycle,
    scratch::{Space, scratch_len},
    thresholds::LANES_BLOCK,
};
use limbwise_kernels::{
    lanes::{self, Lanes},
    product::{self as basecase, tiny},
    transform::Second,
};

/// A way to compute a full product or square.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The scalar quadratic kernel.
    Basecase,
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// Three products of halves.
    Karatsuba,
    /// Toom's method, in parts of this many limbs.
    Toom(usize),
    /// This many limbs of the longer factor at a time.
    Blocks(usize),
    /// One transform of each factor.
    Transform(Cycle),
    /// One transform of the shorter factor, for all blocks of the longer.
    TransformBlocks(Cycle),
}

/// The method for factors of these lengths, within [`most_scratch`].
#[cfg_attr(optimised, inline(always))]
pub fn choose(env: Env, lengths: (usize, usize), is_square: bool) -> Method {
    choose_with(env, lengths, is_square, 0)
}

/// The same where `spare` limbs of scratch are at hand, which may be more.
#[cfg_attr(optimised, inline(always))]
fn choose_with(env: Env, (an, bn): (usize, usize), is_square: bool, spare: usize) -> Method {
    let from = env.thresholds.product(is_square);
    // Karatsuba's method has shortcuts for equal factors. Others need a few limbs more to repay it.
    if bn < from.karatsuba || (an != bn && bn - from.karatsuba < (from.karatsuba / 4).min(6)) {
        return match whole_on_lanes(env, (an, bn), is_square) {
            None => Method::Basecase,
            Some(_) if an > 2 * LANES_BLOCK.max(bn) => Method::Blocks(LANES_BLOCK.max(bn)),
            Some(lanes) => Method::Lanes(lanes),
        };
    }
    if is_karatsuba(env, (an, bn), is_square) {
        return Method::Karatsuba;
    }
    by_transforms(env, (an, bn), is_square, spare).unwrap_or_else(|| by_splitting(env, (an, bn), is_square))
}

/// Whether the factors are equally long, and in the range of Karatsuba's method.
#[inline]
pub fn is_karatsuba(env: Env, (an, bn): (usize, usize), is_square: bool) -> bool {
    let from = env.thresholds.product(is_square);
    an == bn && (from.karatsuba..from.toom3.min(from.transform)).contains(&bn)
}

/// Whether transforms beat splitting. They gain on unequal factors, and on very unequal ones serve from 5/13 of the size.
#[inline]
pub fn suits_transform(env: Env, (an, bn): (usize, usize), is_square: bool) -> bool {
    let (an, bn, from) =
        (an.min(16 * bn) as u128, bn as u128, env.thresholds.product(is_square).transform as u128);
    13 * an * bn >= from * (5 * an + 8 * bn)
}

/// The cheaper of the two methods on transforms, if they suit. Beyond the longest cycle neither serves, and the product
/// is split until one does.
fn by_transforms(env: Env, (an, bn): (usize, usize), is_square: bool, spare: usize) -> Option<Method> {
    if !suits_transform(env, (an, bn), is_square) {
        return None;
    }
    let room = most_scratch(env, an, bn);
    let whole = transform::for_whole(env, (an, bn), is_square, [room, spare])
        .map(|(cycle, cost)| (Method::Transform(cycle), cost));
    let blocks = if an >= 2 * bn { transform::for_blocks(env, (an, bn), room) } else { None };
    let blocks = blocks.map(|(cycle, cost)| (Method::TransformBlocks(cycle), cost));
    whole.into_iter().chain(blocks).min_by_key(|best| best.1).map(|best| best.0)
}

/// The split whose parts come out most nearly equal.
fn by_splitting(env: Env, (an, bn): (usize, usize), is_square: bool) -> Method {
    let from = env.thresholds.product(is_square);
    // Toom's evaluations cost more than Karatsuba's, but on uneven shapes they repay that from half the size.
    let uneven_toom = 2 * bn >= from.toom3;
    let parts = match 100 * an as u64 / bn as u64 {
        250.. if uneven_toom => return Method::Blocks(2 * bn),
        ..112 if bn >= from.toom6 => (6, 6),
        ..130 if bn >= from.toom6 => (7, 6),
        ..152 if bn >= from.toom6 => (7, 5),
        ..182 if bn >= from.toom6 => (8, 5),
        ..216 if bn >= from.toom6 => (8, 4),
        _ if bn >= from.toom6 => (9, 4),
        ..125 if bn >= from.toom4 => (4, 4),
        ..125 if bn >= from.toom3 => (3, 3),
        ..133 if bn < from.toom3 => return Method::Karatsuba,
        ..150 if !uneven_toom => return Method::Karatsuba,
        _ if !uneven_toom => return Method::Blocks(bn),
        ..175 => (3, 2),
        _ => (4, 2),
    };
    // At the edge of a split's range, rounding can leave a top part empty.
    let otherwise = if 2 * an < 3 * bn { Method::Karatsuba } else { Method::Blocks(bn) };
    toom::part_len((an, bn), parts).map_or(otherwise, Method::Toom)
}

/// The lanes, if they serve a whole product of these lengths.
#[cfg_attr(optimised, inline(always))]
pub fn whole_on_lanes(env: Env, lengths: (usize, usize), is_square: bool) -> Option<Lanes> {
    Lanes::for_whole_product(env.backend, lengths, env.thresholds.product(is_square).lanes)
}

/// The lanes, if they serve a whole product of these lengths without scratch.
#[cfg_attr(optimised, inline(always))]
pub fn in_registers(env: Env, lengths: (usize, usize), is_square: bool) -> Option<Lanes> {
    Lanes::of(env.backend).filter(|_| lengths.0 <= lanes::REGISTER_LIMBS)?;
    whole_on_lanes(env, lengths, is_square)
}

/// A quick test that [`choose`] gives [`Method::Basecase`]. It misses some unequal factors at Karatsuba's threshold.
#[cfg_attr(optimised, inline(always))]
pub fn is_basecase(env: Env, lengths: (usize, usize), is_square: bool) -> bool {
    lengths.1 < env.thresholds.product(is_square).karatsuba
        && whole_on_lanes(env, lengths, is_square).is_none()
}

impl Method {
    /// `r = a * b`.
    #[cfg_attr(optimised, inline(always))]
    pub fn run(self, env: Env, r: &mut [Limb], factors: Factors, space: Space) {
        let ((a, b), is_square) = (factors.pair(), factors.is_square());
        debug_assert!(r.len() == a.len() + b.len() && a.len() >= b.len() && !b.is_empty());
        let len = move || self.scratch(env, factors.lengths(), is_square);
        match self {
            Method::Basecase if is_square => basecase::sqr(env.backend, r, a),
            Method::Basecase => basecase::mul(env.backend, r, a, b),
            Method::Lanes(lanes) if is_square => lanes.sqr(r, a, space),
            Method::Lanes(lanes) => lanes.mul(r, a, b, space),
            Method::Karatsuba => space.lend(len(), move |scratch| karatsuba::mul(env, r, factors, scratch)),
            Method::Toom(part) => space.lend(len(), move |scratch| toom::mul(env, r, factors, part, scratch)),
            Method::Blocks(block) => {
                space.lend(len(), move |scratch| blocks::mul(env, r, (a, b), block, scratch))
            }
            Method::Transform(cycle) => {
                let second = if is_square { Second::Same } else { Second::Limbs(b) };
                space.lend(len(), move |scratch| transform::mul(env, cycle, r, (a, b), second, scratch));
            }
            Method::TransformBlocks(cycle) => {
                space.lend(len(), move |scratch| transform::in_blocks(env, cycle, r, (a, b), scratch))
            }
        }
    }

    /// The scratch that it takes.
    #[cfg_attr(optimised, inline(always))]
    pub fn scratch(self, env: Env, (an, bn): (usize, usize), is_square: bool) -> usize {
        match self {
            Method::Basecase => 0,
            Method::Lanes(_) if an <= lanes::REGISTER_LIMBS => 0,
            Method::Lanes(_) => lanes::product_scratch(an + bn),
            Method::Karatsuba => karatsuba::scratch(env, (an, bn), is_square),
            Method::Toom(part) => toom::scratch(env, (an, bn), part),
            Method::Blocks(block) => blocks::scratch(env, block, bn),
            Method::Transform(cycle) => transform::scratch(env, cycle, an + bn, !is_square),
            Method::TransformBlocks(cycle) => transform::blocks_scratch(cycle, bn),
        }
    }

    /// Every method that takes these lengths.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, (an, bn): (usize, usize)) -> impl Iterator<Item = Method> {
        let parts = toom::PARTS.into_iter().filter_map(move |parts| toom::part_len((an, bn), parts));
        [Method::Basecase]
            .into_iter()
            .chain(Lanes::of(env.backend).filter(|_| bn <= lanes::MAX_LIMBS).map(Method::Lanes))
            .chain(karatsuba::accepts(an, bn).then_some(Method::Karatsuba))
            .chain(parts.map(Method::Toom))
            .chain([bn / 2 + 1, bn, 2 * bn].into_iter().filter(move |&block| block < an).map(Method::Blocks))
            .chain(Cycle::all(env, an.max((an + bn).div_ceil(2))).map(Method::Transform))
            .chain(Cycle::all(env, bn + 1).map(Method::TransformBlocks))
    }
}

/// `r = a * b` for a caller outside the crate, whose factors may be empty or in either order. The shapes that one kernel
/// takes are found here, inline, since a call to [`choose`] would show in their time.
#[cfg_attr(optimised, inline(always))]
pub fn public_mul(context: &mut Context, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    if tiny::takes(a, b) {
        return tiny::mul(r, a, b);
    }
    let (a, b) = basecase::longer_first(a, b);
    if basecase::is_narrow(a, b) {
        return basecase::mul_narrow(context.backend(), r, a, b);
    }
    // No backend has anything faster for so few rows or limbs.
    if (1..=3).contains(&b.len()) || (a.len() <= basecase::STRAIGHT_SQR && !b.is_empty()) {
        return basecase::mul(context.backend(), r, a, b);
    }
    let (env, lengths) = (context.env(), (a.len(), b.len()));
    match in_registers(env, lengths, false) {
        _ if b.is_empty() || core::ptr::eq(a, b) => structured(context.reborrow(), r, a, b),
        Some(lanes) => lanes.mul_in_registers(r, a, b),
        None if is_basecase(env, lengths, false) => basecase::mul(env.backend, r, a, b),
        None => structured(context.reborrow(), r, a, b),
    }
}

/// The same where the product may be empty or a square, or repay a look for low zero limbs. `a` is the longer.
#[inline(never)]
fn structured(mut context: Context, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (env, space) = context.begin(r.len());
    match (a, b) {
        (_, []) => passes::clear(r),
        _ if core::ptr::eq(a, b) => public_sqr(env, r, a, space),
        ([0, ..], _) | (_, [0, ..]) => {
            let [a, b] = [a, b].map(|x| &x[passes::low_zeros(x).min(x.len() - 1)..]);
            let (zeros, r) = r.split_at_mut(r.len() - a.len() - b.len());
            passes::clear(zeros);
            product_in(env, r, Factors::of(a, b), space);
        }
        _ => product_in(env, r, Factors::Two(a, b), space),
    }
}

/// `r = a * a` likewise.
#[cfg_attr(optimised, inline(always))]
pub fn public_sqr(env: Env, r: &mut [Limb], a: &[Limb], space: Space) {
    match a.len() {
        3..=basecase::STRAIGHT_SQR => basecase::sqr(env.backend, r, a),
        1 | 2 => tiny::mul(r, a, a),
        0 => {}
        n => match in_registers(env, (n, n), true) {
            Some(lanes) => lanes.sqr_in_registers(r, a),
            None if is_basecase(env, (n, n), true) => basecase::sqr(env.backend, r, a),
            None => product_in(env, r, Factors::Square(a), space),
        },
    }
}

/// `r = a * b`, by the method that [`choose`] gives.
#[inline(never)]
pub fn product_in(env: Env, r: &mut [Limb], factors: Factors, space: Space) {
    let spare = space.lent().map_or(scratch_len(r.len()), <[Limb]>::len);
    choose_with(env, factors.lengths(), factors.is_square(), spare).run(env, r, factors, space);
}

/// [`product_in`] for another method, which has set [`most_scratch`] aside.
#[inline(never)]
pub fn product(env: Env, r: &mut [Limb], factors: Factors, scratch: &mut [Limb]) {
    if is_basecase(env, factors.lengths(), factors.is_square()) {
        return Method::Basecase.run(env, r, factors, Space::Lent(scratch));
    }
    product_in(env, r, factors, Space::Lent(scratch));
}

/// [`product`] of two factors in either order.
#[inline]
pub fn mul(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    product(env, r, Factors::of(a, b), scratch);
}

/// Scratch that suffices for any product or square whose factors have at most these lengths, in either order.
///
/// Methods that recurse set this aside for their smaller products. That is an induction: each method's own need,
/// plus this bound for its parts, is within this bound for the whole.
#[inline]
pub fn most_scratch(env: Env, an: usize, bn: usize) -> usize {
    let (an, bn) = (an.max(bn), an.min(bn));
    // The scalar kernels need none, nor do lanes in registers.
    let needs_none = |lengths: (usize, usize), is_square| {
        lengths.1 < env.thresholds.product(is_square).karatsuba
            && (lengths.0 <= lanes::REGISTER_LIMBS || is_basecase(env, lengths, is_square))
    };
    if needs_none((an, bn), false) && needs_none((bn, bn), true) {
        return 0;
    }
    // A longer factor than this is taken in blocks.
    most_scratch_in_all(env, an.min(8 * bn + 2 * LANES_BLOCK) + bn, bn)
}

/// The same for factors of `limbs` limbs in all, the shorter of which has at most `bn`.
#[inline]
pub fn most_scratch_in_all(env: Env, limbs: usize, bn: usize) -> usize {
    let (mul, sqr) = (&env.thresholds.mul, &env.thresholds.sqr);
    let has_toom = 2 * bn >= mul.toom3 || 3 * bn >= mul.transform || bn >= sqr.toom3.min(sqr.transform);
    // Karatsuba's method takes 2n for halves of n limbs, and its factors have 3n or more. So f limbs of scratch for
    // each limb of the factors suffice if 2n + 2n f <= 3n f, which is f >= 2. Lanes need 3, and Toom's splits up to 5.
    // Transforms are chosen among those that fit this bound.
    match (has_toom, Lanes::of(env.backend)) {
        (false, None) => 2 * limbs,
        (false, Some(_)) => 3 * limbs + 48,
        (true, _) => 5 * limbs + 48,
    }
}
