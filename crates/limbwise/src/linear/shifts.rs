//! Shifts by less than a limb.

use crate::{Backend, Context, Limb};
use limbwise_kernels::{
    Operand::{self, Limbs, Output},
    inline, rows,
};

/// `r = a << bits`; returns the bits shifted out, in the low end of a limb. Costs one pass.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise::shl(&mut r, &[1 << 63, 3 << 62], 2), 3);
/// assert_eq!(r, [0, 2]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()` and `bits < 64`. Both may be 0.
#[doc(alias = "mpn_lshift")]
#[inline]
#[track_caller]
pub fn shl(r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
    Context::without_scratch().shl(r, a, bits)
}

/// `r = a >> bits`; returns the bits shifted out, in the high end of a limb. Costs one pass.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise::shr(&mut r, &[1, 3], 1), 1 << 63);
/// assert_eq!(r, [1 << 63, 1]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()` and `bits < 64`. Both may be 0.
#[doc(alias = "mpn_rshift")]
#[inline]
#[track_caller]
pub fn shr(r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
    Context::without_scratch().shr(r, a, bits)
}

/// `r <<= bits`; returns the bits shifted out, in the low end of a limb. Costs one pass.
///
/// ```
/// let mut r = [1 << 63, 1];
/// assert_eq!(limbwise::shl_in_place(&mut r, 1), 0);
/// assert_eq!(r, [0, 3]);
/// ```
///
/// # Panics
/// Unless `bits < 64`.
#[doc(alias = "mpn_lshift")]
#[inline]
#[track_caller]
pub fn shl_in_place(r: &mut [Limb], bits: u32) -> Limb {
    Context::without_scratch().shl_in_place(r, bits)
}

/// `r >>= bits`; returns the bits shifted out, in the high end of a limb. Costs one pass.
///
/// ```
/// let mut r = [0, 3];
/// assert_eq!(limbwise::shr_in_place(&mut r, 1), 0);
/// assert_eq!(r, [1 << 63, 1]);
/// ```
///
/// # Panics
/// Unless `bits < 64`.
#[doc(alias = "mpn_rshift")]
#[inline]
#[track_caller]
pub fn shr_in_place(r: &mut [Limb], bits: u32) -> Limb {
    Context::without_scratch().shr_in_place(r, bits)
}

impl Context<'_> {
    /// [`shl()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shl(&self, r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
        left(self.backend(), r, Limbs(a), bits)
    }

    /// [`shr()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shr(&self, r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
        right(self.backend(), r, Limbs(a), bits)
    }

    /// [`shl_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shl_in_place(&self, r: &mut [Limb], bits: u32) -> Limb {
        left(self.backend(), r, Output, bits)
    }

    /// [`shr_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shr_in_place(&self, r: &mut [Limb], bits: u32) -> Limb {
        right(self.backend(), r, Output, bits)
    }
}

#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn left(backend: Backend, r: &mut [Limb], a: Operand, bits: u32) -> Limb {
    if is_short(r, a, bits) { inline::shl(r, a, bits) } else { rows::shl(backend, r, a, bits) }
}

#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn right(backend: Backend, r: &mut [Limb], a: Operand, bits: u32) -> Limb {
    if is_short(r, a, bits) { inline::shr(r, a, bits) } else { rows::shr(backend, r, a, bits) }
}

/// Whether the operands are valid, and too short for a kernel. The kernels describe what is wrong with any others.
#[inline]
fn is_short(r: &[Limb], a: Operand, bits: u32) -> bool {
    r.len() <= inline::SHIFT_LIMBS && a.len(r) == r.len() && bits < Limb::BITS
}
