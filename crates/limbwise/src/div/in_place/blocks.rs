//! A quotient at least as long as the divisor, in two or more equal blocks that are no longer than it.
//!
//! Invariant: each block's remainder is the top of the next block's dividend, and is below the divisor.

use super::choose;
use crate::{Limb, Reciprocal3by2, env::Env};

/// Divides `u` by `d`, for a quotient of two or more limbs.
#[inline(never)]
pub fn div_rem(
    env: Env,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
    scratch: &mut [Limb],
) {
    let block = q.len().div_ceil(q.len().div_ceil(d.len()).max(2));
    for (i, q) in q.chunks_mut(block).enumerate().rev() {
        let u = &mut u[i * block..][..q.len() + d.len()];
        choose::div_rem(env, q, u, d, v, scratch);
    }
}
