//! From residues to limbs one prime at a time, so that a product holds the residues for one, not K. `planes` has the terms.
//!
//! This is the explicit Chinese remainder theorem (Montgomery and Silverman, "An FFT extension to the P - 1 factoring
//! algorithm", 1990). Let P be the product of the primes, and the digit y_i of a coefficient x be x/(P/p_i) modulo p_i,
//! which needs no other residue. Then the sum of the y_i P/p_i is x + q P, for some q from 0 to K - 1.
//!
//! **Finding q.** The sum of the y_i/p_i is q + x/P. For primes of s bits, let E be the sum of the y_i/2^s, each rounded
//! down to 13 bits after the point.
//!
//! 1. A term of E lacks less than 2^-13 by rounding, and less than 2^-10 since p_i > 2^s (1 - 2^-10).
//! 2. With K <= 5, E therefore lacks less than 2^-7. So E + 2^-7 is above q.
//! 3. `cycle` keeps x/P below 1 - 2^-7. So E + 2^-7 is below q + 1, and q is its integer part.
//!
//! **Removing q P.** The first digit becomes y_0 + p_0, which adds P. The last becomes (q + 1) p - y, which is positive,
//! and is subtracted. That takes (q + 1) P away.
//!
//! Invariant: after prime i, the result is the sum over j <= i of plane j times the other primes up to p_i, where the last
//! prime's plane counts as negative. So a step multiplies the result by p_i, and its own plane by the primes before.

#![forbid(unsafe_code)]

use super::{
    cycle::Cycle,
    field::Field,
    planes::{CHUNK, CHUNK_LIMBS, Chunk, Digits, chunks, find_digits, spread, unscaling},
    primes::{Prime, primes},
};
use crate::{
    Backend, Limb,
    Operand::{Limbs, Output},
    rows,
};

/// The bits of E after the point. With three before it, a word holds the E of four coefficients.
const POINT: u32 = 13;
const QUARTER: usize = CHUNK / 4;
const _: () = assert!(128 % CHUNK == 0, "`Cycle::estimates_len` must give whole chunks");

/// A product as far as the primes so far give it.
pub struct Partial<'a> {
    pub backend: Backend,
    /// The number of the coefficient at which `r` starts.
    pub first: usize,
    pub r: &'a mut [Limb],
    /// The limbs above `r`, modulo B^3. At the end they fit, as in `join`.
    pub above: [Limb; 3],
    /// The terms of each E so far.
    pub estimates: &'a mut [u64],
}

/// The passes of one step, with what has carried out of each.
struct Step {
    backend: Backend,
    /// The primes up to its own.
    primes: &'static [Prime],
    is_last: bool,
    /// The bytes of a place.
    bytes: usize,
    plane: [Limb; CHUNK_LIMBS],
    /// One for each of `primes`.
    carries: [Limb; 5],
}

/// Takes the residues for the prime of `f`, which is the next and has that `index`, into `partial`.
#[cfg_attr(optimised, inline(always))]
pub fn add_prime<F: Field>(f: F, cycle: Cycle, index: usize, row: &[u64], partial: &mut Partial) {
    let (primes, prime) = (&primes(F::PRIME_BITS)[..=index], f.prime());
    let (is_last, mut scale) = (primes.len() == cycle.primes(), unscaling::<F>(cycle, prime));
    for &inverse in &prime.inverses_of_others[..cycle.primes()] {
        scale = prime.product(scale, inverse);
    }

    let (backend, bytes, entry) = (partial.backend, cycle.bytes(), f.entry(scale));
    let mut step = Step { backend, primes, is_last, bytes, plane: [0; CHUNK_LIMBS], carries: [0; 5] };
    let Digits([digits]) = &mut Digits([[0; CHUNK]]);
    for (chunk, estimates) in
        chunks(cycle, partial.r, partial.first).zip(partial.estimates.chunks_exact_mut(QUARTER))
    {
        // A short last chunk would leave the adjusted digits of the chunk before, whose sums here could overflow.
        let residues = &row[chunk.points.clone()];
        digits[residues.len()..].fill(0);
        find_digits(f, &mut digits[..residues.len()], residues, &[], &[entry]);
        step.estimate(estimates, digits, F::PRIME_BITS);
        step.apply(chunk, digits);
    }
    step.carry_into(&mut partial.above);
}

impl Step {
    /// Adds the terms of a chunk's digits to their `estimates`, and adjusts the digits of the first and the last prime.
    #[inline(never)]
    fn estimate(&self, estimates: &mut [u64], digits: &mut [u64; CHUNK], prime_bits: u32) {
        let (p, is_first) = (self.primes[self.primes.len() - 1].p, self.primes.len() == 1);
        for (i, word) in estimates[..QUARTER].iter_mut().enumerate() {
            let terms =
                (0..4).map(|quarter| digits[quarter * QUARTER + i] >> (prime_bits - POINT) << (16 * quarter));
            *word = terms.sum::<u64>() + if is_first { 0 } else { *word };
        }
        if is_first {
            digits.iter_mut().for_each(|y| *y += p);
        } else if self.is_last {
            for (i, y) in digits.iter_mut().enumerate() {
                let q =
                    ((estimates[i % QUARTER] >> (16 * (i / QUARTER)) & 0xffff) + (1 << (POINT - 7))) >> POINT;
                *y = (q + 1) * p - *y;
            }
        }
    }

    /// Takes the next chunk of the result through this step.
    #[inline(never)]
    fn apply(&mut self, Chunk { limbs: r, wanted, .. }: Chunk, digits: &[u64]) {
        let [earlier @ .., previous, own] = self.primes else {
            return spread(r, &digits[wanted], self.bytes);
        };
        let (backend, plane, carries) = (self.backend, &mut self.plane[..r.len()], &mut self.carries);
        spread(plane, &digits[wanted], self.bytes);
        for (prime, carry) in earlier.iter().zip(&mut *carries) {
            *carry = rows::mul_1(backend, plane, Output, prime.p, *carry);
        }
        let i = earlier.len();
        carries[i + 1] = rows::mul_1(backend, r, Output, own.p, carries[i + 1]);
        let pass = if self.is_last { rows::submul_1 } else { rows::addmul_1 };
        carries[i] = pass(backend, r, plane, previous.p, carries[i]);
    }

    /// The same step on the limbs `above` the result, where the plane has only its passes' carries.
    #[inline(never)]
    fn carry_into(&self, above: &mut [Limb; 3]) {
        let (own, mut plane) = (self.primes.len() - 1, [0; 3]);
        for (prime, &carry) in self.primes[..own].iter().zip(&self.carries) {
            rows::portable::mul_1(&mut plane, Output, prime.p, carry);
        }
        rows::portable::mul_1(above, Output, self.primes[own].p, self.carries[own]);
        let pass = if self.is_last { rows::portable::sub } else { rows::portable::add };
        pass(above, Output, Limbs(&plane));
    }
}
