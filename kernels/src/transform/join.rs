//! From the residues for all primes at once to limbs. `planes` has the terms.
//!
//! Garner's method ("The residue number system", 1959) writes a coefficient as y0 + p0 (y1 + p1 (y2 + ...)), with each
//! digit y_i below p_i. From its residue x_i, y_i = ((x_i - y0)/p0 - y1)/p1 ... modulo p_i. With the planes Y_i, the sum
//! of the coefficients is Y_0 + p0 (Y_1 + p1 (Y_2 + ...)): one `addmul_1` for each prime but the last.

#![forbid(unsafe_code)]

use super::{
    cycle::Cycle,
    field::Field,
    planes::{CHUNK, CHUNK_LIMBS, Chunk, Digits, chunks, find_digits, spread, unscaling},
    primes::{Prime, primes},
};
use crate::{
    Backend, Limb,
    Operand::Output,
    rows::{self, addmul_1},
};

/// Horner's rule on the planes.
struct Horner {
    backend: Backend,
    primes: &'static [Prime],
    /// The bytes of a place.
    bytes: usize,
    /// The sums so far take turns between this and the result.
    other: [Limb; CHUNK_LIMBS],
    /// What has carried out of each pass.
    carries: [Limb; 5],
}

/// Fills `r` from the coefficient numbered `first` on, and returns the carry out of the last.
#[cfg_attr(optimised, inline(always))]
pub fn join<F: Field>(
    (cpu, backend): (F::Cpu, Backend),
    cycle: Cycle,
    rows: &[u64],
    r: &mut [Limb],
    first: usize,
) -> [Limb; 3] {
    let (primes, mut entries) = (&primes(F::PRIME_BITS)[..cycle.primes()], [[0; 5]; 5]);
    for (i, (entries, prime)) in entries.iter_mut().zip(primes).enumerate() {
        let f = F::new(cpu, prime);
        entries[0] = f.entry(unscaling::<F>(cycle, prime));
        for (entry, &inverse) in entries[1..].iter_mut().zip(&prime.inverses_of_others[..i]) {
            *entry = f.entry(inverse);
        }
    }

    let mut horner =
        Horner { backend, primes, bytes: cycle.bytes(), other: [0; CHUNK_LIMBS], carries: [0; 5] };
    let mut digits = Digits([[0; CHUNK]; 5]);
    for chunk in chunks(cycle, r, first) {
        for (i, (prime, entries)) in primes.iter().zip(&entries).enumerate() {
            let (earlier, own) = digits.0.split_at_mut(i);
            let residues = &rows[i * cycle.row_len()..][chunk.points.clone()];
            find_digits(F::new(cpu, prime), &mut own[0][..residues.len()], residues, earlier, entries);
        }
        horner.sum(chunk, &digits);
    }
    horner.carry()
}

impl Horner {
    /// Fills the next chunk.
    #[inline(never)]
    fn sum(&mut self, Chunk { limbs, wanted, .. }: Chunk, Digits(digits): &Digits<5>) {
        let (other, last) = (&mut self.other[..limbs.len()], self.primes.len() - 1);
        let (mut new, mut so_far) = if last % 2 == 0 { (limbs, other) } else { (other, limbs) };
        for (i, prime) in self.primes.iter().enumerate().rev() {
            spread(new, &digits[i][wanted.clone()], self.bytes);
            if i < last {
                self.carries[i] = addmul_1(self.backend, new, so_far, prime.p, self.carries[i]);
            }
            (new, so_far) = (so_far, new);
        }
    }

    /// What carries out of the whole sum: Horner's rule again, on the passes' carries.
    ///
    /// With K primes of s bits, a coefficient is below 2^sK. By induction it is below 2^(sK + 1) with the carry into it,
    /// and the carry out has 8 bits fewer for each byte of a place. No layout leaves more than 142 bits.
    #[inline]
    fn carry(&self) -> [Limb; 3] {
        let mut total = [0; 3];
        for (prime, &carry) in self.primes.iter().zip(&self.carries).rev() {
            rows::portable::mul_1(&mut total, Output, prime.p, carry);
        }
        total
    }
}
