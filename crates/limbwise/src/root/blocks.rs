//! The root in blocks of k limbs that share one reciprocal, as in Barrett's division. The idea is Harvey's ("Faster
//! algorithms for the square root and reciprocal of power series", 2011).
//!
//! Invariant: S, the top m >= k + 2 limbs of the root, is exact, and so is the remainder R of the number's top 2m limbs.
//!
//! Let p = k + 1, and let Y be the root's next p limbs before rounding down: a block and a guard limb. As in
//! `karatsuba`, R B^p/2S - 1 <= Y < (R + 1) B^p/2S. Let I be the reciprocal of p limbs of the top of S, which serves all
//! later S too, and X the p limbs of R/2 beside that top. The estimate G = X + X I/B^p is at most R B^p/2S, and so at
//! most Y + 1. Against Y it lacks, in units of the guard limb:
//!
//! | source | less than |
//! | --- | --- |
//! | X lacks at most 1 against (R + 1)/2, and the reciprocal is at most 2 | 3 |
//! | the reciprocal's error, times X/B^p < 1 | 5 |
//! | the short product | p |
//!
//! So G + p + 8 gives the block or one more, and the sign of the new remainder tells which. That remainder comes from
//! a wrapped square, which costs less than the product and the square of a step of `karatsuba`.

use super::{
    choose::{self, Goal},
    residual,
};
use crate::{
    Limb,
    div::reciprocal::{self, choose as inverse},
    env::Env,
    linear::{long, passes},
    mul::{full::kept::Keeping, short::choose as short},
    scratch::take,
};
use limbwise_kernels::{Operand::Output, rows};

/// The limbs k of each of that many `blocks`, and those above them all, for a root of `n >= blocks + 3`.
fn split(n: usize, blocks: usize) -> (usize, usize) {
    let k = (n - 2) / (blocks + 1);
    (k, n - blocks * k)
}

/// How I is kept, and the scratch of the steps then. Its transform is kept if that leaves them within 8.5n limbs: a root
/// is promised 12n, of which the number takes 2n, R takes n, and I under n/2.
fn plan(env: Env, n: usize, blocks: usize) -> (Keeping, usize) {
    let (k, top) = split(n, blocks);
    let (p, residuals) =
        (k + 1, (1..=blocks).map(|i| residual::scratch(env, top + i * k)).fold(0, usize::max));
    let within = |room| {
        let keeping = Keeping::new(env, p, p, blocks, room);
        let product = if keeping.is_transformed() { keeping.scratch(env) } else { short::scratch(env, p) };
        (keeping, keeping.storage() + residuals.max(3 * p + product))
    };
    Some(within(usize::MAX)).filter(|kept| kept.1 <= 8 * n + n / 2).unwrap_or_else(|| within(0))
}

/// The scratch: R throughout. Beside it first what the top of the root needs; then I, and what finding it needs; then
/// I and what the steps need.
pub fn scratch(env: Env, n: usize, blocks: usize) -> usize {
    let ((k, top), steps) = (split(n, blocks), plan(env, n, blocks).1);
    (n + 1).max(2 * top) + choose::scratch(env, top).max(k + 1 + inverse::scratch(env, k + 1, 0).max(steps))
}

/// `s` = the root of `w`.
pub fn root(
    env: Env,
    s: &mut [Limb],
    w: &mut [Limb],
    blocks: usize,
    goal: Goal,
    mut scratch: &mut [Limb],
) -> Limb {
    let (backend, n, (k, top)) = (env.backend, s.len(), split(s.len(), blocks));
    let (p, r) = (k + 1, take(&mut scratch, (n + 1).max(2 * top)));
    r[..2 * top].copy_from_slice(&w[2 * (n - top)..]);
    r[top] = choose::sqrt_rem(env, &mut s[n - top..], &mut r[..2 * top], scratch);
    let i = take(&mut scratch, p);
    inverse::reciprocal(env, i, &s[n - p - 1..], &[], scratch);
    let keeping = plan(env, n, blocks).0;
    let kept = keeping.keep(env, i, &mut scratch);

    let error = p as Limb + 3 + reciprocal::ERROR;
    for start in (0..blocks).rev().map(|block| block * k) {
        let (s, m, mut rest) = (&mut s[start..], n - start - k, &mut *scratch);
        let (x, product) = (take(&mut rest, p), take(&mut rest, 2 * p));
        passes::extract(backend, x, &r[m - p..=m], -1);
        if keeping.is_transformed() {
            kept.mul(env, product, x, rest);
        } else {
            short::mul_high(env, &mut product[p..], x, i, rest);
        }
        let guarded = &mut product[p..];
        long::add(backend, guarded, Output, x);
        if passes::increase(guarded, error) != 0 {
            // The block fits k limbs, since S is exact.
            guarded.fill(Limb::MAX);
        }
        s[..k].copy_from_slice(&guarded[1..]);
        if start == 0 && goal == Goal::Root && guarded[0] > error {
            return 0;
        }
        let r = &mut r[..=s.len()];
        residual::of_square(env, r, &w[2 * start..], s, scratch);
        let (r, top) = r.split_at_mut(s.len());
        if top[0] > 1 {
            passes::decrease(s, true);
            top[0] = top[0].wrapping_add(rows::addmul_1(backend, r, s, 2, 1));
        }
    }
    w[..n].copy_from_slice(&r[..n]);
    r[n]
}
