//! Recursive division (Burnikel and Ziegler, "Fast recursive division", 1998).
//!
//! A quotient of k limbs is estimated by dividing by the top k limbs of the divisor, and a product takes the
//! other limbs off the remainder. The estimate is never too small, and at most two too large.
//!
//! Invariant: the divisor is normalised, and exceeds the top of the dividend.

use super::{barrett, exact};
use crate::{Limb, Reciprocal3by2, context::Env, mul::mul, passes, scratch::take};
use limbwise_kernels::{Operand::Output, quotient};

/// Divides `u`, of `q.len() + d.len()` limbs, by `d`, of two or more, leaving the remainder in the low limbs
/// of `u`. `v` is the reciprocal of the top of `d`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn div_rem(
    env: Env,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
    scratch: &mut [Limb],
) {
    if is_schoolbook(env, q.len(), d.len()) {
        quotient::schoolbook(env.backend, q, u, d, v);
    } else {
        split(env, q, u, d, v, scratch);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_schoolbook(env: Env, qn: usize, dn: usize) -> bool {
    // A product of fewer than four rows is no faster than the rows.
    (dn < env.thresholds.div_recursive || qn < 4) && exact::lanes(env, qn, dn).is_none()
}

fn split(env: Env, q: &mut [Limb], u: &mut [Limb], d: &[Limb], v: Reciprocal3by2, mut scratch: &mut [Limb]) {
    let (backend, qn, dn) = (env.backend, q.len(), d.len());
    if let Some(lanes) = exact::lanes(env, qn, dn) {
        let r = take(&mut scratch, dn);
        lanes.div_rem([q, r], u, d, None, scratch);
        return u[..dn].copy_from_slice(r);
    }
    if dn >= env.thresholds.div_barrett && qn >= 4 * dn {
        return barrett::div_rem(env, q, u, d, v, scratch);
    }
    if qn >= dn {
        // Equal blocks of at most dn limbs, and at least two of them.
        let block = qn.div_ceil(qn.div_ceil(dn).max(2));
        for (i, q) in q.chunks_mut(block).enumerate().rev() {
            let u = &mut u[i * block..][..q.len() + dn];
            div_rem(env, q, u, d, v, scratch);
        }
        return;
    }

    let (d_low, d_high) = d.split_at(dn - qn);
    let overflow = passes::reduce_once(backend, &mut u[dn..], d_high);
    div_rem(env, q, &mut u[dn - qn..], d_high, v, scratch);
    let (u, product) = (&mut u[..dn], take(&mut scratch, dn));
    mul(env, product, q, d_low, scratch);
    let mut borrow = passes::sub(backend, u, Output, product);
    if overflow != 0 {
        borrow += passes::sub(backend, &mut u[qn..], Output, d_low);
    }
    while borrow != 0 {
        // The true quotient fits, so one of these borrows cancels an overflow.
        passes::decrease(q, true);
        borrow -= passes::add(backend, u, Output, d);
    }
}
