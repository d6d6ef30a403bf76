//! What an engine can be asked to do, written once for any field. Each job can be given a part of a row.

#![forbid(unsafe_code)]

use super::{
    convolve::Stage,
    field::Field,
    join::join,
    lean::{Partial, add_prime},
    leaves::Step,
    primes::primes,
    split::split,
    top::{self, Way},
    tree::{self, Blocks},
};
use crate::{Backend, Limb};

pub enum Job<'a, 'b> {
    /// Fills the table of twiddles.
    Twiddles(&'a mut [u64]),
    /// Fills `points` with the coefficients of `limbs`, and then zeros.
    Split { points: &'a mut [u64], limbs: &'a [Limb] },
    /// The top pass, on columns that start at a multiple of 3.
    Top { blocks: Blocks<'a>, way: Way },
    /// A pass on columns of the tree's block with that number in its level.
    #[cfg(feature = "__pool")]
    Pass { blocks: Blocks<'a>, number: usize, is_forward: bool },
    /// All that lies below blocks of `top` points, the first of which starts at that point of its row.
    Tree { blocks: &'a mut [u64], start: usize, top: usize, step: Step<'a> },
    /// Turns the rows of all primes into limbs, with the help of the backend's `addmul_1`.
    Join { backend: Backend, rows: &'a [u64], r: &'a mut [Limb], first: usize, carry: &'a mut [Limb; 3] },
    /// Takes the row of one prime into a lean product.
    AddPrime { row: &'a [u64], partial: &'a mut Partial<'b> },
}

/// Does `job`.
#[cfg_attr(optimised, inline(always))]
pub fn run<F: Field>(cpu: F::Cpu, &Stage { cycle, prime, twiddles, .. }: &Stage, job: Job) {
    assert!(cycle.prime_bits() == F::PRIME_BITS, "the cycle is another engine's");
    let f = F::new(cpu, &primes(F::PRIME_BITS)[prime]);
    match job {
        Job::Twiddles(table) => tree::fill_twiddles(f, table),
        Job::Split { points, limbs } => split(f, cycle, points, limbs),
        Job::Top { blocks, way: Way::Backward } => top::backward(f, cycle, blocks, twiddles),
        Job::Top { blocks, way } => top::forward(f, cycle, blocks, way, twiddles),
        #[cfg(feature = "__pool")]
        Job::Pass { blocks, number, is_forward } => {
            let entries = [twiddles[number], twiddles[2 * number], twiddles[2 * number + 1]];
            if is_forward {
                tree::butterflies::<F, true>(f, blocks, entries);
            } else {
                tree::butterflies::<F, false>(f, blocks, entries);
            }
        }
        Job::Tree { blocks, start, top, step } => {
            tree::traverse(f, blocks, start, (cycle.tree_len(), top), twiddles, step.from(start));
        }
        Job::Join { backend, rows, r, first, carry } => {
            *carry = join::<F>((cpu, backend), cycle, rows, r, first)
        }
        Job::AddPrime { row, partial } => add_prime(f, cycle, prime, row, partial),
    }
}
