//! How much working memory a caller has to provide.
//!
//! Each method states its own need, beside its code, and is lent exactly that. This is the promise that all of those
//! needs keep, which `tests/contracts/scratch.rs` checks shape by shape.

use crate::Limb;
pub use limbwise_kernels::scratch::{STACK_LIMBS, Space};

/// The limbs of scratch that suffice for any operation, on any backend, whose inputs have `limbs` limbs in all.
///
/// For [`div_rounded`](crate::Context::div_rounded) count the quotient too, and for a square count the operand
/// twice. Operations on residues have [their own bound](crate::Modulus::scratch_len).
///
/// The result never falls as `limbs` grows, and is at most `6 * limbs + 1024`. A call touches only the part
/// that its method needs, which for short or lopsided operands is little or none.
///
/// ```
/// // Enough for any product or division of two numbers of up to 64 limbs.
/// const SCRATCH: usize = limbwise::scratch_len(64 + 64);
/// assert!(SCRATCH <= 6 * 128 + 1024);
/// ```
#[must_use]
pub const fn scratch_len(limbs: usize) -> usize {
    // The slack serves alignment and rounding. It grows with the operands so that the shortest need almost nothing.
    let slack = if limbs < SHORT_LIMBS { 4 * limbs } else { 4 * SHORT_LIMBS };
    limbs.saturating_mul(6).saturating_add(slack)
}

/// Operands of up to this many limbs in all never allocate.
pub(crate) const SHORT_LIMBS: usize = 192;
const _: () = assert!(scratch_len(SHORT_LIMBS) <= STACK_LIMBS);

/// Cuts `len` limbs off the front of `scratch`.
#[inline]
pub(crate) fn take<'a>(scratch: &mut &'a mut [Limb], len: usize) -> &'a mut [Limb] {
    let (front, rest) = core::mem::take(scratch).split_at_mut(len);
    *scratch = rest;
    front
}
