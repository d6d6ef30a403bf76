//! The high half of a square, from a full square and one high product, each of half the length.
//!
//! The basecase sums the products u_i u_j with i + j >= n - 1. With l = floor(n/2) and k = n - l, those fall into:
//!
//! 1. the square of the top l limbs;
//! 2. twice the triangle that the high product of the top k limbs and the bottom k sums.
//!
//! For an odd n both factors of that triangle hold the middle limb, whose square it thus counts once too often. That is
//! taken off. So the result is that of ShortMulNaive (Harvey and Zimmermann, "Short Division of Long Integers", 2011), and has
//! its bound.

use crate::{Backend, Limb, linear::passes, scratch::Space};
use limbwise_kernels::{
    product, rows,
    word::{split, wide},
};

/// The longest triangle that is kept in a local array, which is cheaper to get than scratch.
const LOCAL_LIMBS: usize = 16;

/// The scratch: the triangle.
#[inline]
pub fn scratch(n: usize) -> usize {
    n.div_ceil(2)
}

/// `w` = the high half of `u * u`, for n >= 2.
#[inline(never)]
pub fn sqr_high(backend: Backend, w: &mut [Limb], u: &[Limb], space: Space) {
    match [0; LOCAL_LIMBS].get_mut(..scratch(u.len())) {
        Some(triangle) => sum(backend, w, u, triangle),
        None => space.lend(scratch(u.len()), move |triangle| sum(backend, w, u, triangle)),
    }
}

/// Before the middle limb's square is taken off, the sum may wrap around the top of `w`.
#[cfg_attr(optimised, inline(always))]
fn sum(backend: Backend, w: &mut [Limb], u: &[Limb], triangle: &mut [Limb]) {
    let (w, l, k) = (&mut w[..u.len()], u.len() / 2, u.len().div_ceil(2));
    w[0] = 0;
    product::sqr(backend, &mut w[k - l..], &u[k..]);
    let guard = product::mul_high(backend, triangle, &u[l..], &u[..k]);
    let (low, high) = w.split_at_mut(k);
    passes::increase(high, rows::addmul_1(backend, low, triangle, 2, guard >> 63));
    if k > l {
        let (above, beside) = split(wide(u[l], u[l]));
        passes::decrease(w, above + Limb::from((guard << 1) < beside));
    }
}
