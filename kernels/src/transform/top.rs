//! The top pass, which cuts a cycle of N points into two, three or four blocks, and its reverse. It needs one product for
//! every three or four points at most, and none where the upper half of a factor is zero.
//!
//! For N = 2^k the blocks are those of `tree`, a level or two down, so that an even number of levels is left.
//!
//! For N = 3L they are three trees, by Good's map ("The interaction algorithm and practical Fourier analysis", 1958). Let
//! θ be a root of order 3. Column c of tree a is the sum of f_n θ^(a n) over the three n that are c modulo L. Since L
//! and 3 are coprime, a cyclic product of N points is then one of L points in each tree, with no further twiddles.

#![forbid(unsafe_code)]

use super::{
    cycle::{Cycle, GROUP},
    field::{Field, V},
    tree::{Blocks, butterflies, fours, pairs},
    vector::Vector,
};

/// The points of a block below the top pass.
#[cfg_attr(optimised, inline(always))]
pub fn block_len(cycle: Cycle) -> usize {
    let len = cycle.tree_len();
    if cycle.points() != len {
        len
    } else if len.ilog2() % 2 == 0 {
        len / 2
    } else {
        len / 4
    }
}

/// The two to four blocks of `len` points that make up `row`.
#[inline]
pub fn blocks(row: &mut [u64], len: usize) -> Blocks<'_> {
    let mut blocks = row.chunks_mut(len);
    core::array::from_fn(|_| blocks.next().unwrap_or_default())
}

/// The direction of a top pass.
#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Forward,
    /// Forward, where the upper half is zero and is not read.
    FromHalf,
    Backward,
}

impl Way {
    /// That for a factor of so many limbs.
    #[inline]
    pub fn forward(cycle: Cycle, limbs: usize) -> Way {
        let is_half =
            2 * GROUP * limbs.div_ceil(cycle.bytes()) <= cycle.points() && cycle.points() == cycle.tree_len();
        if is_half { Way::FromHalf } else { Way::Forward }
    }

    /// The points of a row that it reads.
    #[inline]
    pub fn inputs(self, row: &mut [u64]) -> &mut [u64] {
        let len = row.len() >> u32::from(self == Way::FromHalf);
        &mut row[..len]
    }
}

/// From what `split` gives to blocks with range `[0, 6]`.
#[cfg_attr(optimised, inline(always))]
pub fn forward<F: Field>(f: F, cycle: Cycle, blocks: Blocks, way: Way, twiddles: &[u64]) {
    let cpu = f.cpu();
    match (blocks, way == Way::FromHalf) {
        ([b0, b1, [], _], true) => b1.copy_from_slice(b0),
        ([b0, b1, [], _], false) => sums_and_differences::<F, 3, 0>(f, b0, b1),
        ([b0, b1, b2, []], _) => thirds::<F, true>(f, cycle, [b0, b1, b2]),
        (blocks, true) => {
            let i = f.broadcast(twiddles[1]);
            for [p0, p1, p2, p3] in fours::<F>(blocks) {
                let (x0, x1) = (cpu.load(p0), cpu.load(p1));
                let (raised, turned) = (f.raise::<1>(x0), f.mul(x1, i));
                cpu.store(p0, f.add(x0, x1));
                cpu.store(p1, f.sub(f.raise::<3>(x0), x1));
                cpu.store(p2, f.add(raised, turned));
                cpu.store(p3, f.sub(raised, turned));
            }
        }
        (blocks, false) => butterflies::<F, true>(f, blocks, [twiddles[0], twiddles[0], twiddles[1]]),
    }
}

/// From blocks with range `[-1, 1]` to the product, times N/2, with range `[0, 8]`. Coefficient n is at point 1 - n.
#[cfg_attr(optimised, inline(always))]
pub fn backward<F: Field>(f: F, cycle: Cycle, blocks: Blocks, twiddles: &[u64]) {
    let cpu = f.cpu();
    match blocks {
        [b0, b1, [], _] => sums_and_differences::<F, 2, 2>(f, b0, b1),
        [b0, b1, b2, []] => thirds::<F, false>(f, cycle, [b0, b1, b2]),
        blocks => {
            let i = f.broadcast(twiddles[1]);
            for [p0, p1, p2, p3] in fours::<F>(blocks) {
                let (x0, x1, x2, x3) = (f.raise::<4>(cpu.load(p0)), cpu.load(p1), cpu.load(p2), cpu.load(p3));
                let (s0, s1) = (f.add(x0, x1), f.add(x2, x3));
                let (d0, d1) = (f.sub(x0, x1), f.mul(f.sub(f.raise::<2>(x2), x3), i));
                cpu.store(p0, f.add(s0, s1));
                cpu.store(p1, f.add(d0, d1));
                cpu.store(p2, f.sub(s0, s1));
                cpu.store(p3, f.sub(d0, d1));
            }
        }
    }
}

