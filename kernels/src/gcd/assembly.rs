//! Safe wrappers of the routines in `asm/*/gcd/`, whose contracts head the files that define them.

use super::{
    Matrix,
    portable::{SMALL, Table},
};
use crate::{
    Limb,
    assembly::symbols::{Out, declare},
    backend::Native,
    word::{join, split},
};

/// Two limbs that a routine returns in registers.
#[repr(C)]
pub struct Two(Limb, Limb);

declare! {
    ODD_1 = "gcd_odd_1" (a: Limb, b: Limb, table: &Table) -> Limb;
    ODD_2 = "gcd_odd_2" (a0: Limb, a1: Limb, b0: Limb, b1: Limb, table: &Table) -> Two;
    BY_DIVISION = "euclid_by_division" (x0: Limb, x1: Limb, u0: Limb, u1: Limb, floor: Limb, out: Out);
    #[cfg(target_arch = "x86_64")]
    BY_SHIFTS = "euclid_by_shifts" (x0: Limb, x1: Limb, u0: Limb, u1: Limb, floor: Limb, out: Out);
    ADD_MULTIPLES = "add_multiples" (a: Out, b: Out, n: usize, w: &Matrix) -> Two;
    SUBTRACT_MULTIPLES = "subtract_multiples" (a: Out, b: Out, n: usize, w: &Matrix);
}

#[inline]
pub fn odd_1(_: Native, a: Limb, b: Limb) -> Limb {
    // SAFETY: the CPU runs the assembly, and this routine indexes the table only by numbers below 64.
    unsafe { ODD_1(a, b, &SMALL) }
}

#[inline]
pub fn odd_2(_: Native, a: u128, b: u128) -> u128 {
    let ((a1, a0), (b1, b0)) = (split(a), split(b));
    // SAFETY: the CPU runs the assembly, and this routine indexes the table only by numbers below 64.
    let Two(low, high) = unsafe { ODD_2(a0, a1, b0, b1, &SMALL) };
    join((high, low))
}

#[inline]
#[cfg_attr(target_arch = "aarch64", expect(unused_variables, reason = "every divider is fast"))]
pub fn euclid(cpu: Native, x: [Limb; 2], u: [Limb; 2], floor: Limb) -> ([Limb; 2], [Limb; 2]) {
    assert!(floor != 0 && x[0] >= floor && x[1] >= floor);
    let mut out = [0; 4];
    #[cfg(target_arch = "x86_64")]
    if !cpu.0.has(crate::backend::FAST_DIVIDER) {
        // SAFETY: the CPU runs the assembly, and the routine writes four limbs.
        unsafe { BY_SHIFTS(x[0], x[1], u[0], u[1], floor, out.as_mut_ptr()) };
        return ([out[0], out[1]], [out[2], out[3]]);
    }
    // SAFETY: the CPU runs the assembly, and the routine writes four limbs. It divides only by `floor` or more.
    unsafe { BY_DIVISION(x[0], x[1], u[0], u[1], floor, out.as_mut_ptr()) };
    ([out[0], out[1]], [out[2], out[3]])
}

#[inline]
pub fn add_multiples(_: Native, a: &mut [Limb], b: &mut [Limb], w: &Matrix) -> [Limb; 2] {
    assert!(a.len() == b.len() && !a.is_empty());
    // SAFETY: the CPU runs the assembly, and both numbers have the n >= 1 limbs that it reads and writes.
    let Two(first, second) = unsafe { ADD_MULTIPLES(a.as_mut_ptr(), b.as_mut_ptr(), a.len(), w) };
    [first, second]
}

#[inline]
pub fn subtract_multiples(_: Native, a: &mut [Limb], b: &mut [Limb], w: &Matrix) {
    assert!(a.len() == b.len() && !a.is_empty());
    // SAFETY: the CPU runs the assembly, and both numbers have the n >= 1 limbs that it reads and writes.
    unsafe { SUBTRACT_MULTIPLES(a.as_mut_ptr(), b.as_mut_ptr(), a.len(), w) };
}
