//! The rounds of a division, each of which finds one block of the quotient. The parent module has the invariant.
//!
//! There are two orders of the same multiply-adds. By rows, a block is multiplied by all of D before the next round
//! ends, which slides each vector of D to eight positions. By diagonals, a vector of columns is summed for all blocks at once,
//! when an estimate first needs it. That slides far less, but takes more instructions in each round.
//!
//! At 24 limbs, and for a short quotient, diagonals are about a tenth slower than rows.

#![forbid(unsafe_code)]

use super::estimate::Estimator;
use crate::{
    Limb,
    lanes::{
        diagonal::{Diagonal, Halves},
        simd::{LANES, Simd, for_each_lane},
    },
    rarely, thresholds,
};

/// Replaces the top of `w` by the quotient's blocks, leaving the vectors below `cut` out of date. `d` starts
/// with its vector of zeros.
#[cfg_attr(optimised, inline(always))]
pub fn divide<S: Simd>(s: S, w: &mut [Limb], d: &[Limb], estimator: &Estimator<S>, cut: usize) {
    let nv = d.len() / LANES - 1;
    let mv = w.len() / LANES - nv;
    if nv.min(mv) < thresholds::DIAGONALS {
        by_rows(s, w, d, estimator, cut);
    } else {
        by_diagonals(s, w, &d[LANES..], estimator, cut);
    }
}

/// [`divide`] by rows.
#[cfg_attr(optimised, inline(always))]
fn by_rows<S: Simd>(s: S, w: &mut [Limb], d: &[Limb], estimator: &Estimator<S>, cut: usize) {
    let nv = d.len() / LANES - 1;
    let mv = w.len() / LANES - nv;
    let (mut top, mut next) = (s.load(&w[LANES * (nv + mv - 1)..]), s.load(&w[LANES * (nv + mv - 2)..]));
    let (d_low, d_top) = (&d[..LANES * (nv - 1)], &d[LANES * (nv - 2)..]);
    let mut digits = [s.splat(0); LANES];
    for m in (0..mv).rev() {
        // The estimate is a long chain of latencies. The rest of the previous row comes after it, and fills it.
        let (block, carry) = estimator.block(s, top, next);
        if m + 1 < mv {
            let skipped = LANES * cut.saturating_sub(m + 1).min(nv - 2);
            add_row(s, &mut w[LANES * (m + 1) + skipped..], &d_low[skipped..], &digits);
        }
        let w = &mut w[LANES * m..LANES * (m + nv + 1)];
        s.store(&mut w[LANES * nv..], block);
        if carry {
            take_carry(s, w, &d[LANES..], cut.saturating_sub(m));
        }
        if m == 0 && cut > 0 {
            return;
        }
        for_each_lane!(J, { digits[J] = s.broadcast(block, J) });
        let (d0, d1, d2) = (s.load(d_top), s.load(&d_top[LANES..]), s.load(&d_top[2 * LANES..]));
        top = add_vector(s, &mut w[LANES * (nv - 1)..], d1, d2, &digits);
        next = add_vector(s, &mut w[LANES * (nv - 2)..], d0, d1, &digits);
    }
    add_row(s, w, d_low, &digits);
}

/// [`divide`] by diagonals, where `d` has no vector of zeros.
///
/// An estimate reads only the top two vectors of R. So only the top two vectors of D meet a block at once.
#[cfg_attr(optimised, inline(always))]
fn by_diagonals<S: Simd>(s: S, w: &mut [Limb], d: &[Limb], estimator: &Estimator<S>, cut: usize) {
    let nv = d.len() / LANES;
    let mv = w.len() / LANES - nv;
    let (mut top, mut next) = (s.load(&w[LANES * (nv + mv - 1)..]), s.load(&w[LANES * (nv + mv - 2)..]));
    let (d_low, d_top) = d.split_at(LANES * (nv - 2));
    let (d_next, d_top) = (s.load(d_top), s.load(&d_top[LANES..]));
    let mut above = Diagonal::zero(s);
    for m in (0..mv).rev() {
        let (block, carry) = estimator.block(s, top, next);
        s.store(&mut w[LANES * (m + nv)..], block);
        if carry {
            take_carry(s, &mut w[LANES * m..], d, cut.saturating_sub(m));
        }
        if m == 0 && cut > 0 {
            return;
        }
        let (r, blocks) = w.split_at_mut(LANES * (m + nv));
        // Vector m + nv - 2 takes two diagonals of the products with `d_low`: its own, which is `above`, and what
        // spills from the one below.
        let below = sum_diagonal(s, d_low, blocks);
        let mut digits = [block; LANES];
        for_each_lane!(J, { digits[J] = s.splat(blocks[J]) });
        let (r_next, r_top) = r[LANES * (m + nv - 2)..].split_at_mut(LANES);
        top = add_vector(s, r_top, d_next, d_top, &digits);
        next = s.add(add_vector(s, r_next, s.splat(0), d_next, &digits), above.columns(s, &below));
        s.store(r_next, next);
        above = below;
    }

    let (r, blocks) = w.split_at_mut(LANES * nv);
    for (k, columns) in r[..d_low.len()].chunks_exact_mut(LANES).enumerate().rev() {
        let below = sum_diagonal(s, &d_low[..LANES * k], blocks);
        s.store(columns, s.add(s.load(columns), above.columns(s, &below)));
        above = below;
    }
}

