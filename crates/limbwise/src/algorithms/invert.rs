//! The exact reciprocal I = floor((B^2n - 1)/v) - B^n, of a normalised `v` of n >= 1 limbs.
//!
//! Let X = B^(2n+1)/v - B^(n+1), so that I B < X <= (I + 1) B. A reciprocal of n + 1 limbs is a J with
//! X - `ERROR` < J <= X. Write J - 1 = C B + g, where g is the guard limb. Then C B < X < C B + g + 1 + `ERROR`, so
//! I = C if g + `ERROR` < B. Otherwise I is C or C + 1, and the residual B^2n - 1 - (B^n + C) v, which is below 2v,
//! tells which. As X > B, J is never 0.

use crate::thresholds::INVERT_BY_DIVISION;
use crate::{
    Limb,
    div::{
        divisor::Prepared,
        reciprocal::{ERROR, choose as reciprocal},
        remainder::choose as remainder,
    },
    env::Env,
    linear::passes,
    mul::residual::choose::{self as residual, Shape},
    scratch::{Space, scratch_len, take},
};

/// The residual is below 2 B^n.
fn shape(n: usize) -> Shape {
    Shape { len: n + 1, an: n, bn: n }
}

/// The scratch of the way through J, if that is taken: J, and then either `v` with two more limbs and what the
/// reciprocal needs, or the residual and what its product needs.
fn guarded_scratch(env: Env, n: usize) -> Option<usize> {
    let len = (n > INVERT_BY_DIVISION).then(|| {
        let settling = n + 1 + residual::choose(env, shape(n)).scratch(env, shape(n));
        n + 1 + settling.max(n + 2 + reciprocal::scratch(env, n + 1, 0))
    });
    // With very low thresholds, Newton's method on a few dozen limbs takes more than is promised.
    len.filter(|&len| len <= scratch_len(2 * n))
}

/// The scratch of `invert`. A division takes the dividend, both results and its own.
pub fn scratch(env: Env, n: usize) -> usize {
    guarded_scratch(env, n).unwrap_or_else(|| 4 * n + 1 + remainder::scratch(env, n + 1, n, Prepared::NONE))
}

/// Puts I into the n limbs of `i`.
pub fn invert(env: Env, i: &mut [Limb], v: &[Limb], mut scratch: &mut [Limb]) {
    let n = v.len();
    if guarded_scratch(env, n).is_none() {
        return by_division(env, i, v, scratch);
    }
    let j = take(&mut scratch, n + 1);
    let (padded, rest) = scratch.split_at_mut(n + 2);
    padded[..2].fill(0);
    padded[2..].copy_from_slice(v);
    reciprocal::reciprocal(env, j, padded, &[], rest);
    passes::decrease(j, true);
    i.copy_from_slice(&j[1..]);
    if j[0].checked_add(ERROR).is_some() {
        return;
    }

    // B^2n - B^n v - C v is the residual plus 1. J's limbs are free to hold B^n - v.
    let (complement, excess) = (&mut j[..n], take(&mut scratch, n + 1));
    complement.copy_from_slice(v);
    passes::negate(complement);
    residual::choose(env, shape(n)).run(env, excess, &[(complement, n)], [i, v], scratch);
    let is_short = excess[n] != 0 || passes::compare(&excess[..n], v).is_gt();
    passes::increase(i, is_short);
}

/// I as the quotient of a 2n-by-n division.
fn by_division(env: Env, i: &mut [Limb], v: &[Limb], mut scratch: &mut [Limb]) {
    let n = v.len();
    // B^2n - 1 - B^n v, whose top half is below v.
    let u = take(&mut scratch, 2 * n);
    u[..n].fill(Limb::MAX);
    u[n..].iter_mut().zip(v).for_each(|(u, v)| *u = !v);
    let (q, r) = (take(&mut scratch, n + 1), take(&mut scratch, n));
    remainder::div_rem(env, [q, r], u, v, Prepared::NONE, Space::Lent(scratch));
    i.copy_from_slice(&q[..n]);
}
