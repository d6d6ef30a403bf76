//! Shifts by less than a limb.

use crate::{
    Limb,
    Operand::{self, Limbs, Output},
    rows::{self, tiny},
};

kernels! {
    /// `r = a << bits`; returns the bits shifted out, in the low end of a limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [0; 2];
    /// assert_eq!(limbwise_kernels::shl(&mut r, &[1 << 63, 3 << 62], 2), 3);
    /// assert_eq!(r, [0, 2]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()` and `bits < 64`. Both may be 0.
    #[doc(alias = "mpn_lshift")]
    fn shl(r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
        if is_short(r, Limbs(a), bits) => tiny::shl(r, Limbs(a), bits);
        |backend| rows::shl(backend, r, Limbs(a), bits)
    }

    /// `r = a >> bits`; returns the bits shifted out, in the high end of a limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [0; 2];
    /// assert_eq!(limbwise_kernels::shr(&mut r, &[1, 3], 1), 1 << 63);
    /// assert_eq!(r, [1 << 63, 1]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()` and `bits < 64`. Both may be 0.
    #[doc(alias = "mpn_rshift")]
    fn shr(r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
        if is_short(r, Limbs(a), bits) => tiny::shr(r, Limbs(a), bits);
        |backend| rows::shr(backend, r, Limbs(a), bits)
    }

    /// `r <<= bits`; returns the bits shifted out, in the low end of a limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [1 << 63, 1];
    /// assert_eq!(limbwise_kernels::shl_in_place(&mut r, 1), 0);
    /// assert_eq!(r, [0, 3]);
    /// ```
    ///
    /// # Panics
    /// Unless `bits < 64`.
    #[doc(alias = "mpn_lshift")]
    fn shl_in_place(r: &mut [Limb], bits: u32) -> Limb {
        if is_short(r, Output, bits) => tiny::shl(r, Output, bits);
        |backend| rows::shl(backend, r, Output, bits)
    }

    /// `r >>= bits`; returns the bits shifted out, in the high end of a limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [0, 3];
    /// assert_eq!(limbwise_kernels::shr_in_place(&mut r, 1), 0);
    /// assert_eq!(r, [1 << 63, 1]);
    /// ```
    ///
    /// # Panics
    /// Unless `bits < 64`.
    #[doc(alias = "mpn_rshift")]
    fn shr_in_place(r: &mut [Limb], bits: u32) -> Limb {
        if is_short(r, Output, bits) => tiny::shr(r, Output, bits);
        |backend| rows::shr(backend, r, Output, bits)
    }
}

/// Whether the operands are valid, and too short for a kernel. The kernels describe what is wrong with any others.
#[inline]
fn is_short(r: &[Limb], a: Operand, bits: u32) -> bool {
    r.len() <= tiny::SHIFT_LIMBS && a.len(r) == r.len() && bits < Limb::BITS
}
