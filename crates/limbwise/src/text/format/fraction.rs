//! Digits from a fraction, by products alone (Bouvier and Zimmermann, "Division-free binary-to-decimal conversion",
//! 2014). B = 2^64, and C is a chunk's power.
//!
//! A *fraction* of m limbs Y stands for y = Y/B^m. It *spells* a number A of c chunks if y C^c = A + θ with
//! 0 <= θ < 1. Then the whole part of y C is the first chunk of A, and what is left spells the others with the same θ.
//! Rounding y down lowers θ, and does no harm while θ stays positive. The kernel `multiply_out` keeps j + 1 limbs
//! while j chunks are left, which lowers θ by less than C^j/B^(j+1) < 1/B for each chunk.

use crate::{
    Backend, Limb,
    text::{base::Base, decimal},
};
use limbwise_kernels::{product, text::multiply_out};

/// The most chunks that it takes.
pub const MAX_CHUNKS: usize = decimal::RECIPROCAL_CHUNKS;

/// Lends `finish` the c >= 2 decimal chunks of `a`.
///
/// The fraction is the high half of U R, where U = (A + 1) B - 1 and R = floor(B^2c/C^c) have c + 1 limbs. Without
/// rounding, θ would be 1 - 1/B. With ρ = (C/B)^c < 0.543^c, it loses:
///
/// | source | less than |
/// | --- | --- |
/// | R lacks under 1, which is multiplied by A + 1 <= C^c | ρ^2 |
/// | the short product lacks under c + 1 units of B^-c | (c + 1) ρ |
///
/// The sum is largest at c = 2, where it is below 0.97.
#[cfg_attr(optimised, inline(always))]
pub fn with_chunks<R>(backend: Backend, a: &[Limb], c: usize, finish: impl FnOnce(&[Limb]) -> R) -> R {
    let (u, y) = (&mut [0; MAX_CHUNKS + 1][..=c], &mut [0; MAX_CHUNKS + 2][..c + 2]);
    u[0] = Limb::MAX;
    u[1..=a.len()].copy_from_slice(a);
    // The product's top limb is zero, and its guard limb makes up the c + 1.
    y[0] = product::mul_high(backend, &mut y[1..], u, decimal::reciprocal(c));
    multiply_out(backend, &mut u[..c], &mut y[..=c], Base::DECIMAL.chunk_power);
    finish(&u[..c])
}
