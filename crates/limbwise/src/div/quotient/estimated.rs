//! The exact quotient from an estimate, which is right unless it is doubtful.
//!
//! A doubtful q is within `error_bound/B` of n/d, on either side. So n and q d differ by far less than d/2, the
//! divisor's length in limbs decides which is larger, and q is right or one too large.

use crate::{
    Limb,
    div::{
        compare::choose::{self as compare, Shape, sharing},
        divisor::Prepared,
        estimate::choose::{self as estimate, Operands, error_bound},
    },
    env::Env,
    linear::passes,
    scratch::{Space, scratch_len},
};

#[inline]
fn comparison(env: Env, qn: usize, dn: usize) -> (compare::Method, usize) {
    let shape = Shape { len: dn, qn, dn };
    let method = compare::choose(env, shape, scratch_len(qn + 2 * dn - 1));
    (method, method.scratch(env, shape))
}

/// The scratch: that of the hungrier of the two steps.
pub fn scratch(env: Env, qn: usize, dn: usize, prepared: Prepared) -> usize {
    estimate::scratch(env, qn, dn, prepared.inverse().len()).max(settling_scratch(env, qn, dn))
}

/// The shortcut of short operands, whose estimate needs no scratch. Returns whether it served.
#[cfg_attr(optimised, inline(always))]
pub fn directly(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared, space: Space) -> bool {
    let Some(guard) = estimate::directly(env, q, n, d, prepared) else { return false };
    if guard < error_bound(q.len()) {
        settle(env, q, n, d, space);
    }
    true
}

/// `q = n / d`.
#[inline(never)]
pub fn div(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared, space: Space) {
    let (qn, operands) = (q.len(), Operands { n, shift: 0, d, known: prepared.inverse() });
    sharing(
        space,
        qn,
        || scratch(env, qn, d.len(), prepared),
        |mut space| {
            if estimate::estimate(env, q, operands, space.reborrow()) < error_bound(qn) {
                settle(env, q, n, d, space);
            }
        },
    );
}

/// The scratch of [`settle`].
pub fn settling_scratch(env: Env, qn: usize, dn: usize) -> usize {
    comparison(env, qn, dn).1
}

/// Takes 1 off a doubtful `q` if it is too large.
#[inline(never)]
pub fn settle(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
    let (method, len) = comparison(env, q.len(), d.len());
    if space.lend(len, |scratch| method.run(env, (n, 0), [q, d], d.len(), scratch)).is_lt() {
        passes::decrease(q, true);
    }
}