/// The diagonal on which the top vector of `d` meets the first of the `blocks`. That block is the newest, and comes
/// last, so that the others fill the latency of its estimate.
#[cfg_attr(optimised, inline(always))]
fn sum_diagonal<S: Simd>(s: S, d: &[Limb], blocks: &[Limb]) -> Diagonal<S> {
    let met = d.len().min(blocks.len());
    let (mut d, mut blocks, mut halves) = (&d[d.len() - met..], &blocks[..met], Halves::zero(s));
    while let (Some((vector, d_rest)), Some((blocks_rest, digits))) =
        (d.split_first_chunk::<LANES>(), blocks.split_last_chunk::<LANES>())
    {
        halves.add_block(s, s.load(vector), digits);
        (d, blocks) = (d_rest, blocks_rest);
    }
    halves.join(s)
}

/// Applies the carry out of a block, which shows that the previous block was one too small. `w` starts at the block's
/// weight, and its vectors below `cut` were never written.
#[cfg_attr(optimised, inline(always))]
fn take_carry<S: Simd>(s: S, w: &mut [Limb], d: &[Limb], cut: usize) {
    rarely();
    // This bit is for the quotient alone: multiply-adds do not see it.
    w[d.len() + LANES - 1] += 1 << S::BITS;
    for i in cut.max(1)..d.len() / LANES {
        let sum = s.add(s.load(&w[LANES * i..]), s.load(&d[LANES * (i - 1)..]));
        s.store(&mut w[LANES * i..], sum);
    }
}

/// Adds a block times `d` to `w`, from the top down. The first vector of `d` only spills into the second.
#[cfg_attr(optimised, inline(always))]
fn add_row<S: Simd>(s: S, w: &mut [Limb], d: &[Limb], digits: &[S::Vector; LANES]) {
    let (mut d, own) = d.split_at(d.len() - LANES);
    let (mut w, mut own) = (&mut w[..d.len()], s.load(own));
    while let Some((d_rest, below)) = d.split_last_chunk::<LANES>() {
        let (below, (w_rest, target)) = (s.load(below), w.split_at_mut(d_rest.len()));
        add_vector(s, target, below, own, digits);
        (w, d, own) = (w_rest, d_rest, below);
    }
}

/// Adds one vector of columns of a block times D to the start of `w`, and returns the sum.
#[cfg_attr(optimised, inline(always))]
fn add_vector<S: Simd>(
    s: S,
    w: &mut [Limb],
    below: S::Vector,
    own: S::Vector,
    digits: &[S::Vector; LANES],
) -> S::Vector {
    // Four chains of four multiply-adds: short enough for neighbouring vectors to overlap.
    let mut sums = [s.load(w), s.splat(0), s.splat(0), s.splat(0)];
    let mut d = own;
    for_each_lane!(J, {
        sums[J % 2] = s.add_low_product(sums[J % 2], digits[J], d);
        d = s.slide::<{ LANES - 1 - J }>(below, own);
        sums[2 + J % 2] = s.add_high_product(sums[2 + J % 2], digits[J], d);
    });
    let total = s.add(s.add(sums[0], sums[1]), s.add(sums[2], sums[3]));
    s.store(w, total);
    total
}
