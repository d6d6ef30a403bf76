//! Division.

pub mod api;
mod approximate;
mod barrett;
mod exact;
pub mod fold;
pub mod prepared;
mod recursive;
pub mod rounded;
pub mod short;

use crate::{Limb, Reciprocal3by2, context::Env};
use limbwise_kernels::lanes::{Lanes, MAX_LIMBS};

/// The reciprocal of a normalised divisor of two or more limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
fn reciprocal(d: &[Limb]) -> Reciprocal3by2 {
    Reciprocal3by2::new(d[d.len() - 1], d[d.len() - 2]).expect("the divisor is normalised")
}

/// The lanes, if they serve a quadratic division with `qn` quotient limbs and `dn` divisor limbs, given that a
/// 2n-by-n division needs n = `from`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn lanes_for(env: Env, qn: usize, dn: usize, from: usize) -> Option<Lanes> {
    // Converting the operands costs about as much as three rows, and each quotient limb also saves the scalar
    // estimate's latency, which is worth about six limbs of a row.
    let gain = |qn: usize, dn: usize| qn.saturating_sub(3).saturating_mul(dn + 6);
    Lanes::of(env.backend)
        .filter(|_| dn > 2 && qn.min(dn) <= MAX_LIMBS && gain(qn, dn) >= gain(from + 1, from))
}
