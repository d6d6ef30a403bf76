//! How much working memory an operation may use, and where it comes from.

use crate::Limb;

/// The limbs of scratch that suffice for any operation, on any backend, whose inputs have `limbs` limbs in all.
///
/// For [`div_rounded`](crate::Context::div_rounded) count the quotient too, and for a square count the operand
/// twice. The result never falls as `limbs` grows, and is at most `6 * limbs + 1024`.
#[must_use]
pub const fn scratch_len(limbs: usize) -> usize {
    // The hungriest case is a doubtful `div_rounded` whose quotient is two thirds of its divisor, at about 5.5 times
    // its limbs. Everything else stays under 4 times. The slack serves the lanes' alignment and padding.
    let slack = if limbs < 192 { 4 * limbs } else { 768 };
    limbs.saturating_mul(6).saturating_add(slack)
}

/// Scratch that is only produced if an algorithm asks for it.
pub(crate) enum Space<'a> {
    Lent(&'a mut [Limb]),
    #[cfg(feature = "alloc")]
    Automatic,
}

impl Space<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reborrow(&mut self) -> Space<'_> {
        match self {
            Space::Lent(scratch) => Space::Lent(scratch),
            #[cfg(feature = "alloc")]
            Space::Automatic => Space::Automatic,
        }
    }

    /// Runs `work` in scratch for operands of `limbs` limbs in all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn lend<R>(self, limbs: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
        match self {
            Space::Lent(scratch) => work(scratch),
            #[cfg(feature = "alloc")]
            Space::Automatic => {
                use limbwise_kernels::scratch::{STACK_LIMBS, on_heap, on_stack};
                const { assert!(scratch_len(128 + 64) <= STACK_LIMBS) };
                let len = scratch_len(limbs);
                if len <= STACK_LIMBS { on_stack(len, work) } else { on_heap(len, work) }
            }
        }
    }
}

/// Cuts `len` limbs off the front of `scratch`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn take<'a>(scratch: &mut &'a mut [Limb], len: usize) -> &'a mut [Limb] {
    let (front, rest) = core::mem::take(scratch).split_at_mut(len);
    *scratch = rest;
    front
}
