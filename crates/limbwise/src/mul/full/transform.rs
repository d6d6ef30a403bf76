//! Products by transforms.
//!
//! A transform gives a product modulo B^m - 1, and m comes in steps of up to a third. A product that is a little longer than
//! a step, by an *excess* of e limbs, need not pay for the next: its residue modulo B^e, from a product of e limbs, makes
//! up the rest. The excess is at most the shorter factor, so the product is at most (B^an - 1)(B^bn - 1), which is below
//! B^e (B^m - 1), and the two residues fix it. The wrapped residue has two forms of zero, but either kind of
//! transform gives 0 for a product of zero. So it is at most the product, which is all that joining the two needs.

use super::choose::{most_scratch, mul as multiply};
use crate::{
    Limb,
    env::Env,
    linear::{long, wrapped},
    mul::cycle::Cycle,
    scratch::take,
};
use limbwise_kernels::{Operand::Output, transform::Second};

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
pub fn cheapest(env: Env, need: Need, fits: &dyn Fn(Cycle) -> bool) -> Option<(Cycle, u64)> {
    let Need { len, shorter, products, transforms } = need;
    let priced = |cycle: Cycle| {
        let (m, from) = (cycle.limbs() as u64, env.thresholds.mul.transform as u64);
        let excess = (len as u64).saturating_sub(m);
        let serves = excess <= (shorter as u64).min(m / 6) && cycle.is_allowed(env, shorter) && fits(cycle);
        // The excess takes three transforms of 2e limbs. Below their threshold other methods take less, in proportion.
        let low = || 6 * excess * (cycle.cost() / m) * (from / 8 + excess).min(from) / from;
        serves.then(|| transforms * cycle.cost() + products * low())
    };
    Cycle::cheapest(env, len, true, &priced)
}

/// The cheapest cycle for one whole product in `room` limbs of scratch, with its cost. A lean product takes less, but is
/// held to the same test. A Fourier product may take up to `spare`, since the next best is much slower.
pub fn for_whole(
    env: Env,
    (an, bn): (usize, usize),
    is_square: bool,
    [room, spare]: [usize; 2],
) -> Option<(Cycle, u64)> {
    let need = Need { len: an + bn, shorter: bn, products: 1, transforms: if is_square { 2 } else { 3 } };
    cheapest(env, need, &|cycle| {
        cycle.scratch(!is_square) <= if let Cycle::Fourier(_) = cycle { room.max(spare) } else { room }
    })
}

/// The cheapest cycle for blocks of the longer factor in `room` limbs of scratch, with its cost.
pub fn for_blocks(env: Env, (an, bn): (usize, usize), room: usize) -> Option<(Cycle, u64)> {
    let priced = |cycle: Cycle| {
        let serves = cycle.is_allowed(env, bn) && blocks_scratch(cycle, bn) <= room;
        serves.then(|| (2 * an.div_ceil(cycle.limbs() - bn) as u64 + 1) * cycle.cost())
    };
    let cheapest = |halves: usize| Cycle::cheapest(env, halves * bn / 2 + 1, false, &priced);
    [3, 6, 12].into_iter().filter_map(cheapest).min_by_key(|best| best.1)
}

/// The scratch of [`mul`] for a product of `len` limbs: the transform's, whose place the excess then takes.
pub fn scratch(env: Env, cycle: Cycle, len: usize, transforms_second: bool) -> usize {
    let e = len.saturating_sub(cycle.limbs());
    cycle.convolve_scratch(env, transforms_second).max(2 * e + most_scratch(env, e, e))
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
    let carry = cycle.convolve(env, x, a, second, scratch);
    if !l.is_empty() {
        wrapped::add(env.backend, x, &carry, 0);
        let (e, (low, scratch)) = (l.len(), scratch.split_at_mut(2 * l.len()));
        multiply(env, low, &a[..e], &b[..e], scratch);
        l.copy_from_slice(&low[..e]);
        wrapped::unwrap(env.backend, r, m);
    }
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
    let (kept, overlap) = (cycle.keep(env, b, &mut scratch), take(&mut scratch, n));
    r[..n].fill(0);
    for (i, a) in a.chunks(block).enumerate() {
        let r = &mut r[i * block..][..a.len() + n];
        overlap.copy_from_slice(&r[..n]);
        mul(env, cycle, r, (a, b), Second::Kept(kept), scratch);
        long::add(env.backend, r, Output, overlap);
    }
}
