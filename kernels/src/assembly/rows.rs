//! Linear passes.

use super::symbols;
use crate::{Limb, Operand, backend::Native, portable};

/// The address of an operand of `n` limbs, given that of the output.
#[inline(always)]
fn address(operand: Operand, output: *mut Limb, n: usize) -> *const Limb {
    match operand {
        Operand::Limbs(limbs) => limbs[..n].as_ptr(),
        Operand::Output => output,
    }
}

#[inline(always)]
pub fn mul_1(_: Native, r: &mut [Limb], a: Operand, b: Limb, carry: Limb) -> Limb {
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: both operands have n >= 1 limbs, and the routine may run in place.
    if n == 0 { carry } else { unsafe { symbols::mul_1(r, address(a, r, n), n, b, carry) } }
}

#[inline(always)]
pub fn addmul_1(_: Native, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    let n = r.len();
    // SAFETY: both operands have n >= 1 limbs.
    if n == 0 { carry } else { unsafe { symbols::addmul_1(r.as_mut_ptr(), a[..n].as_ptr(), n, b, carry) } }
}

#[inline(always)]
pub fn submul_1(_: Native, r: &mut [Limb], a: &[Limb], b: Limb, borrow: Limb) -> Limb {
    let n = r.len();
    // SAFETY: both operands have n >= 1 limbs.
    if n == 0 { borrow } else { unsafe { symbols::submul_1(r.as_mut_ptr(), a[..n].as_ptr(), n, b, borrow) } }
}

#[inline(always)]
pub fn add(_: Native, r: &mut [Limb], a: Operand, b: Operand, carry: bool) -> bool {
    let (n, r) = (r.len(), r.as_mut_ptr());
    let (a, b) = (address(a, r, n), address(b, r, n));
    // SAFETY: all operands have n >= 1 limbs, and the routine may run in place.
    if n == 0 { carry } else { unsafe { symbols::add_n(r, a, n, b, carry.into()) != 0 } }
}

#[inline(always)]
pub fn sub(_: Native, r: &mut [Limb], a: Operand, b: Operand, borrow: bool) -> bool {
    let (n, r) = (r.len(), r.as_mut_ptr());
    let (a, b) = (address(a, r, n), address(b, r, n));
    // SAFETY: all operands have n >= 1 limbs, and the routine may run in place.
    if n == 0 { borrow } else { unsafe { symbols::sub_n(r, a, n, b, borrow.into()) != 0 } }
}

/// Whether the vector shifts can take `n` limbs on this CPU.
#[inline(always)]
fn can_shift(cpu: Native, n: usize) -> bool {
    n >= 5 && (cfg!(target_arch = "aarch64") || cpu.0.has(crate::backend::AVX2))
}

#[inline(always)]
pub fn shl(cpu: Native, r: &mut [Limb], a: Operand, bits: u32) {
    if !can_shift(cpu, r.len()) {
        return portable::rows::shl(r, a, bits);
    }
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: `can_shift` checked the length and the CPU. Both operands have n limbs, and may be the same.
    unsafe { symbols::shl(r, address(a, r, n), n, bits.into()) }
}

#[inline(always)]
pub fn shr(cpu: Native, r: &mut [Limb], a: Operand, bits: u32) {
    if !can_shift(cpu, r.len()) {
        return portable::rows::shr(r, a, bits);
    }
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: `can_shift` checked the length and the CPU. Both operands have n limbs, and may be the same.
    unsafe { symbols::shr(r, address(a, r, n), n, bits.into()) }
}
