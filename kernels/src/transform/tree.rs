//! The tree of remainders of x^L - 1, down to blocks of eight points.
//!
//! Block j of any level holds a polynomial modulo x^s - w_j², where s is its length. A *butterfly* splits it into
//! blocks 2j and 2j + 1, modulo x^(s/2) - w_j and x^(s/2) + w_j: low + w_j high, and low - w_j high. So w_2j² = w_j and
//! w_(2j+1)² = -w_j. The twiddles w_j are the roots of unity in bit-reversed order. They are the same for every level and
//! length, one serves a whole block, and nothing is ever permuted.
//!
//! The way back uses the same twiddles, not their inverses: x + y, and (x - y) w_j. That undoes the tree of the inverse
//! roots, so it gives the polynomial in 1/x, times 2 for each level.
//!
//! Passes do two levels at once. Forward values have range `[0, 6]`, and backward ones `[-1, 1]`.

#![forbid(unsafe_code)]

use super::{
    field::{Field, V},
    leaves::{self, LEAF, Step},
    vector::Vector,
};

/// Blocks up to this long are taken through all their levels while they are in the first-level cache.
pub const CACHED: usize = 1024;

/// The same columns of two, three or four blocks. Those that a pass does not have are empty.
pub type Blocks<'a> = [&'a mut [u64]; 4];

/// Fills `table` with the entries of w_0, w_1 and so on. w_(2^k + j) is w_j times a root of order 2^(k + 2).
#[cfg_attr(optimised, inline(always))]
pub fn fill_twiddles<F: Field>(f: F, table: &mut [u64]) {
    let (cpu, width, prime) = (f.cpu(), F::Cpu::WIDTH, f.prime());
    for (entry, &w) in table[..8].iter_mut().zip(&prime.first_twiddles) {
        *entry = f.entry(w);
    }
    for k in 3..table.len().ilog2() as usize {
        let ((known, new), root) = (table.split_at_mut(1 << k), f.constant(prime.roots[k + 2]));
        for (known, new) in known.chunks_exact(width).zip(new.chunks_exact_mut(width)) {
            cpu.store(new, f.entries_times(cpu.load(known), root));
        }
    }
}

/// Takes each block of `row`, of `top` points, down to its leaves, applies `step` there, and unless that only keeps
/// them, comes back up. Trees have `tree_len` points, and `offset` points come before `row`.
///
/// It goes depth first, without recursion: a pass over a long block runs just before the first cached block in it, and
/// on the way back just after the last.
#[cfg_attr(optimised, inline(always))]
pub fn traverse<F: Field>(
    f: F,
    row: &mut [u64],
    offset: usize,
    (tree_len, top): (usize, usize),
    twiddles: &[u64],
    step: Step,
) {
    let mut cached = top;
    while cached > CACHED {
        cached /= 4;
    }
    // An odd number of levels starts with a single one.
    let paired = if (cached / LEAF).ilog2() % 2 == 0 { cached } else { cached / 2 };
    for start in (0..row.len()).step_by(cached) {
        // Lengths are powers of two, so these are the first point of this block and of the next within their trees.
        let (place, end) = ((offset + start) & (tree_len - 1), start + cached);
        let mut size = top;
        while size > 4 * LEAF {
            if size == cached && paired < cached {
                forward_level(f, &mut row[start..end], twiddles[place >> size.ilog2()]);
                size = paired;
                continue;
            }
            if place & (size - 1) == 0 {
                forward_pass(
                    f,
                    &mut row[start..start + size.max(cached)],
                    size,
                    place >> size.ilog2(),
                    twiddles,
                );
            }
            size /= 4;
        }
        // The shortest blocks get a copy of the loop that knows their length.
        let block = &mut row[start..end];
        forward_pass(f, block, 4 * LEAF, place / (4 * LEAF), twiddles);
        leaves::apply(f, block, place / LEAF, twiddles, step.from(start));
        if let Step::Keep = step {
            continue;
        }
        backward_pass(f, block, 4 * LEAF, place / (4 * LEAF), twiddles);
        size = 16 * LEAF;
        while size <= 2 * top {
            if size == 2 * cached && paired < cached {
                backward_level(f, &mut row[start..end], twiddles[place >> cached.ilog2()]);
                size *= 2;
                continue;
            }
            let span = size.max(cached);
            if size > top || end & (span - 1) != 0 {
                break;
            }
            backward_pass(
                f,
                &mut row[end - span..end],
                size,
                ((offset + end - span) & (tree_len - 1)) >> size.ilog2(),
                twiddles,
            );
            size *= 4;
        }
    }
}

/// Each vector of one block, with the one that lies as far into another.
#[cfg_attr(optimised, inline(always))]
pub fn pairs<'a, F: Field>(
    low: &'a mut [u64],
    high: &'a mut [u64],
) -> impl Iterator<Item = (&'a mut [u64], &'a mut [u64])> {
    low.chunks_exact_mut(F::Cpu::WIDTH).zip(high.chunks_exact_mut(F::Cpu::WIDTH))
}

/// Likewise for the halves of a block.
#[cfg_attr(optimised, inline(always))]
fn halves<F: Field>(block: &mut [u64]) -> impl Iterator<Item = (&mut [u64], &mut [u64])> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    pairs::<F>(low, high)
}

