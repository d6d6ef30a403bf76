//! Division with the whole remainder in registers.

use super::{rows::address, symbols};
use crate::{Limb, Operand, Reciprocal2by1, WideReciprocal, backend::Native};

#[cfg_attr(optimised, inline(always))]
pub fn div_1(cpu: Native, q: &mut [Limb], u: Operand, d: Limb, v: Option<Reciprocal2by1>) -> Limb {
    assert!(q.len() >= 2 && d != 0);
    let (n, v) = (q.len(), v.map_or(0, Reciprocal2by1::value));
    if n < 10 {
        return by_steps(cpu, q, u, d, v);
    }
    if n >= 24 && d >> 63 == 0 {
        return after_vector_shift(cpu, q, u, d, v);
    }
    let q = q.as_mut_ptr();
    // SAFETY: both operands have n >= 2 limbs, and the routine may run in place.
    unsafe { symbols::DIV_1(q, address(u, q, n), n, d, v, 0) }
}

#[cfg_attr(optimised, inline(always))]
fn by_steps(_: Native, q: &mut [Limb], u: Operand, d: Limb, v: Limb) -> Limb {
    assert!(q.len() >= 2 && d != 0);
    let (n, q) = (q.len(), q.as_mut_ptr());
    // SAFETY: both operands have n >= 2 limbs, and the routine may run in place.
    unsafe { symbols::DIV_1_STEPS(q, address(u, q, n), n, d, v) }
}

/// Normalises a long dividend with the vector shift, which is faster than the routine's own.
#[inline(never)]
fn after_vector_shift(cpu: Native, q: &mut [Limb], u: Operand, d: Limb, v: Limb) -> Limb {
    assert!(q.len() >= 2);
    let shift = d.leading_zeros();
    let high = crate::rows::shl(cpu.0, q, u, shift);
    let (n, q) = (q.len(), q.as_mut_ptr());
    // SAFETY: the operand has n >= 2 limbs, and the routine may run in place.
    unsafe { symbols::DIV_1(q, q, n, d << shift, v, high) >> shift }
}

#[cfg_attr(optimised, inline(always))]
pub fn div_small(
    _: Native,
    q: &mut [Limb],
    r: &mut [Limb],
    u: &[Limb],
    d: &[Limb],
    v: Option<&WideReciprocal>,
) {
    let (qn, n) = (q.len(), d.len());
    assert!(qn >= 1 && r.len() == n && u.len() + 1 == qn + n);
    let routine = symbols::DIV_SMALL[n.wrapping_sub(2)];
    // SAFETY: the lengths are those of the routine for n limbs, which the indexing showed to exist.
    unsafe { routine.call(q.as_mut_ptr(), r.as_mut_ptr(), u.as_ptr(), qn, d.as_ptr(), v) }
}
