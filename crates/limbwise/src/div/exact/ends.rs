//! The quotient of a multiple from both ends (Krandick and Jebelean, "Bidirectional exact integer division", 1996).
//!
//! Its low l limbs are Hensel's quotient, and the others an estimate, whose guard limb lies beside limb l - 1. Each
//! needs only a triangle of products, so two halves take half the products of either alone.
//!
//! The estimate with its guard limb exceeds the quotient's limbs from l - 1 up by -1 to `error_bound`, where the -1
//! comes from dropping the dividend's low limbs. It never falls below the limbs from l up, since the dividend's own
//! are at least those times d. So its limbs above the guard are right unless the excess carried out of limb l - 1, which
//! leaves the guard limb well below that limb. A guard limb outside that range shows that d does not divide n.

use super::low;
use crate::{
    Limb,
    div::{
        compare::choose::sharing,
        divisor::Prepared,
        estimate::choose::{self as estimate, Operands, error_bound},
    },
    env::Env,
    linear::passes,
    scratch::Space,
};

/// The scratch: that of the hungrier end.
pub fn scratch(env: Env, qn: usize, dn: usize, l: usize) -> usize {
    low::scratch(env, l, dn).max(estimate::scratch(env, qn - l, dn, 0))
}

/// `q = n / d`, with `1 <= l < q.len()` limbs from the bottom, where `d` has two limbs or more. Returns whether the two
/// ends agree, as they do if `d` divides `n`.
pub fn divide(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], l: usize, space: Space) -> bool {
    let qn = q.len();
    let (bottom, top) = q.split_at_mut(l);
    let guard = if let Some(guard) = estimate::directly(env, top, &n[l..], d, Prepared::NONE) {
        low::divide(env, bottom, n, d, space);
        guard
    } else {
        let both = || scratch(env, qn, d.len(), l);
        sharing(space, qn - l, both, |mut space| {
            low::divide(env, bottom, n, d, space.reborrow());
            estimate::estimate(env, top, Operands { n, shift: -64 * l as i64, d, known: &[] }, space)
        })
    };
    let (excess, carried) = guard.overflowing_sub(bottom[l - 1].saturating_sub(1));
    passes::decrease(top, carried);
    excess <= error_bound(qn - l) + 1
}
