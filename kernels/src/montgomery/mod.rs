//! Montgomery's products (Montgomery, "Modular multiplication without trial division", 1985).
//!
//! For an odd modulus m and a power of two R above it, the *reduction* of t is t/R mod m. It adds the multiple q m that
//! clears the low bits of t, with q < R, and drops those bits. If t < m R, that leaves less than (m R + R m)/R = 2m, so
//! one subtraction at most finishes it. On limbs R = B^n, where m has n limbs and B = 2^64. [`Digits`] has its own R.

#[cfg(assembly)]
mod assembly;
mod columns;
mod digits;
mod portable;

use crate::{Backend, Limb, Operand};
#[cfg(all(assembly, feature = "testing"))]
pub use assembly::all as routines;
pub use digits::Digits;

/// The longest modulus that [`mul`] and [`sqr`] take. [`reduce`] takes all longer ones.
pub const FUSED_LIMBS: usize = 8;

/// An odd modulus m.
#[derive(Clone, Copy)]
pub struct Odd<'a> {
    /// Its n limbs.
    pub limbs: &'a [Limb],
    /// -1/m mod B.
    pub inverse: Limb,
}

/// Calls a kernel of this folder in assembly if the backend has any, and its portable twin otherwise.
macro_rules! on_backend {
    ($backend:expr, $kernel:ident($($argument:expr),*)) => {
        match $backend.native() {
            #[cfg(assembly)]
            Some(cpu) => assembly::$kernel(cpu, $($argument),*),
            _ => portable::$kernel($($argument),*),
        }
    };
}

/// `r = a * b/R mod m`, for `a, b < m`. All have n limbs, from 1 to [`FUSED_LIMBS`].
#[inline]
pub fn mul(backend: Backend, r: &mut [Limb], a: Operand, b: &[Limb], m: Odd) {
    on_backend!(backend, mul(r, a, b, m))
}

/// [`mul`] of `a` by itself, and then of the result by itself, `times >= 1` times in all.
#[inline]
pub fn sqr(backend: Backend, r: &mut [Limb], a: Operand, times: u64, m: Odd) {
    on_backend!(backend, sqr(r, a, times, m))
}

/// `r = t/R mod m`, for `t < m R`. `r` has n limbs, more than [`FUSED_LIMBS`]. `t` has 2n, and is overwritten.
#[inline]
pub fn reduce(backend: Backend, r: &mut [Limb], t: &mut [Limb], m: Odd) {
    on_backend!(backend, reduce(r, t, m))
}
