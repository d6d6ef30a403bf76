//! Montgomery's products (Montgomery, "Modular multiplication without trial division", 1985).
//!
//! For an odd modulus m and a power of two R above it, the *reduction* of t is t/R mod m. It adds the multiple q m that
//! clears the low bits of t, with q < R, and drops those bits. If t < m R, that leaves less than (m R + R m)/R = 2m, so
//! one subtraction at most finishes it. On limbs R = B^n, where m has n limbs and B = 2^64. [`Digits`] has its own R.

#![cfg_attr(not(any(avx512, feature = "testing")), allow(dead_code, unused_variables))]

#[cfg(assembly)]
mod assembly;
#[cfg(all(intrinsics, target_arch = "x86_64"))]
mod avx2;
mod columns;
mod digits;
#[cfg(all(intrinsics, target_arch = "x86_64"))]
mod halves;
mod lanes;
mod portable;
#[cfg(all(intrinsics, target_arch = "aarch64"))]
mod shared;

use crate::{Backend, Limb, Operand};
#[cfg(all(assembly, feature = "testing"))]
pub use assembly::all as routines;
pub use digits::Digits;

/// The longest modulus that [`step`] takes. [`reduce`] takes all longer ones.
pub const FUSED_LIMBS: usize = if cfg!(target_arch = "x86_64") { 9 } else { 8 };

/// An odd modulus m.
#[derive(Clone, Copy)]
pub struct Odd<'a> {
    /// Its n limbs.
    pub limbs: &'a [Limb],
    /// -1/m mod B.
    pub inverse: Limb,
}

/// One step of a power: squares `a` so many times, then multiplies it by `b` if there is one, and puts it into `r`. There
/// is at least one product, and each is reduced. Each product is below m R, as it is if `a` and `b` are below m. All have n limbs, from 1 to [`FUSED_LIMBS`].
#[inline]
pub fn step(backend: Backend, r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, m: Odd) {
    assert!(squarings > 0 || b.is_some());
    dispatch!(backend, step(r, a, squarings, b, m))
}

/// `r = t/R mod m`, for `t < m R`. `r` has n limbs, more than [`FUSED_LIMBS`]. `t` has 2n, and is overwritten.
#[inline]
pub fn reduce(backend: Backend, r: &mut [Limb], t: &mut [Limb], m: Odd) {
    dispatch!(backend, reduce(r, t, m))
}
