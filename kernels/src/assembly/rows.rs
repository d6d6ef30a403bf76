//! Linear passes.

use super::{
    entry::{Argument, Entry},
    sizes::BLOCK_LIMBS,
    symbols::{self, Blocks, Row},
};
use crate::{Limb, Operand, backend::Native, portable};

/// The address of an operand of `n` limbs, given that of the output.
#[cfg_attr(optimised, inline(always))]
pub fn address(operand: Operand, output: *mut Limb, n: usize) -> *const Limb {
    match operand {
        Operand::Limbs(limbs) => limbs[..n].as_ptr(),
        Operand::Output => output,
    }
}

/// Runs a row of `n` limbs.
///
/// # Safety
/// The routines are those of one row, and `r`, `a` and, if it is an address, `b` have `n` limbs.
#[cfg_attr(optimised, inline(always))]
unsafe fn row<B: Argument>(
    routines: (&[Row<B>; BLOCK_LIMBS + 1], Blocks<B>),
    n: usize,
    r: *mut Limb,
    a: *const Limb,
    b: B,
    carry: Limb,
) -> Limb {
    // SAFETY: either way the routines cover exactly n limbs.
    unsafe {
        match routines.0.get(n) {
            Some(straight) => straight.call(r, a, b, carry),
            None => Entry::new(routines.1).call(r, a, b, carry, n / BLOCK_LIMBS, routines.0[n % BLOCK_LIMBS]),
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn mul_1(_: Native, r: &mut [Limb], a: Operand, b: Limb, carry: Limb) -> Limb {
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: both operands have n limbs, and the routine may run in place.
    unsafe { row((&symbols::MUL_1, symbols::MUL_1_BLOCKS), n, r, address(a, r, n), b, carry) }
}

#[cfg_attr(optimised, inline(always))]
pub fn addmul_1(_: Native, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: both operands have n limbs.
    unsafe { row((&symbols::ADDMUL_1, symbols::ADDMUL_1_BLOCKS), n, r, a[..n].as_ptr(), b, carry) }
}

#[cfg_attr(optimised, inline(always))]
pub fn submul_1(_: Native, r: &mut [Limb], a: &[Limb], b: Limb, borrow: Limb) -> Limb {
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: both operands have n limbs.
    unsafe { row((&symbols::SUBMUL_1, symbols::SUBMUL_1_BLOCKS), n, r, a[..n].as_ptr(), b, borrow) }
}

/// Whether a sum of `n` limbs runs on vectors. They are measured to gain only on a core with a fast divider, and the older
/// ones have fewer ports for them.
#[cfg(target_arch = "x86_64")]
#[cfg_attr(optimised, inline(always))]
fn suits_vectors(cpu: Native, n: usize) -> bool {
    use crate::backend::{AVX2, FAST_DIVIDER};
    n >= 2 * BLOCK_LIMBS && cpu.0.has(AVX2) && cpu.0.has(FAST_DIVIDER)
}

/// `r = a + b`, or if `SUBTRACTS`, `a - b`.
#[cfg_attr(optimised, inline(always))]
fn sum<const SUBTRACTS: bool>(cpu: Native, r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    let (n, r, _) = (r.len(), r.as_mut_ptr(), cpu);
    let (straight, blocks) =
        if SUBTRACTS { (&symbols::SUB, symbols::SUB_BLOCKS) } else { (&symbols::ADD, symbols::ADD_BLOCKS) };
    #[cfg(target_arch = "x86_64")]
    let blocks = match (suits_vectors(cpu, n), SUBTRACTS) {
        (true, true) => symbols::SUB_VECTORS,
        (true, false) => symbols::ADD_VECTORS,
        (false, _) => blocks,
    };
    // SAFETY: all operands have n limbs, the routines may run in place, and `suits_vectors` checked for AVX2.
    unsafe { row((straight, blocks), n, r, address(a, r, n), address(b, r, n), 0) }
}

#[cfg_attr(optimised, inline(always))]
pub fn add(cpu: Native, r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    sum::<false>(cpu, r, a, b)
}

#[cfg_attr(optimised, inline(always))]
pub fn sub(cpu: Native, r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    sum::<true>(cpu, r, a, b)
}

/// Whether the vector shifts can take `n` limbs on this CPU.
#[cfg_attr(optimised, inline(always))]
pub fn can_shift(cpu: Native, n: usize) -> bool {
    n >= 5 && (cfg!(target_arch = "aarch64") || cpu.0.has(crate::backend::AVX2))
}

#[cfg_attr(optimised, inline(always))]
pub fn shl(cpu: Native, r: &mut [Limb], a: Operand, bits: u32) {
    if !can_shift(cpu, r.len()) {
        return portable::rows::shl(r, a, bits);
    }
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: `can_shift` checked the length and the CPU. Both operands have n limbs, and may be the same.
    unsafe { symbols::SHL(r, address(a, r, n), n, bits.into()) }
}

#[cfg_attr(optimised, inline(always))]
pub fn shr(cpu: Native, r: &mut [Limb], a: Operand, bits: u32) {
    if !can_shift(cpu, r.len()) {
        return portable::rows::shr(r, a, bits);
    }
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: `can_shift` checked the length and the CPU. Both operands have n limbs, and may be the same.
    unsafe { symbols::SHR(r, address(a, r, n), n, bits.into()) }
}
