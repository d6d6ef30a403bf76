//! Digits from a fraction, by products alone (Bouvier and Zimmermann, "Division-free binary-to-decimal conversion",
//! 2014). B = 2^64, and C is a chunk's power.
//!
//! A *fraction* of m limbs Y stands for y = Y/B^m. It *spells* a number A of c chunks if y C^c = A + θ with
//! 0 <= θ < 1. Then the whole part of y C is the first chunk of A, and what is left spells the others with the same θ.
//! Rounding y down lowers θ, and does no harm while θ stays positive.

use crate::{
    Backend, Limb,
    linear::passes,
    text::{base::Base, decimal},
};
use limbwise_kernels::{Operand::Output, product, rows};

/// The most chunks that it takes.
pub const MAX_CHUNKS: usize = decimal::RECIPROCAL_CHUNKS;

/// Fills `chunks` with those that `y` spells, where θ >= c/B.
///
/// While j chunks are left it keeps j + 1 limbs. That lowers θ by less than C^j/B^(j+1) < 1/B each time.
#[inline]
pub fn multiply_out(backend: Backend, chunks: &mut [Limb], y: &mut [Limb], base: &Base) {
    let count = chunks.len();
    for (i, chunk) in chunks.iter_mut().enumerate() {
        let dropped = y.len().saturating_sub(count - i + 1);
        *chunk = rows::mul_1(backend, &mut y[dropped..], Output, base.chunk_power, 0);
    }
}

/// Fills `text`, of c >= 2 decimal chunks, from `a`.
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
pub fn format(backend: Backend, text: &mut [u8], a: &[Limb], base: &Base) {
    let count = base.chunks(text.len());
    let (u, y) = (&mut [0; MAX_CHUNKS + 1][..=count], &mut [0; MAX_CHUNKS + 1][..=count]);
    u[0] = Limb::MAX;
    passes::assign(&mut u[1..], a);
    product::mul_high(backend, y, u, decimal::reciprocal(count));
    let chunks = &mut u[..count];
    multiply_out(backend, chunks, &mut y[..count], base);
    base.write(text, chunks);
}
