//! The checks that the public divisions share.

use crate::Limb;
pub use limbwise_kernels::division::contract::*;
use limbwise_kernels::require;

/// Checks the operands of a 2n-by-n short division.
#[inline]
#[track_caller]
pub fn check_short_division(q: &[Limb], w: &[Limb], v: &[Limb]) {
    require!(
        !v.is_empty() && w.len() == 2 * v.len() && q.len() == v.len() + 1,
        "short division: v must have n >= 1 limbs, w 2n and q n + 1",
        "q.len()" = q.len(),
        "w.len()" = w.len(),
        "v.len()" = v.len(),
    );
    require!(v[v.len() - 1] >> 63 == 1, "short division: the top bit of v must be set");
}
