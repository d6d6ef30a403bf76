//! A high square from a square of the top k = ceil(n/2) limbs, and twice one triangle of the other l = n - k.
//!
//! Together with their guard limbs, those are exactly the products `u[i] * u[j]` with `i + j >= n - 1`. So the result
//! is that of ShortMulNaive (Harvey and Zimmermann, "Short Division of Long Integers", 2011), and has its bound.

use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::full::{
        choose::{is_basecase, most_scratch, product},
        factors::Factors,
    },
};
use limbwise_kernels::{
    product::mul_high,
    word::{join, split},
};

/// The scratch: the square, whose place the triangle reuses, and what it needs.
#[inline]
pub fn scratch(env: Env, n: usize) -> usize {
    let k = n.div_ceil(2);
    2 * k + if is_basecase(env, (k, k), true) { 0 } else { most_scratch(env, k, k) }
}

/// `w` = the high half of `u * u`, for n >= 2.
pub fn sqr_high(env: Env, w: &mut [Limb], u: &[Limb], scratch: &mut [Limb]) {
    let (k, l) = (w.len().div_ceil(2), w.len() / 2);
    let (square, scratch) = scratch.split_at_mut(2 * k);
    product(env, square, Factors::Square(&u[l..]), scratch);
    w.copy_from_slice(&square[k - l..]);
    let square_guard = if k > l { square[0] } else { 0 };
    let triangle = &mut square[..l];
    let guard = mul_high(env.backend, triangle, &u[k..], &u[..l]);
    passes::increase(w, split(2 * join((0, guard)) + join((0, square_guard))).0);
    passes::addmul(env.backend, w, triangle, 2);
}