/// Likewise for four blocks.
#[cfg_attr(optimised, inline(always))]
pub fn fours<F: Field>([b0, b1, b2, b3]: Blocks<'_>) -> impl Iterator<Item = Blocks<'_>> {
    pairs::<F>(b0, b1).zip(pairs::<F>(b2, b3)).map(|((p0, p1), (p2, p3))| [p0, p1, p2, p3])
}

/// Two levels of butterflies, with w_j, w_2j and w_(2j+1).
///
/// Only the first quarter is never multiplied, so only it needs reducing. Each product adds 1 on either side of a range.
#[cfg_attr(optimised, inline(always))]
pub fn forward<F: Field>(
    f: F,
    [x0, x1, x2, x3]: [V<F>; 4],
    [w, w_even, w_odd]: [F::Twiddle; 3],
) -> [V<F>; 4] {
    let (t3, t2) = (f.mul(x3, w), f.mul(x2, w));
    let (x0, x1) = (f.reduce::<2>(x0), f.raise::<1>(x1)); // [2, 4] and [1, 7]
    let (even, odd) = (f.mul(f.add(x1, t3), w_even), f.mul(f.sub(x1, t3), w_odd));
    let (s, d) = (f.add(x0, t2), f.sub(x0, t2));
    [f.add(s, even), f.sub(s, even), f.add(d, odd), f.sub(d, odd)]
}

/// The same two levels, backward.
#[cfg_attr(optimised, inline(always))]
pub fn backward<F: Field>(
    f: F,
    [x0, x1, x2, x3]: [V<F>; 4],
    [w, w_even, w_odd]: [F::Twiddle; 3],
) -> [V<F>; 4] {
    // The first of each pair is raised once, for both its sum and its difference.
    let (x0, x2) = (f.raise::<6>(x0), f.raise::<2>(x2));
    let (d0, d1) = (f.raise::<2>(f.mul(f.sub(x0, x1), w_even)), f.mul(f.sub(x2, x3), w_odd));
    let (s0, s1) = (f.add(x0, x1), f.add(x2, x3)); // [4, 8] and [0, 4]
    let all = f.raise::<-4>(f.add(s0, s1));
    [f.reduce::<-1>(all), f.reduce::<-1>(f.add(d0, d1)), f.mul(f.sub(s0, s1), w), f.mul(f.sub(d0, d1), w)]
}

/// [`forward`] on each block of `size` points, the first of which is number `first` of its level.
#[cfg_attr(optimised, inline(always))]
fn forward_pass<F: Field>(f: F, blocks: &mut [u64], size: usize, first: usize, twiddles: &[u64]) {
    pass::<F, true>(f, blocks, size, first, twiddles);
}

#[cfg_attr(optimised, inline(always))]
fn backward_pass<F: Field>(f: F, blocks: &mut [u64], size: usize, first: usize, twiddles: &[u64]) {
    pass::<F, false>(f, blocks, size, first, twiddles);
}

#[cfg_attr(optimised, inline(always))]
fn pass<F: Field, const FORWARD: bool>(
    f: F,
    mut blocks: &mut [u64],
    size: usize,
    first: usize,
    twiddles: &[u64],
) {
    let count = blocks.len() >> size.ilog2();
    for (&w, below) in twiddles[first..first + count].iter().zip(twiddles[2 * first..].chunks_exact(2)) {
        let block;
        (block, blocks) = blocks.split_at_mut(size);
        let (low, high) = block.split_at_mut(size / 2);
        let ((b0, b1), (b2, b3)) = (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
        butterflies::<F, FORWARD>(f, [b0, b1, b2, b3], [w, below[0], below[1]]);
    }
}

/// Two levels on the quarters of block j, given the entries of w_j, w_2j and w_(2j+1).
#[cfg_attr(optimised, inline(always))]
pub fn butterflies<F: Field, const FORWARD: bool>(f: F, quarters: Blocks, [w, even, odd]: [u64; 3]) {
    let (cpu, w) = (f.cpu(), [f.broadcast(w), f.broadcast(even), f.broadcast(odd)]);
    for [p0, p1, p2, p3] in fours::<F>(quarters) {
        let x = [cpu.load(p0), cpu.load(p1), cpu.load(p2), cpu.load(p3)];
        let [y0, y1, y2, y3] = if FORWARD { forward(f, x, w) } else { backward(f, x, w) };
        cpu.store(p0, y0);
        cpu.store(p1, y1);
        cpu.store(p2, y2);
        cpu.store(p3, y3);
    }
}

/// One level of butterflies on one block.
#[cfg_attr(optimised, inline(always))]
fn forward_level<F: Field>(f: F, block: &mut [u64], entry: u64) {
    let (cpu, w) = (f.cpu(), f.broadcast(entry));
    for (p0, p1) in halves::<F>(block) {
        let (x, t) = (f.reduce::<1>(cpu.load(p0)), f.mul(cpu.load(p1), w));
        cpu.store(p0, f.add(x, t));
        cpu.store(p1, f.sub(x, t));
    }
}

#[cfg_attr(optimised, inline(always))]
fn backward_level<F: Field>(f: F, block: &mut [u64], entry: u64) {
    let (cpu, w) = (f.cpu(), f.broadcast(entry));
    for (p0, p1) in halves::<F>(block) {
        let (x, y) = (f.raise::<2>(cpu.load(p0)), cpu.load(p1));
        cpu.store(p0, f.reduce::<-1>(f.add(x, y)));
        cpu.store(p1, f.mul(f.sub(x, y), w));
    }
}
