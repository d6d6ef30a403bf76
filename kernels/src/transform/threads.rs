//! A product on the threads of a rayon pool.
//!
//! The primes run side by side, as do the halves of a Fourier product. They share no word until all are done, so no row
//! moves between two cores' caches.
//!
//! For the threads that this leaves idle, each step of a longer product is cut into *parts* that touch no common word: runs
//! of coefficients, runs of columns, or blocks of the tree. A part does just what one thread would do there, so every word
//! comes out the same. Only the limbs of the result depend on each other. Each part of those starts with no carry, and the
//! carries out of the parts are added afterwards.

#![forbid(unsafe_code)]

use super::{
    convolve::Stage,
    cycle::{Cycle, GROUP},
    job::Job,
    lean::Partial,
    leaves::Step,
    planes::CHUNK,
    top::{self, Way},
    tree::{Blocks, CACHED},
};
use crate::{
    Backend, Limb,
    lanes::simd::aligned,
    thresholds::{PARTS_A_THREAD, SIDE_BY_SIDE, THREADED_POINTS},
};
use core::array::from_fn;
use rayon_core::{current_num_threads, current_thread_index, in_place_scope, join};

/// The most parts of one step.
const PARTS: usize = 64;

/// The threads that a caller has. Unless the feature `__global_pool` is on, only one inside a pool has several.
pub fn threads() -> usize {
    if cfg!(feature = "__global_pool") || current_thread_index().is_some() {
        current_num_threads()
    } else {
        1
    }
}

/// Whether the primes of that cycle run side by side. Longer rows outgrow the caches anyway, and would need over 5 MiB each.
pub fn take_primes(cycle: Cycle) -> bool {
    cycle.limbs() >= SIDE_BY_SIDE && cycle.points() <= 1 << 19 && threads() > 1
}

/// Runs both, and gives the other `len` limbs of aligned scratch. A caller outside the pool does its own
/// share, which saves waking one thread.
pub fn side_by_side(own: &mut dyn FnMut(), len: usize, other: &mut (dyn FnMut(&mut [u64]) + Send)) {
    in_place_scope(|scope| {
        // That thread allocates. Freed beside the caller's scratch, glibc would return both to the system.
        scope.spawn(|_| other(aligned(&mut alloc::vec![0; len + GROUP])));
        own();
    });
}

/// Whether the steps of that cycle are cut into parts.
pub fn serve(cycle: Cycle) -> bool {
    cycle.points() >= THREADED_POINTS && threads() > 1
}

/// Runs `work` on a thread of the pool. From outside it, one handover is cheaper than one for each step.
pub fn within_pool(work: impl FnOnce() + Send) {
    join(work, || ());
}

/// The length of the parts of a whole row's `len` items, in whole `units`.
fn part_len(len: usize, unit: usize) -> usize {
    len.div_ceil(PARTS.min(PARTS_A_THREAD * current_num_threads())).max(1).next_multiple_of(unit)
}

/// Up to [`PARTS`] items, and then `None`.
fn collect<T>(mut items: impl Iterator<Item = T>) -> [Option<T>; PARTS] {
    let all = from_fn(|_| items.next());
    assert!(items.next().is_none());
    all
}

/// Calls `work` on each item, on any threads.
fn each<T: Send>(items: &mut [Option<T>], work: &(impl Fn(&mut T) + Sync)) {
    let count = items.iter().take_while(|item| item.is_some()).count();
    match items[..count].split_at_mut(count / 2) {
        ([], rest) => rest.iter_mut().flatten().for_each(work),
        (first, second) => _ = join(|| each(first, work), || each(second, work)),
    }
}

