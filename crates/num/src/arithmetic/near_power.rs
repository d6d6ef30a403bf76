//! Division by d = t B^m + c, where B = 2^64 and t and |c| are limbs, in a few linear passes (Crandall and Pomerance,
//! "Prime Numbers", 2005, 9.2.3). That takes in 2^k + 1 and 2^k - 1.
//!
//! Invariant: n = q d ± r. While r >= d, a *fold* takes h = floor(r / t B^m), or 1 if that is 0, and subtracts h d from r.
//! That leaves (r mod t B^m) - h c, which is m - 1 limbs shorter or about as small as d. If it is negative, the sign flips.

use super::passes::{accumulate, add_row};
use crate::{
    BigUint,
    unsigned::{compare, low_run},
};
use alloc::vec;
use limbwise::{Limb, significant_len};

/// Whether divisor and quotient are so long that a few passes beat a division, and a look for a shortcut does not show.
#[inline]
pub fn is_long(d: &[Limb], len: usize) -> bool {
    d.len() >= 64 && len >= d.len() + 64
}

#[inline(never)]
fn negate(r: &mut [Limb]) {
    each!(i in 0..r.len() => r[i] = !r[i]);
    accumulate(r, &[1], false);
}

/// Whether `d` has that form, and folds are the fastest way to divide `len` limbs by it.
#[inline]
pub fn suits(d: &[Limb], len: usize) -> bool {
    // Each fold passes over all of r, so there must be few.
    (is_long(d, len) && len / 4 <= d.len())
        && matches!(*d, [1..=Limb::MAX, fill @ (0 | Limb::MAX), ..] if low_run(&d[1..], fill) >= d.len() - 2)
}

/// The quotient and remainder, where [`suits`] holds.
pub fn div_rem(n: &[Limb], d: &[Limb]) -> (BigUint, BigUint) {
    let c_is_negative = d[1] != 0;
    let c = if c_is_negative { d[0].wrapping_neg() } else { d[0] };
    let (t, m) = d[d.len() - 1].checked_add(c_is_negative.into()).map_or((1, d.len()), |t| (t, d.len() - 1));
    // q is kept modulo a power of B, so it may be negative on the way.
    let (mut q, mut h, mut r) = (vec![0; n.len() + 1 - d.len()], vec![0; n.len() - m], n.to_vec());
    let (mut r_is_negative, mut len) = (false, n.len());
    while compare(&r[..len], d).is_ge() {
        let (h, r) = (&mut h[..len - m], &mut r[..len]);
        let rest = limbwise::div_rem_1(h, &r[m..], t);
        if significant_len(h) == 0 {
            accumulate(r, d, true);
            accumulate(&mut q, &[1], r_is_negative);
        } else {
            accumulate(&mut q, h, r_is_negative);
            r[m..].fill(0);
            r[m] = rest;
            if add_row(r, h, c, !c_is_negative) {
                negate(r);
                r_is_negative = !r_is_negative;
            }
        }
        len = significant_len(r);
    }
    let r = &mut r[..d.len()];
    if r_is_negative && len > 0 {
        negate(r);
        accumulate(r, d, false);
        accumulate(&mut q, &[1], true);
    }
    (BigUint::refit(&q), BigUint::refit(r))
}
