//! The checks that the public divisions share.

use crate::{Limb, linear::passes::significant};
use limbwise_kernels::require;

/// Checks the lengths of the outputs that a division has, and returns `d` without leading zeros.
#[inline]
#[track_caller]
pub fn check<'d>(q: Option<&[Limb]>, r: Option<&[Limb]>, n: &[Limb], d: &'d [Limb]) -> &'d [Limb] {
    let divisor = significant(d);
    let dn = divisor.len();
    require!(
        dn != 0,
        "division by zero: d must have a non-zero limb",
        "all its limbs are zero and d.len()" = d.len()
    );
    if let Some(q) = q {
        require!(
            q.len() + dn > n.len(),
            "division: q must have n.len() + 1 - dn limbs, where d has dn significant limbs",
            "q.len()" = q.len(),
            "n.len()" = n.len(),
            "dn" = dn,
        );
    }
    if let Some(r) = r {
        require!(
            r.len() >= dn,
            "division: r must have the dn significant limbs of d",
            "r.len()" = r.len(),
            "dn" = dn
        );
    }
    divisor
}

/// Whether neither input has a leading zero, and `q` has exactly the limbs that it needs, which are not none.
#[inline]
pub fn is_tight(q: &[Limb], n: &[Limb], d: &[Limb]) -> bool {
    matches!((q, n, d), ([_, ..], [.., 1..=Limb::MAX], [.., 1..=Limb::MAX]))
        && q.len() + d.len() == n.len() + 1
}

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