impl Stage<'_> {
    /// A job, on a thread whose floating-point state may be any.
    fn part(self, job: Job) {
        self.engine.enter(|| self.run(job));
    }

    /// A job on every run of columns. It is not inlined, so that its parts leave the stack before the blocks below run.
    #[inline(never)]
    fn columns(self, blocks: Blocks, job: impl for<'a> Fn(Blocks<'a>) -> Job<'a, 'a> + Sync) {
        let len = part_len(self.cycle.points() / 4, 3 * GROUP)
            .max(blocks[0].len().div_ceil(PARTS).next_multiple_of(3 * GROUP));
        let [mut first, mut second, mut third, mut fourth] = blocks.map(|block| block.chunks_mut(len));
        let next = || {
            Some([
                first.next()?,
                second.next()?,
                third.next().unwrap_or_default(),
                fourth.next().unwrap_or_default(),
            ])
        };
        each(&mut collect(core::iter::from_fn(next)), &|blocks| self.part(job(core::mem::take(blocks))));
    }

    #[inline(never)]
    fn split(self, points: &mut [u64], limbs: &[Limb]) {
        let len = part_len(points.len(), GROUP);
        let mut limbs = limbs.chunks(len / GROUP * self.cycle.bytes());
        let parts = points.chunks_mut(len).map(|points| (points, limbs.next().unwrap_or_default()));
        each(&mut collect(parts), &|(points, limbs)| self.part(Job::Split { points, limbs }));
    }

    /// All that lies below each of `blocks`, which follow each other from point `start` of their row.
    fn trees(self, blocks: Blocks, start: usize, step: Step) {
        let (len, mut blocks) =
            (blocks[0].len(), blocks.into_iter().enumerate().filter(|(_, block)| !block.is_empty()));
        each(&mut from_fn::<_, 4, _>(|_| blocks.next()), &|(i, block)| {
            let start = start + *i * len;
            if len <= part_len(self.cycle.points(), 1).max(CACHED) {
                return self.part(Job::Tree { blocks: block, start, top: len, step });
            }
            let number = start % self.cycle.tree_len() / len;
            self.columns(top::blocks(block, len / 4), |blocks| Job::Pass {
                blocks,
                number,
                is_forward: true,
            });
            self.trees(top::blocks(block, len / 4), start, step);
            if !matches!(step, Step::Keep) {
                self.columns(top::blocks(block, len / 4), |blocks| Job::Pass {
                    blocks,
                    number,
                    is_forward: false,
                });
            }
        });
    }
}

/// What `Stage::transform` does.
#[inline(never)]
pub fn transform(stage: Stage, row: &mut [u64], limbs: &[Limb], step: Step) {
    let (way, top) = (Way::forward(stage.cycle, limbs.len()), top::block_len(stage.cycle));
    stage.split(way.inputs(row), limbs);
    stage.columns(top::blocks(row, top), |blocks| Job::Top { blocks, way });
    stage.trees(top::blocks(row, top), 0, step);
    if !matches!(step, Step::Keep) {
        stage.columns(top::blocks(row, top), |blocks| Job::Top { blocks, way: Way::Backward });
    }
}

/// The limbs and the coefficients of a part of a result of `len` limbs, in whole chunks.
fn result_part(cycle: Cycle, len: usize) -> (usize, usize) {
    let limbs = part_len(len, CHUNK / GROUP * cycle.bytes());
    (limbs, limbs / cycle.bytes() * GROUP)
}

/// Adds what has carried out of each part of `len` limbs into those above it. Returns what carries out of all of `r`.
fn add_carries(r: &mut [Limb], len: usize, carries: [Option<[Limb; 3]>; PARTS]) -> [Limb; 3] {
    let mut above = [0; 3];
    for (i, carry) in carries.into_iter().flatten().enumerate() {
        let (end, mut sum) = (r.len().min((i + 1) * len), 0);
        for (j, limb) in r[end..].iter_mut().chain(&mut above).enumerate() {
            if j >= carry.len() && sum == 0 {
                break;
            }
            sum += u128::from(*limb) + u128::from(carry.get(j).copied().unwrap_or(0));
            (*limb, sum) = (sum as Limb, sum >> Limb::BITS);
        }
    }
    above
}

/// What `Residues::join` does. As with the others here, inlining would put its parts on the stack of every call.
#[inline(never)]
pub fn join_residues(
    stage: Stage,
    backend: Backend,
    rows: &[u64],
    r: &mut [Limb],
    first: usize,
) -> [Limb; 3] {
    let (len, coefficients) = result_part(stage.cycle, r.len());
    let mut parts =
        collect(r.chunks_mut(len).enumerate().map(|(i, r)| (r, first + i * coefficients, [0; 3])));
    each(&mut parts, &|(r, first, carry)| stage.part(Job::Join { backend, rows, r, first: *first, carry }));
    let carries = parts.map(|part| Some(part?.2));
    add_carries(r, len, carries)
}

/// The lean product of `whole`, where `fill` leaves the residues for a prime in `row`.
#[inline(never)]
pub fn lean(
    stage: Stage,
    whole: Partial,
    row: &mut [u64],
    mut fill: impl FnMut(usize, &mut [u64]),
) -> [Limb; 3] {
    let (Partial { backend, r, estimates, .. }, cycle) = (whole, stage.cycle);
    let (len, coefficients) = result_part(cycle, r.len());
    let parts = r.chunks_mut(len).zip(estimates.chunks_mut(coefficients / 4)).enumerate();
    let mut parts = collect(parts.map(|(i, (r, estimates))| Partial {
        backend,
        first: i * coefficients,
        r,
        above: [0; 3],
        estimates,
    }));
    for prime in 0..cycle.primes() {
        fill(prime, row);
        each(&mut parts, &|partial| Stage { prime, ..stage }.part(Job::AddPrime { row, partial }));
    }
    let carries = parts.map(|part| Some(part?.above));
    add_carries(r, len, carries)
}
