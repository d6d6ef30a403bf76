//! Short products: ShortMul of Harvey and Zimmermann, "Short Division of Long Integers", 2011, after Mulders.
//!
//! The high products give W with U V/B^n - n < W <= U V/B^n (Lemma 1). Each split leaves out less than 3, and
//! its two short products of l <= (n - 3)/2 limbs less than l each. All slices of one call have n >= 1 limbs.

use super::{lanes_for, mul, sqr};
use crate::{Limb, context::Env, passes, scratch::take, thresholds::mulders_split};
use limbwise_kernels::{
    Operand::Output,
    lanes::Lanes,
    product,
    word::{join, split},
};

/// How to compute a short product.
enum Method {
    Scalar,
    Lanes(Lanes),
    /// A full product of this many limbs, and short products of the rest.
    Split(usize),
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn method(env: Env, n: usize) -> Method {
    let thresholds = env.thresholds;
    if n >= thresholds.short_mul {
        return Method::Split(mulders_split(n, thresholds.short_mul_split));
    }
    lanes_for(env, n, n, thresholds.lanes_short_mul).map_or(Method::Scalar, Method::Lanes)
}

/// Whether the scalar basecases serve `n` limbs. They need no scratch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_plain(env: Env, n: usize) -> bool {
    matches!(method(env, n), Method::Scalar)
}

/// Whether one scalar basecase serves a high square of `n` limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_plain_sqr_high(env: Env, n: usize) -> bool {
    /// Below this, splitting saves less than the extra calls cost.
    const SHARED_FROM: usize = 17;

    n < SHARED_FROM && is_plain(env, n)
}

/// `w` = the high half of `u * v`, less at most n.
pub fn mul_high(env: Env, w: &mut [Limb], u: &[Limb], v: &[Limb], scratch: &mut [Limb]) {
    let n = w.len();
    match method(env, n) {
        Method::Scalar => _ = product::mul_high(env.backend, w, u, v),
        Method::Lanes(lanes) => lanes.mul_high(w, u, v, scratch),
        Method::Split(k) => {
            let l = n - k;
            let (part, scratch) = scratch.split_at_mut(2 * k);
            mul(env, part, &u[l..], &v[l..], scratch);
            w.copy_from_slice(&part[k - l..]);
            for (u, v) in [(u, v), (v, u)] {
                mul_high(env, &mut part[..l], &u[k..], &v[..l], scratch);
                passes::add(env.backend, w, Output, &part[..l]);
            }
        }
    }
}

/// `w` = the high half of `u * u`, less at most n, for a length that [`is_plain_sqr_high`] refuses.
pub fn sqr_high(env: Env, w: &mut [Limb], u: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, n) = (env.backend, w.len());
    let method = method(env, n);
    let k = match method {
        Method::Scalar => n.div_ceil(2),
        Method::Lanes(lanes) => return lanes.sqr_high(w, u, scratch),
        Method::Split(k) => k,
    };
    let l = n - k;
    let (square, cross) = (take(&mut scratch, 2 * k), take(&mut scratch, l));
    sqr(env, square, &u[l..], scratch);
    w.copy_from_slice(&square[k - l..]);
    if let Method::Split(_) = method {
        mul_high(env, cross, &u[k..], &u[..l], scratch);
    } else {
        // With k this small the bound needs the guard limbs, and then the sum is exactly ShortMulNaive's.
        let guard = product::mul_high(backend, cross, &u[k..], &u[..l]);
        let square_guard = if k > l { square[0] } else { 0 };
        passes::increase(w, split(2 * join((0, guard)) + join((0, square_guard))).0);
    }
    passes::addmul(backend, w, cross, 2);
}

/// `w = u * v mod B^n`.
pub fn mul_low(env: Env, w: &mut [Limb], u: &[Limb], v: &[Limb], scratch: &mut [Limb]) {
    let n = w.len();
    match method(env, n) {
        Method::Scalar => product::mul_low(env.backend, w, u, v),
        Method::Lanes(lanes) => lanes.mul(w, u, v, scratch),
        Method::Split(k) => {
            let l = n - k;
            let (part, scratch) = scratch.split_at_mut(2 * k);
            mul(env, part, &u[..k], &v[..k], scratch);
            w.copy_from_slice(&part[..n]);
            for (u, v) in [(u, v), (v, u)] {
                mul_low(env, &mut part[..l], &u[k..], &v[..l], scratch);
                passes::add(env.backend, &mut w[k..], Output, &part[..l]);
            }
        }
    }
}
