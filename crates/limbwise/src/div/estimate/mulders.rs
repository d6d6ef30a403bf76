//! ShortDiv of Harvey and Zimmermann, "Short Division of Long Integers", 2011, after Mulders.
//!
//! For W of 2n limbs and a normalised V of n, it gives U with Q <= U <= Q + 2n, where Q = floor(W/V) (Theorem 1).
//! The top k limbs of U come from an exact division by the top k limbs of V, a short product takes the other l = n - k
//! off, and the rest of U is a short division of l limbs.
//!
//! Let e(n) be the most that U is too large. Every step leaves the remainder too large if anything, so U >= Q.
//! 1. The short product, with the limbs of the quotient that it leaves out, lacks less than (l + 1) B^n. V is at least
//!    B^n/2, so that adds less than 2l + 2.
//! 2. Cutting V to l limbs for the rest adds at most 2 (Lemma 2).
//! 3. So e(n) <= e(l) + 2l + 4, and 2l <= n - 3 makes that at most 2l + n + 1 < 2n whenever e(l) <= 2l.
//!
//! The paper's basecase is exact. This one may be 1 too large, or 2 on lanes, which is still within 2l.

use super::schoolbook;
use crate::{
    Limb,
    div::in_place::choose as in_place,
    env::Env,
    linear::{long, passes},
    mul::short::choose as short,
    scratch::take,
    thresholds::mulders_split,
};
use limbwise_kernels::{
    Operand::Output,
    division::{top_reciprocal, unguard},
    lanes::{self, Lanes},
};

/// The scratch of [`estimate`]: the scaled operands, the quotient with a limb at each end, and what the divisions need.
pub fn scratch(env: Env, qn: usize, dn: usize) -> usize {
    let kept = dn.min(qn + 1);
    let divisions = in_place::scratch(env, qn + 1 - kept, kept).max(short_div_scratch(env, kept));
    kept + (qn + 1 + kept) + (qn + 2) + divisions
}

/// An estimate for a divisor of two or more limbs. The quotient's limbs beyond the divisor's length are found exactly,
/// and leave a 2n-by-n division.
pub fn estimate(
    env: Env,
    q: &mut [Limb],
    n: &[Limb],
    shift: i64,
    d: &[Limb],
    mut scratch: &mut [Limb],
) -> Limb {
    let (qn, (d, scale)) = (q.len(), schoolbook::scaled(env.backend, d, q.len() + 1, &mut scratch));
    let (guarded, u) = (take(&mut scratch, qn + 2), take(&mut scratch, qn + 1 + d.len()));
    passes::extract(env.backend, u, n, shift + scale + 64);
    let (low, high) = guarded[..=qn].split_at_mut(d.len());
    if !high.is_empty() {
        in_place::div_rem(env, high, &mut u[d.len()..], d, top_reciprocal(d), scratch);
    }
    if short_div(env, low, &mut u[..2 * d.len()], d, scratch) != 0 {
        low.fill(Limb::MAX);
    }
    guarded[qn + 1] = 0;
    unguard(q, guarded)
}

/// The lanes, if they serve the basecase of `n` limbs.
fn lanes(env: Env, n: usize) -> Option<Lanes> {
    Lanes::for_division(env.backend, n + 1, n, env.thresholds.estimate.lanes)
}

/// The scratch of [`short_div`]. Its three steps run one after the other, and hold nothing in between.
pub fn short_div_scratch(env: Env, n: usize) -> usize {
    if n < env.thresholds.estimate.mulders {
        return lanes(env, n).map_or(0, |_| n + 1 + lanes::approximate_scratch(n + 1, n));
    }
    let k = mulders_split(n, env.thresholds.estimate.split);
    let l = n - k;
    in_place::scratch(env, k, k).max(l + short::scratch(env, l)).max(short_div_scratch(env, l))
}

/// Puts the low n limbs of U into `u` and returns its top limb. `w` is destroyed.
pub fn short_div(env: Env, u: &mut [Limb], w: &mut [Limb], v: &[Limb], mut scratch: &mut [Limb]) -> Limb {
    let (backend, n) = (env.backend, v.len());
    if n < env.thresholds.estimate.mulders {
        let Some(lanes) = lanes(env, n) else { return schoolbook::short_div(backend, u, w, v) };
        let all = take(&mut scratch, n + 1);
        lanes.div_approximate(all, w, 0, v, scratch);
        u.copy_from_slice(&all[..n]);
        return all[n];
    }
    let k = mulders_split(n, env.thresholds.estimate.split);
    let l = n - k;
    let ((v0, v1), (u0, u1)) = (v.split_at(l), u.split_at_mut(l));
    let mut top = passes::reduce_once(backend, &mut w[n + l..], v1);
    in_place::div_rem(env, u1, &mut w[2 * l..], v1, top_reciprocal(v1), scratch);

    let (t, rest) = scratch.split_at_mut(l);
    short::mul_high(env, t, &u1[k - l..], v0, rest);
    let w01 = &mut w[l..n + l];
    let mut borrow = long::sub(backend, &mut w01[k..], Output, t);
    if top != 0 {
        borrow += long::sub(backend, &mut w01[k..], Output, v0);
    }
    while borrow != 0 {
        top -= passes::decrease(u1, true);
        borrow -= long::add(backend, w01, Output, v);
    }
    let carry = short_div(env, u0, &mut w01[k - l..], &v[k..], scratch);
    top + passes::increase(u1, carry)
}
