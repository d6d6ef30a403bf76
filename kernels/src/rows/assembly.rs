//! The wrappers of the routines in `asm/*/rows/`.

use super::portable;
use crate::{
    Limb, Operand,
    assembly::{
        address,
        entry::{Argument, Entry},
        symbols::{In, Out, declare, routine},
    },
    backend::Native,
};

/// A straight-line row. `B` is a limb for the products, and the address of limbs for the sums.
type Row<B> = Entry<routine!((Out, In, B, Limb) -> Limb)>;
/// The loop that runs before a straight-line row.
type Blocks<B> = routine!((Out, In, B, Limb, usize, Row<B>) -> Limb);

declare! {
    MUL_1 = "mul_1" for PRODUCT_ROW_LENGTHS (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
    ADDMUL_1 = "addmul_1" for PRODUCT_ROW_LENGTHS (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
    SUBMUL_1 = "submul_1" for PRODUCT_ROW_LENGTHS (r: Out, a: In, b: Limb, carry: Limb) -> Limb;
    ADD = "add" for ROW_LENGTHS (r: Out, a: In, b: In, carry: Limb) -> Limb;
    SUB = "sub" for ROW_LENGTHS (r: Out, a: In, b: In, carry: Limb) -> Limb;
    MUL_1_BLOCKS = "mul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
    ADDMUL_1_BLOCKS = "addmul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
    SUBMUL_1_BLOCKS = "submul_1_blocks" (r: Out, a: In, b: Limb, carry: Limb, blocks: usize, rest: Row<Limb>) -> Limb;
    ADD_BLOCKS = "add_blocks" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
    SUB_BLOCKS = "sub_blocks" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
    #[cfg(target_arch = "x86_64")]
    ADD_VECTORS = "add_vectors" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
    #[cfg(target_arch = "x86_64")]
    SUB_VECTORS = "sub_vectors" (r: Out, a: In, b: In, carry: Limb, blocks: usize, rest: Row<In>) -> Limb;
    SHL = "shl" (r: Out, a: In, n: usize, bits: u64);
    SHR = "shr" (r: Out, a: In, n: usize, bits: u64);
}

/// Runs a row of `n` limbs.
///
/// # Safety
/// The routines are those of one row, and `r`, `a` and, if it is an address, `b` have `n` limbs.
#[cfg_attr(optimised, inline(always))]
unsafe fn row<B: Argument, const N: usize>(
    routines: (&[Row<B>; N], Blocks<B>),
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
            None => Entry::new(routines.1).call(r, a, b, carry, n / (N - 1), routines.0[n % (N - 1)]),
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn mul_1(_: Native, r: &mut [Limb], a: Operand, b: Limb, carry: Limb) -> Limb {
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: both operands have n limbs, and the routine may run in place.
    unsafe { row((&MUL_1, MUL_1_BLOCKS), n, r, address(a, r, n), b, carry) }
}

#[cfg_attr(optimised, inline(always))]
pub fn addmul_1(_: Native, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: both operands have n limbs.
    unsafe { row((&ADDMUL_1, ADDMUL_1_BLOCKS), n, r, a[..n].as_ptr(), b, carry) }
}

#[cfg_attr(optimised, inline(always))]
pub fn submul_1(_: Native, r: &mut [Limb], a: &[Limb], b: Limb, borrow: Limb) -> Limb {
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: both operands have n limbs.
    unsafe { row((&SUBMUL_1, SUBMUL_1_BLOCKS), n, r, a[..n].as_ptr(), b, borrow) }
}

/// Whether a sum of `n` limbs runs on vectors. They are measured to gain only on a core with a fast divider, and the older
/// ones have fewer ports for them.
#[cfg(target_arch = "x86_64")]
#[cfg_attr(optimised, inline(always))]
fn suits_vectors(cpu: Native, n: usize) -> bool {
    use crate::backend::{AVX2, FAST_DIVIDER};
    n >= crate::thresholds::VECTOR_SUM && cpu.0.has(AVX2) && cpu.0.has(FAST_DIVIDER)
}

/// `r = a + b`, or if `SUBTRACTS`, `a - b`.
#[cfg_attr(optimised, inline(always))]
fn sum<const SUBTRACTS: bool>(cpu: Native, r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    let (n, r, _) = (r.len(), r.as_mut_ptr(), cpu);
    let (straight, blocks) = if SUBTRACTS { (&SUB, SUB_BLOCKS) } else { (&ADD, ADD_BLOCKS) };
    #[cfg(target_arch = "x86_64")]
    let blocks = match (suits_vectors(cpu, n), SUBTRACTS) {
        (true, true) => SUB_VECTORS,
        (true, false) => ADD_VECTORS,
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
        return portable::shl(r, a, bits);
    }
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: `can_shift` checked the length and the CPU. Both operands have n limbs, and may be the same.
    unsafe { SHL(r, address(a, r, n), n, bits.into()) }
}

#[cfg_attr(optimised, inline(always))]
pub fn shr(cpu: Native, r: &mut [Limb], a: Operand, bits: u32) {
    if !can_shift(cpu, r.len()) {
        return portable::shr(r, a, bits);
    }
    let (n, r) = (r.len(), r.as_mut_ptr());
    // SAFETY: `can_shift` checked the length and the CPU. Both operands have n limbs, and may be the same.
    unsafe { SHR(r, address(a, r, n), n, bits.into()) }
}
