//! ShortDiv of Harvey and Zimmermann, "Short Division of Long Integers", 2011, after Mulders.
//!
//! For W of 2n limbs and a normalised V of n, it gives U with Q <= U <= Q + 2n, where Q = floor(W/V) (Theorem 1).
//! The paper's basecase is exact. This one may be 1 too large, or 2 on lanes, which the recurrence absorbs:
//! e(n) <= e(l) + n + 1 with l <= (n - 3)/2 only needs e(l) <= 2l.

use super::{lanes_for, reciprocal, recursive};
use crate::{
    Backend, Limb, context::Env, mul::short::mul_high, passes, scratch::take, thresholds::mulders_split,
};
use limbwise_kernels::{
    Operand::Output,
    quotient,
    word::{join, split},
};

/// Puts the low n limbs of U into `u` and returns its top limb. `w` is destroyed.
pub fn short_div(env: Env, u: &mut [Limb], w: &mut [Limb], v: &[Limb], mut scratch: &mut [Limb]) -> Limb {
    let (backend, thresholds, n) = (env.backend, env.thresholds, v.len());
    if n < thresholds.short_div {
        let Some(lanes) = lanes_for(env, n + 1, n, thresholds.lanes_short_div) else {
            return quadratic(backend, u, w, v);
        };
        let all = take(&mut scratch, n + 1);
        lanes.div_approximate(all, w, 0, v, scratch);
        u.copy_from_slice(&all[..n]);
        return all[n];
    }
    let k = mulders_split(n, thresholds.short_div_split);
    let l = n - k;
    let ((v0, v1), (u0, u1)) = (v.split_at(l), u.split_at_mut(l));
    let mut top = passes::reduce_once(backend, &mut w[n + l..], v1);
    recursive::div_rem(env, u1, &mut w[2 * l..], v1, reciprocal(v1), scratch);

    let (t, rest) = scratch.split_at_mut(l);
    mul_high(env, t, &u1[k - l..], v0, rest);
    let w01 = &mut w[l..n + l];
    let mut borrow = passes::sub(backend, &mut w01[k..], Output, t);
    if top != 0 {
        borrow += passes::sub(backend, &mut w01[k..], Output, v0);
    }
    while borrow != 0 {
        top -= passes::decrease(u1, true);
        borrow -= passes::add(backend, w01, Output, v);
    }
    let carry = short_div(env, u0, &mut w01[k - l..], &v[k..], scratch);
    top + passes::increase(u1, carry)
}

/// As [`short_div`], on the schoolbook loop alone: U is Q or Q + 1.
pub fn quadratic(backend: Backend, u: &mut [Limb], w: &mut [Limb], v: &[Limb]) -> Limb {
    let n = v.len();
    if n == 1 {
        let top;
        (top, u[0]) = split(join((w[1], w[0])) / u128::from(v[0]));
        return top;
    }
    let top = passes::reduce_once(backend, &mut w[n..], v);
    quotient::schoolbook_short(backend, u, &mut w[n - 2..], v, reciprocal(v));
    top
}
