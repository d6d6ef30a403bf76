//! Division in one call, for divisors too long for the registers and short enough for the stack.

use super::{
    rows::can_shift,
    sizes::{MEDIUM_DIVISOR_LIMBS, MEDIUM_TOTAL_LIMBS},
    symbols,
};
use crate::{Limb, WideReciprocal, backend::Native};

#[inline]
pub fn takes(cpu: Native, qn: usize, dn: usize) -> bool {
    can_shift(cpu, dn) && dn <= MEDIUM_DIVISOR_LIMBS && qn >= 3 && qn <= MEDIUM_TOTAL_LIMBS - dn
}

#[inline]
pub fn div_rem(cpu: Native, [q, r]: [&mut [Limb]; 2], u: &[Limb], d: &[Limb], v: Option<&WideReciprocal>) {
    let (qn, dn) = (q.len(), d.len());
    assert!(takes(cpu, qn, dn) && r.len() == dn && u.len() + 1 == qn + dn);
    // SAFETY: the CPU and the lengths are those that the routine needs.
    unsafe {
        symbols::DIV_MEDIUM(
            q.as_mut_ptr(),
            r.as_mut_ptr(),
            u.as_ptr_range().end,
            qn,
            d.as_ptr_range().end,
            dn,
            v,
        )
    };
}

/// Returns a guard limb that is never too large.
#[inline]
pub fn div_short(cpu: Native, q: &mut [Limb], u: &[Limb], d: &[Limb], v: Option<&WideReciprocal>) -> Limb {
    let (qn, dn, no_remainder) = (q.len(), d.len(), core::ptr::null_mut());
    assert!(takes(cpu, qn, dn) && dn <= qn + 2 && u.len() >= qn + 2);
    // SAFETY: the CPU and the lengths are those that the routine needs.
    unsafe {
        symbols::DIV_MEDIUM(
            q.as_mut_ptr(),
            no_remainder,
            u.as_ptr_range().end,
            qn,
            d.as_ptr_range().end,
            dn,
            v,
        )
    }
}
