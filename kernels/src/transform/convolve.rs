//! The steps of a product in their order, on one thread.

#![forbid(unsafe_code)]

use super::{
    Second,
    cycle::{Cycle, GROUP},
    engine::Engine,
    job::Job,
    leaves::Step,
    top::{self, Way},
};
use crate::Limb;

/// What the steps for one prime share.
#[derive(Clone, Copy)]
pub struct Stage<'a> {
    pub engine: Engine,
    pub cycle: Cycle,
    /// The number of the prime.
    pub prime: usize,
    pub twiddles: &'a [u64],
}

impl Stage<'_> {
    /// Takes `limbs` down to the leaves of `row`, applies `step` there, and unless that only keeps them, comes back up.
    fn transform(self, row: &mut [u64], limbs: &[Limb], step: Step) {
        #[cfg(feature = "__pool")]
        if super::threads::serve(self.cycle) {
            return super::threads::transform(self, row, limbs, step);
        }
        let (way, top) = (Way::forward(self.cycle, limbs.len()), top::block_len(self.cycle));
        self.run(Job::Split { points: way.inputs(row), limbs });
        self.run(Job::Top { blocks: top::blocks(row, top), way });
        self.run(Job::Tree { blocks: row, start: 0, top, step });
        if !matches!(step, Step::Keep) {
            self.run(Job::Top { blocks: top::blocks(row, top), way: Way::Backward });
        }
    }
}

/// Leaves the product, or without `b` the transform of `a`, in a row for each prime from the one numbered `first_prime` on,
/// as far as the rows go. Rows and scratch are aligned.
#[inline(never)]
pub fn convolve(
    (engine, cycle): (Engine, Cycle),
    first_prime: usize,
    rows: &mut [u64],
    a: &[Limb],
    b: Option<Second>,
    scratch: &mut [u64],
) {
    #[cfg(feature = "__pool")]
    if rows.len() >= 2 * cycle.row_len() && super::threads::take_primes(cycle) {
        let own = (rows.len() / cycle.row_len()).div_ceil(2);
        let (rows, others) = rows.split_at_mut(own * cycle.row_len());
        let len = cycle.keeping_scratch() + if let Some(Second::Limbs(_)) = b { cycle.row_len() } else { 0 };
        return super::threads::side_by_side(
            &mut || convolve((engine, cycle), first_prime, rows, a, b, scratch),
            len,
            &mut |scratch| convolve((engine, cycle), first_prime + own, others, a, b, scratch),
        );
    }
    let (points, (twiddles, spare)) = (cycle.points(), scratch.split_at_mut(cycle.twiddles_len()));
    let work = || {
        for (prime, row) in (first_prime..).zip(rows.chunks_exact_mut(cycle.row_len())) {
            engine.enter(|| Stage { engine, cycle, prime, twiddles: &[] }.run(Job::Twiddles(twiddles)));
            let stage = Stage { engine, cycle, prime, twiddles };
            let step = match b {
                None => Step::Keep,
                Some(Second::Same) => Step::Square,
                Some(Second::Kept(kept)) => Step::Multiply(&kept.words[prime * cycle.row_len()..]),
                Some(Second::Limbs(b)) => {
                    stage.transform(&mut spare[..points], b, Step::Keep);
                    Step::Multiply(spare)
                }
            };
            stage.transform(&mut row[..points], a, step);
            // `planes::chunks` reads the first group here.
            row.copy_within(..GROUP, points);
        }
    };
    #[cfg(feature = "__pool")]
    if super::threads::serve(cycle) {
        // Each part enters by itself, so that other jobs which a waiting thread runs see its own floating-point state.
        return super::threads::within_pool(work);
    }
    engine.enter(work);
}
