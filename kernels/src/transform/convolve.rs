//! The steps of a product together, for any field.

#![forbid(unsafe_code)]

use super::{
    Second,
    cycle::{Cycle, GROUP},
    field::Field,
    join::join,
    lean::{Partial, add_prime},
    leaves::Step,
    primes::primes,
    split::split,
    top, tree,
};
use crate::{Backend, Limb};

/// What an engine is asked to do. Rows and scratch are aligned.
pub enum Job<'a, 'b> {
    /// Transforms `b` into a row of `words` for each prime.
    Keep { words: &'a mut [u64], b: &'a [Limb], scratch: &'a mut [u64] },
    /// Leaves the product in a row for each prime from the one numbered `first_prime` on, as far as the rows go.
    Multiply { first_prime: usize, rows: &'a mut [u64], a: &'a [Limb], b: Second<'a>, scratch: &'a mut [u64] },
    /// Turns those rows into limbs, with the help of the backend's `addmul_1`.
    Join { backend: Backend, rows: &'a [u64], r: &'a mut [Limb], first: usize, carry: &'a mut [Limb; 3] },
    /// Takes one such row into a lean product.
    AddPrime { row: &'a [u64], partial: &'a mut Partial<'b> },
}

/// Does `job`.
#[cfg_attr(optimised, inline(always))]
pub fn run<F: Field>(cpu: F::Cpu, cycle: Cycle, job: Job) {
    assert!(cycle.prime_bits() == F::PRIME_BITS, "the cycle is another engine's");
    let (first_prime, rows, a, b, scratch) = match job {
        Job::Keep { words, b, scratch } => (0, words, b, None, scratch),
        Job::AddPrime { row, partial } => return add_prime::<F>(cpu, cycle, row, partial),
        Job::Multiply { first_prime, rows, a, b, scratch } => (first_prime, rows, a, Some(b), scratch),
        Job::Join { backend, rows, r, first, carry } => {
            return *carry = join::<F>((cpu, backend), cycle, rows, r, first);
        }
    };
    let (points, (twiddles, spare)) = (cycle.points(), scratch.split_at_mut(cycle.twiddles_len()));
    for (i, row) in (first_prime..).zip(rows.chunks_exact_mut(cycle.row_len())) {
        let f = F::new(cpu, &primes(F::PRIME_BITS)[i]);
        tree::fill_twiddles(f, twiddles);
        // A second factor that comes as limbs goes first, into the spare row. One copy of the steps serves both turns.
        for is_first_factor in [false, true] {
            let (row, limbs, step) = match (is_first_factor, b) {
                (false, Some(Second::Limbs(b))) => (&mut spare[..points], b, Step::Keep),
                (false, _) => continue,
                (true, None) => (&mut row[..points], a, Step::Keep),
                (true, Some(Second::Same)) => (&mut row[..points], a, Step::Square),
                (true, Some(Second::Limbs(_))) => (&mut row[..points], a, Step::Multiply(spare)),
                (true, Some(Second::Kept(kept))) => {
                    (&mut row[..points], a, Step::Multiply(&kept.words[i * cycle.row_len()..]))
                }
            };
            let used = split(f, cycle, row, limbs);
            top::forward(f, cycle, row, used, twiddles);
            tree::traverse(f, row, (cycle.tree_len(), top::block_len(cycle)), twiddles, step);
            if !matches!(step, Step::Keep) {
                top::backward(f, cycle, row, twiddles);
            }
        }
        // `planes::chunks` reads the first group here.
        row.copy_within(..GROUP, points);
    }
}
