//! Products by number-theoretic transforms.
//!
//! A transform gives a product modulo B^m - 1, and m comes in steps of up to a third. A product that is a little longer than
//! a step, by an *excess* of e limbs, need not pay for the next: its residue modulo B^e, from a product of e limbs, makes
//! up the rest. The excess is at most the shorter factor, so the product is at most (B^an - 1)(B^bn - 1), which is below
//! B^e (B^m - 1), and the two residues fix it. The wrapped residue has two forms of zero, but it is a sum of
//! coefficients that are not negative, and carrying around never cancels one. So it is 0 for a product of zero, and at
//! most the product otherwise, which is all that joining the two needs.

use super::choose::{most_scratch, mul as multiply};
use crate::{
    Limb,
    env::Env,
    linear::{passes, wrapped},
    scratch::take,
};
use limbwise_kernels::{
    Operand::Output,
    transform::{Cycle, Kept, Second, Transform},
};

/// What a cycle is chosen for.
#[derive(Clone, Copy)]
pub struct Need {
    /// The limbs that the two residues must cover.
    pub len: usize,
    /// The limbs of the shorter factor.
    pub shorter: usize,
    /// How many products there are.
    pub products: u64,
    /// How many transforms they take in all: three each, or two each and one for a factor that they share.
    pub transforms: u64,
}

/// The cheapest cycle that is exact and that `fits`, with its cost.
pub fn cheapest(env: Env, need: Need, fits: impl Fn(Cycle) -> bool) -> Option<(Cycle, u64)> {
    let Need { len, shorter, products, transforms } = need;
    let priced = |cycle: Cycle| {
        let (m, from) = (cycle.limbs() as u64, env.thresholds.mul.transform as u64);
        let excess = (len as u64).saturating_sub(m);
        let serves = excess <= (shorter as u64).min(m / 6) && is_allowed(env, cycle, shorter) && fits(cycle);
        // The excess takes three transforms of 2e limbs. Below their threshold other methods take less, in proportion.
        let low = || 6 * excess * (cycle.cost() / m) * (from / 8 + excess).min(from) / from;
        serves.then(|| (cycle, transforms * cycle.cost() + products * low()))
    };
    env.cycles(len)
        .flat_map(|cycle| [Some(cycle), cycle.halved()])
        .flatten()
        .filter_map(priced)
        .min_by_key(|best| best.1)
}

/// Whether a cycle is exact for a shorter factor of that many limbs, and within the limit on length.
#[inline]
pub fn is_allowed(env: Env, cycle: Cycle, shorter: usize) -> bool {
    cycle.is_exact(shorter) && cycle.points() <= env.thresholds.most_points
}

/// The cheapest cycle for one whole product in `room` limbs of scratch, with its cost. A lean product takes less, but is
/// held to the same test.
pub fn for_whole(env: Env, (an, bn): (usize, usize), is_square: bool, room: usize) -> Option<(Cycle, u64)> {
    let need = Need { len: an + bn, shorter: bn, products: 1, transforms: if is_square { 2 } else { 3 } };
    cheapest(env, need, |cycle| cycle.scratch(!is_square) <= room)
}

/// The cheapest cycle for blocks of the longer factor in `room` limbs of scratch, with its cost.
pub fn for_blocks(env: Env, (an, bn): (usize, usize), room: usize) -> Option<(Cycle, u64)> {
    let cycles = [3, 6, 12].into_iter().flat_map(|halves| env.cycles(halves * bn / 2 + 1));
    let priced = |cycle: Cycle| (cycle, (2 * an.div_ceil(cycle.limbs() - bn) as u64 + 1) * cycle.cost());
    cycles
        .filter(|&cycle| is_allowed(env, cycle, bn) && blocks_scratch(cycle, bn) <= room)
        .map(priced)
        .min_by_key(|best| best.1)
}

/// Whether the products of [`convolve`] on that cycle hold one prime's residues in memory at a time, for a little more work.
#[inline]
fn is_lean(env: Env, cycle: Cycle) -> bool {
    cycle.scratch(true) >= env.thresholds.lean_scratch
}

/// The scratch of [`convolve`].
pub fn cycle_scratch(env: Env, cycle: Cycle, transforms_second: bool) -> usize {
    if is_lean(env, cycle) { cycle.lean_scratch(transforms_second) } else { cycle.scratch(transforms_second) }
}

/// Fills `r` from the bottom of the cyclic product, and returns what carries out.
#[inline(never)]
pub fn convolve(
    env: Env,
    cycle: Cycle,
    r: &mut [Limb],
    a: &[Limb],
    b: Second,
    scratch: &mut [Limb],
) -> [Limb; 3] {
    let transform = Transform::of(env.backend);
    if is_lean(env, cycle) {
        transform.multiply_lean(cycle, r, a, b, scratch)
    } else {
        transform.multiply(cycle, a, b, scratch).join(r, 0)
    }
}

/// The scratch of [`mul`] for a product of `len` limbs: the transform's, whose place the excess then takes.
pub fn scratch(env: Env, cycle: Cycle, len: usize, transforms_second: bool) -> usize {
    let e = len.saturating_sub(cycle.limbs());
    cycle_scratch(env, cycle, transforms_second).max(2 * e + most_scratch(env, e, e))
}

/// `r = a * b`, where `second` stands for `b`.
#[inline(never)]
pub fn mul(
    env: Env,
    cycle: Cycle,
    r: &mut [Limb],
    (a, b): (&[Limb], &[Limb]),
    second: Second,
    scratch: &mut [Limb],
) {
    let m = cycle.limbs().min(r.len());
    let (x, l) = r.split_at_mut(m);
    let carry = convolve(env, cycle, x, a, second, scratch);
    if !l.is_empty() {
        wrapped::add(env.backend, x, &carry, 0);
        let (e, (low, scratch)) = (l.len(), scratch.split_at_mut(2 * l.len()));
        multiply(env, low, &a[..e], &b[..e], scratch);
        l.copy_from_slice(&low[..e]);
        wrapped::unwrap(env.backend, r, m);
    }
}

/// Transforms `b` into the front of `storage`, with [`Cycle::keeping_scratch`] in the rest.
pub fn keep<'a>(env: Env, cycle: Cycle, b: &[Limb], storage: &mut &'a mut [Limb]) -> Kept<'a> {
    let words = take(storage, cycle.kept_len());
    Transform::of(env.backend).keep(cycle, words, b, storage)
}

/// The scratch of [`in_blocks`]: the shorter factor's transform, the overlap of two blocks, and one product's.
pub fn blocks_scratch(cycle: Cycle, bn: usize) -> usize {
    cycle.kept_len() + bn + cycle.scratch(false)
}

/// `r = a * b` for a cycle that is longer than `b`, which is transformed once for all blocks of `a`.
///
/// Invariant: after each block, `r` holds the product of `b` with the blocks so far.
#[inline(never)]
pub fn in_blocks(
    env: Env,
    cycle: Cycle,
    r: &mut [Limb],
    (a, b): (&[Limb], &[Limb]),
    mut scratch: &mut [Limb],
) {
    let (n, block) = (b.len(), cycle.limbs() - b.len());
    let (kept, overlap) = (keep(env, cycle, b, &mut scratch), take(&mut scratch, n));
    r[..n].fill(0);
    for (i, a) in a.chunks(block).enumerate() {
        let r = &mut r[i * block..][..a.len() + n];
        overlap.copy_from_slice(&r[..n]);
        mul(env, cycle, r, (a, b), Second::Kept(kept), scratch);
        passes::add(env.backend, r, Output, overlap);
    }
}
