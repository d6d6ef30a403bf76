//! The checks that the public divisions share, and the zero limbs at both ends of their operands.

use crate::{
    Limb,
    rows::passes::{self, fit, significant},
};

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

/// Checks the operands of a division within one buffer.
#[inline]
#[track_caller]
pub fn check_packed(n: &[Limb], d: &[Limb]) {
    require!(
        n.len() >= d.len() && d.last().is_some_and(|&top| top != 0),
        "div_rem_packed: the top limb of d must not be zero, and n must be at least as long",
        "n.len()" = n.len(),
        "d.len()" = d.len(),
    );
}

/// Whether neither input has a leading zero, and `q` has exactly the limbs that it needs, which are not none.
#[inline]
pub fn is_tight(q: &[Limb], n: &[Limb], d: &[Limb]) -> bool {
    matches!((q, n, d), ([_, ..], [.., 1..=Limb::MAX], [.., 1..=Limb::MAX]))
        && q.len() + d.len() == n.len() + 1
}

/// Whether [`trimmed`] would leave all four as they are.
#[cfg_attr(optimised, inline(always))]
pub fn is_trimmed(q: &[Limb], r: &[Limb], n: &[Limb], d: &[Limb]) -> bool {
    is_tight(q, n, d) && r.len() == d.len() && d[0] != 0
}

/// The quotient and the remainder.
pub type Outputs<'a> = [&'a mut [Limb]; 2];

/// Checks a division, and writes the limbs of `q` and `r` that take no work. If others are left, returns them with the
/// operands that give them: these have no leading zeros, and the lowest limb of `d` is not zero.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn trimmed<'a>(
    [q, r]: Outputs<'a>,
    n: &'a [Limb],
    d: &'a [Limb],
) -> Option<(Outputs<'a>, [&'a [Limb]; 2])> {
    let (d, n) = (check(Some(q), Some(r), n, d), significant(n));
    let q = fit(q, (n.len() + 1).saturating_sub(d.len()));
    let (r, n, d) = without_low_zeros(r, n, d)?;
    Some(([q, r], [n, d]))
}

/// The same for the remainder alone, where the operands are checked and have no leading zeros. Below the divisor's
/// lowest non-zero limb, the remainder is the dividend.
#[cfg_attr(optimised, inline(always))]
pub fn without_low_zeros<'a>(
    r: &'a mut [Limb],
    n: &'a [Limb],
    d: &'a [Limb],
) -> Option<(&'a mut [Limb], &'a [Limb], &'a [Limb])> {
    if n.len() < d.len() {
        passes::assign(r, n);
        return None;
    }
    let r = fit(r, d.len());
    if d[0] != 0 {
        return Some((r, n, d));
    }
    let (low, r) = r.split_at_mut(passes::low_zeros(d));
    let (below, n) = n.split_at(low.len());
    if let ([low], [below]) = (&mut *low, below) {
        *low = *below
    } else {
        low.copy_from_slice(below)
    }
    Some((r, n, &d[low.len()..]))
}
