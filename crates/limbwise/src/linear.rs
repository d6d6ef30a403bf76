//! Sums, differences, shifts and comparison.

use crate::{Limb, passes};
use core::cmp::Ordering;
use limbwise_kernels::{
    Operand::{self, Limbs, Output},
    require, rows,
};

operations! {
    /// `r = a + b`; returns the carry, 0 or 1. Costs one pass.
    ///
    /// ```
    /// let mut r = [0; 2];
    /// assert_eq!(limbwise::add(&mut r, &[u64::MAX, 6], &[1]), 0);
    /// assert_eq!(r, [0, 7]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len() >= b.len()`.
    #[inline]
    pub fn add(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb = |backend| {
        check_sum(r, Limbs(a), b);
        passes::add(backend, r, Limbs(a), b)
    };

    /// `r = a - b`, wrapping; returns the borrow, 0 or 1. Costs one pass.
    ///
    /// # Panics
    /// Unless `r.len() == a.len() >= b.len()`.
    #[inline]
    pub fn sub(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb = |backend| {
        check_sum(r, Limbs(a), b);
        passes::sub(backend, r, Limbs(a), b)
    };

    /// `r += b`; returns the carry, 0 or 1. Costs one pass over `b`, and on as far as the carry runs.
    ///
    /// # Panics
    /// If `b` is longer than `r`.
    #[inline]
    pub fn add_in_place(r: &mut [Limb], b: &[Limb]) -> Limb = |backend| {
        check_sum(r, Output, b);
        passes::add(backend, r, Output, b)
    };

    /// `r -= b`, wrapping; returns the borrow, 0 or 1. Costs one pass over `b`, and on as far as the borrow runs.
    ///
    /// # Panics
    /// If `b` is longer than `r`.
    #[inline]
    pub fn sub_in_place(r: &mut [Limb], b: &[Limb]) -> Limb = |backend| {
        check_sum(r, Output, b);
        passes::sub(backend, r, Output, b)
    };

    /// `r = a - r`, wrapping; returns the borrow, 0 or 1. Costs one pass.
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`.
    #[inline]
    pub fn sub_reversed_in_place(r: &mut [Limb], a: &[Limb]) -> Limb = |backend| {
        check_sum(r, Limbs(a), r);
        rows::sub(backend, r, Limbs(a), Output)
    };

    /// `r = a << bits`; returns the bits shifted out, in the low end of a limb. Costs one pass.
    ///
    /// # Panics
    /// Unless `r.len() == a.len()` and `bits < 64`. Both may be 0.
    #[inline]
    pub fn shl(r: &mut [Limb], a: &[Limb], bits: u32) -> Limb = |backend| rows::shl(backend, r, Limbs(a), bits);

    /// `r = a >> bits`; returns the bits shifted out, in the high end of a limb. Costs one pass.
    ///
    /// # Panics
    /// Unless `r.len() == a.len()` and `bits < 64`. Both may be 0.
    #[inline]
    pub fn shr(r: &mut [Limb], a: &[Limb], bits: u32) -> Limb = |backend| rows::shr(backend, r, Limbs(a), bits);

    /// `r <<= bits`; returns the bits shifted out, in the low end of a limb. Costs one pass.
    ///
    /// # Panics
    /// Unless `bits < 64`.
    #[inline]
    pub fn shl_in_place(r: &mut [Limb], bits: u32) -> Limb = |backend| rows::shl(backend, r, Output, bits);

    /// `r >>= bits`; returns the bits shifted out, in the high end of a limb. Costs one pass.
    ///
    /// # Panics
    /// Unless `bits < 64`.
    #[inline]
    pub fn shr_in_place(r: &mut [Limb], bits: u32) -> Limb = |backend| rows::shr(backend, r, Output, bits);
}

/// Compares two numbers of any lengths, leading zeros allowed. Stops at the first limb that differs.
///
/// ```
/// assert!(limbwise::cmp(&[9, 0, 0], &[0, 1]).is_lt());
/// ```
#[inline]
#[must_use]
pub fn cmp(a: &[Limb], b: &[Limb]) -> Ordering {
    let (a, b) = (passes::significant(a), passes::significant(b));
    a.len().cmp(&b.len()).then_with(|| passes::compare(a, b))
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
fn check_sum(r: &[Limb], a: Operand, b: &[Limb]) {
    require!(
        r.len() == a.len(r) && r.len() >= b.len(),
        "add, sub: r must be as long as a, and b no longer",
        "r.len()" = r.len(),
        "a.len()" = a.len(r),
        "b.len()" = b.len(),
    );
}