/// Replaces the halves by their sum and their difference, raised by `FOR_SUM` and by `FOR_DIFFERENCE`.
#[cfg_attr(optimised, inline(always))]
fn sums_and_differences<F: Field, const FOR_DIFFERENCE: i64, const FOR_SUM: i64>(
    f: F,
    low: &mut [u64],
    high: &mut [u64],
) {
    for (p0, p1) in pairs::<F>(low, high) {
        let (x0, x1) = (f.cpu().load(p0), f.cpu().load(p1));
        f.cpu().store(p0, f.add(f.raise::<FOR_SUM>(x0), x1));
        f.cpu().store(p1, f.sub(f.raise::<FOR_DIFFERENCE>(x0), x1));
    }
}

/// The three-point transform of each column, whose points are first or last put in the order of their numbers modulo 3.
/// The number of the first column is a multiple of 3.
#[cfg_attr(optimised, inline(always))]
fn thirds<F: Field, const FORWARD: bool>(f: F, cycle: Cycle, [first, second, third]: [&mut [u64]; 3]) {
    /// From word i on, it marks the lanes l where i + l is a multiple of 3.
    static MULTIPLES: [u64; 12] = [!0, 0, 0, !0, 0, 0, !0, 0, 0, !0, 0, 0];

    let (cpu, width, theta) = (f.cpu(), F::Cpu::WIDTH, f.constant(f.prime().third_root));
    // In this order, the points of column c have numbers c, c + 1 and c + 2 modulo 3.
    let (second, third) = if cycle.tree_len() % 3 == 1 { (second, third) } else { (third, second) };
    // They mark the lanes whose column is 0, 2 and 1 modulo 3.
    let mut marks = [cpu.load(&MULTIPLES), cpu.load(&MULTIPLES[1..]), cpu.load(&MULTIPLES[2..])];
    let columns =
        first.chunks_exact_mut(width).zip(second.chunks_exact_mut(width)).zip(third.chunks_exact_mut(width));
    for ((p0, p1), p2) in columns {
        let x = [cpu.load(p0), cpu.load(p1), cpu.load(p2)];
        // Forward, place r gets point r - c. Backward, result r belongs to number r + 1, so point j gets result j + c - 1.
        let [y0, y1, y2] = if FORWARD {
            three_points(f, rotate(cpu, x, marks[0], marks[1]), theta)
        } else {
            let raised = [f.raise::<1>(x[0]), f.raise::<1>(x[1]), f.raise::<1>(x[2])];
            rotate(cpu, three_points(f, raised, theta), marks[2], marks[1])
        };
        cpu.store(p0, y0);
        cpu.store(p1, y1);
        cpu.store(p2, y2);
        marks = [marks[width % 3], marks[(width + 1) % 3], marks[(width + 2) % 3]];
    }
}

/// Place i gets `x[i]` in the lanes of `by_none`, `x[i + 1]` in those of `by_one`, and `x[i + 2]` in the others.
#[cfg_attr(optimised, inline(always))]
fn rotate<C: Vector>(cpu: C, [x0, x1, x2]: [C::V; 3], by_none: C::V, by_one: C::V) -> [C::V; 3] {
    [
        cpu.select(by_none, x0, cpu.select(by_one, x1, x2)),
        cpu.select(by_none, x1, cpu.select(by_one, x2, x0)),
        cpu.select(by_none, x2, cpu.select(by_one, x0, x1)),
    ]
}

/// The sums of u_r θ^(a r), from `[0, 2]` to `[0, 6]`. As θ² = -1 - θ, one product serves both a = 1 and a = 2.
#[cfg_attr(optimised, inline(always))]
fn three_points<F: Field>(f: F, [u0, u1, u2]: [V<F>; 3], theta: F::Twiddle) -> [V<F>; 3] {
    let (turned, raised) = (f.mul(f.sub(f.raise::<2>(u1), u2), theta), f.raise::<3>(u0));
    [f.add(f.add(u0, u1), u2), f.add(f.sub(raised, u2), turned), f.sub(f.sub(raised, u1), turned)]
}
