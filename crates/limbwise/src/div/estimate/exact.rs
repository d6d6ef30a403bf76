//! Estimates from an exact division by the top of the divisor, which cannot be bettered where that is a few limbs.

use super::schoolbook::scaled;
use crate::{
    Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    env::Env,
    linear::passes,
    scratch::{Space, take},
};
use limbwise_kernels::division::{SMALL_LIMBS, unguard};

/// The scratch: the scaled operands, both results, and what the division needs.
pub fn scratch(env: Env, qn: usize, dn: usize) -> usize {
    let kept = dn.min(qn + 1);
    2 * kept + (qn + 1 + kept) + (qn + 2) + remainder::scratch(env, qn + 2, kept, Prepared::NONE)
}

/// An estimate for any shape.
pub fn estimate(
    env: Env,
    q: &mut [Limb],
    n: &[Limb],
    shift: i64,
    d: &[Limb],
    mut scratch: &mut [Limb],
) -> Limb {
    let (qn, (d, scale)) = (q.len(), scaled(env.backend, d, q.len() + 1, &mut scratch));
    let [guarded, u, r] = [qn + 2, qn + 1 + d.len(), d.len()].map(|len| take(&mut scratch, len));
    passes::extract(env.backend, u, n, shift + scale + 64);
    if d.len() <= SMALL_LIMBS {
        remainder::by_small(env, [guarded, r], u, d, Prepared::NONE, Space::Lent(scratch));
    } else {
        remainder::div_rem(env, [guarded, r], u, d, Prepared::NONE, Space::Lent(scratch));
    }
    unguard(q, guarded)
}
