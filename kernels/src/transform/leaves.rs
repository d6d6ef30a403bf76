//! The bottom of the tree: two more levels on blocks of eight points, and the product there.
//!
//! A *tile* is as many blocks as a vector has lanes, transposed so that each lane holds one block. Two levels leave
//! pairs: polynomials a0 + a1 x modulo x² - c, where c is ±w_2j or ±w_(2j+1). Their product,
//!
//! r0 + r1 x = (a0 b0 + c a1 b1) + (a0 b1 + a1 b0) x,
//!
//! costs less than a last level would, and halves the table of twiddles.
//!
//! The way back works in y = 1/x. There r0 + r1 x is (r1 + r0 y)/y, so the two change places, and the whole result comes
//! out as y times the product: coefficient n at point 1 - n.

#![forbid(unsafe_code)]

use super::{
    field::{Field, V},
    tree::{backward, forward},
    vector::Vector,
};

/// The points of a leaf block.
pub const LEAF: usize = 8;

/// What happens at the leaves.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    /// They stay as reduced tiles, to be a second factor.
    Keep,
    /// They are squared.
    Square,
    /// They are multiplied by those that were kept in this row.
    Multiply(&'a [u64]),
}

impl Step<'_> {
    /// The same for the points from `start` on.
    #[cfg_attr(optimised, inline(always))]
    pub fn from(self, start: usize) -> Self {
        if let Step::Multiply(kept) = self { Step::Multiply(&kept[start..]) } else { self }
    }
}

/// Applies `step` to whole tiles, whose first block is number `first` of its level.
#[cfg_attr(optimised, inline(always))]
pub fn apply<F: Field>(f: F, tiles: &mut [u64], first: usize, twiddles: &[u64], step: Step) {
    let (cpu, width) = (f.cpu(), F::Cpu::WIDTH);
    let entries = twiddles[first..].chunks_exact(width).zip(twiddles[2 * first..].chunks_exact(2 * width));
    for (i, (tile, (own, below))) in tiles.chunks_exact_mut(LEAF * width).zip(entries).enumerate() {
        let [even, odd] = cpu.load_even_and_odd(below);
        let w = [f.twiddle(cpu.load(own)), f.twiddle(even), f.twiddle(odd)];
        let [x0, x1, x2, x3, x4, x5, x6, x7] = cpu.load_tile(tile);
        let (a0, a1) = (forward(f, [x0, x2, x4, x6], w), forward(f, [x1, x3, x5, x7], w));
        let mut b = [a0[0], a0[1], a0[2], a0[3], a1[0], a1[1], a1[2], a1[3]];
        if let Step::Multiply(kept) = step {
            let kept = &kept[i * LEAF * width..][..LEAF * width];
            for (j, b) in b.iter_mut().enumerate() {
                *b = cpu.load(&kept[j * width..]);
            }
        } else {
            for b in &mut b {
                *b = f.reduce::<0>(*b);
            }
        }
        if let Step::Keep = step {
            for (j, &b) in b.iter().enumerate() {
                cpu.store(&mut tile[j * width..], b);
            }
            continue;
        }
        let p0 = product::<F, false>(f, [a0[0], a1[0]], [b[0], b[4]], w[1]);
        let p1 = product::<F, true>(f, [a0[1], a1[1]], [b[1], b[5]], w[1]);
        let p2 = product::<F, false>(f, [a0[2], a1[2]], [b[2], b[6]], w[2]);
        let p3 = product::<F, true>(f, [a0[3], a1[3]], [b[3], b[7]], w[2]);
        let [y0, y2, y4, y6] = backward(f, [p0[1], p1[1], p2[1], p3[1]], w);
        let [y1, y3, y5, y7] = backward(f, [p0[0], p1[0], p2[0], p3[0]], w);
        cpu.store_tile(tile, [y0, y1, y2, y3, y4, y5, y6, y7]);
    }
}

/// r0 and r1, where c is `w`, or if `NEGATED` minus that.
#[cfg_attr(optimised, inline(always))]
fn product<F: Field, const NEGATED: bool>(
    f: F,
    [a0, a1]: [V<F>; 2],
    [b0, b1]: [V<F>; 2],
    w: F::Twiddle,
) -> [V<F>; 2] {
    let turned = f.mul(a1, w);
    let turned = if NEGATED { f.sub(f.raise::<1>(f.cpu().splat(0)), turned) } else { f.raise::<1>(turned) };
    let (a0, a1) = (f.ready(a0), f.ready(a1));
    [f.dot([a0, b0], [turned, b1]), f.dot([a0, b1], [a1, b0])]
}
