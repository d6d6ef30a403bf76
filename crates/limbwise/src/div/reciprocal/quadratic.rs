//! A reciprocal by one short division.
//!
//! Let X = B^(2p+1)/v - B^p, the exact answer for δ = v/B^(p+1). The limbs after `v` raise δ by less than B^-(p+1),
//! and so, as δ >= 1/2, lower the answer by less than 4/B. Any I with X - 5 < I <= X - 1 therefore serves, and so does
//! 0 where that is negative.

use crate::{Backend, Limb, Reciprocal3by2, linear::passes, scratch::take};
use limbwise_kernels::{
    division,
    lanes::{self, Lanes},
};

/// The scratch of [`by_schoolbook`]: the top of the dividend.
pub fn schoolbook_scratch(p: usize) -> usize {
    p + 2
}

/// The dividend is B^(2p+1) - 1 - B^p v, whose quotient is within 1 below X. The loop adds at most 1 to that.
pub fn by_schoolbook(backend: Backend, i: &mut [Limb], v: &[Limb], scratch: &mut [Limb]) {
    let u = &mut scratch[..v.len() + 1];
    u[0] = Limb::MAX;
    u[1..].iter_mut().zip(v).for_each(|(u, v)| *u = !v);
    let top = Reciprocal3by2::new(v[i.len()], v[i.len() - 1]).expect("v is normalised");
    division::schoolbook_short(backend, i, u, v, top);
    if passes::decrease(i, 2u8) != 0 {
        i.fill(0);
    }
}

/// The scratch of [`on_lanes`]: the quotient with its leading limb, and the lanes' own.
pub fn lanes_scratch(p: usize) -> usize {
    p + 1 + lanes::approximate_scratch(p + 1, p + 1)
}

/// The lanes give the floor of B^p + X, plus 0 to 2.
pub fn on_lanes(lanes: Lanes, i: &mut [Limb], v: &[Limb], mut scratch: &mut [Limb]) {
    let (p, whole) = (i.len(), take(&mut scratch, v.len()));
    lanes.div_approximate(whole, &[1], 64 * (2 * p as i64 + 1), v, scratch);
    passes::decrease(whole, 3u8);
    passes::assign(i, if whole[p] == 1 { whole } else { &[] });
}
