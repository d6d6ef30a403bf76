//! The last level, and the products of the leaves, which are polynomials modulo x^L - r.
//!
//! Above here a vector holds neighbouring coefficients. The last pass turns them, so that a *column* holds the same
//! coefficient of four sibling leaves. Each step runs on four blocks of such siblings before the next step starts, since one
//! block alone is a chain too long for a core to overlap with the next.

use super::{
    complex::{Complex, EIGHTH, add_product, backward, backward_real, forward, forward_real, mul},
    roots::{Twiddles, pick},
    shape::LONGEST_LEAF,
    tree::Planes,
};
use crate::transform::vector::Across;

/// The planes of the second factor, unless it is the first.
pub type Second<'a> = Option<[&'a [u64]; 2]>;

/// The words of a column: four real parts, and four imaginary ones.
const COLUMN: usize = 8;

/// The words that [`multiply`] works in: five blocks of columns for each factor.
pub const ROOM: usize = 2 * 5 * LONGEST_LEAF * COLUMN;

const ONE: u64 = 1f64.to_bits();
const SIGN: u64 = 1 << 63;

/// What the steps share. A block has 4L points, or L columns.
///
/// Checking each index costs them a third of their time, so [`multiply`] checks the lengths once. Each step is safe if its
/// planes have four blocks, and its columns five.
#[derive(Clone, Copy)]
struct Steps<'a, F> {
    f: F,
    /// L, which is from 4 to [`LONGEST_LEAF`].
    l: usize,
    /// Whether the first block is real.
    is_real: bool,
    twiddles: &'a Twiddles<[u64; 4]>,
}

/// Multiplies the four children of a block, which have the given twiddles. If the block `is_real`, so is the first.
#[cfg_attr(optimised, inline(always))]
pub fn multiply<F: Across>(
    f: F,
    x: Planes,
    y: Second,
    is_real: bool,
    twiddles: &Twiddles<[u64; 4]>,
    room: &mut [u64],
) {
    let (l, (xs, ys)) = (x[0].len() / 16, room[..ROOM].split_at_mut(ROOM / 2));
    const { assert!(4 % F::WIDTH == 0) };
    assert!(matches!(l, 4 | 5 | 6 | 8 | 10 | 12) && x[1].len() >= 16 * l);
    assert!(y.is_none_or(|[re, im]| re.len().min(im.len()) >= 16 * l));
    let (steps, mut real) = (Steps { f, l, is_real, twiddles }, [0; 2 * LONGEST_LEAF]);
    // SAFETY: the lengths have just been checked, and each arm's number of sums divides its L.
    unsafe {
        if let Some(y) = y {
            steps.last_pass(y, ys);
        }
        steps.last_pass([x[0], x[1]], xs);
        if y.is_none() {
            ys[COLUMN * l..5 * COLUMN * l].copy_from_slice(&xs[COLUMN * l..5 * COLUMN * l]);
        }
        if is_real {
            steps.real_product(&mut real, xs, ys);
        }
        match l {
            4 | 8 => steps.products::<4>(xs, ys),
            5 | 10 => steps.products::<5>(xs, ys),
            _ => steps.products::<6>(xs, ys),
        }
        if is_real {
            for i in 0..l {
                (xs[COLUMN * i], xs[COLUMN * i + 4]) = (real[i], real[l + i]);
            }
        }
        steps.first_pass_back(x, xs);
    }
}

/// `words[at..at + len]`, which must exist.
macro_rules! at {
    (mut $words:expr, $at:expr, $len:expr) => {
        $words.get_unchecked_mut($at..$at + $len)
    };
    ($words:expr, $at:expr, $len:expr) => {
        $words.get_unchecked($at..$at + $len)
    };
}

impl<F: Across> Steps<'_, F> {
    /// Where each vector of `len` words starts. The last may overlap the one before.
    #[cfg_attr(optimised, inline(always))]
    fn starts(len: usize) -> impl Iterator<Item = usize> {
        (0..len.div_ceil(F::WIDTH)).map(move |i| (i * F::WIDTH).min(len - F::WIDTH))
    }

    /// The lanes from `lane` on of column `i`, which must exist.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(self, columns: &[u64], i: usize, lane: usize) -> Complex<F> {
        // SAFETY: the caller's promise.
        let column = unsafe { at!(columns, COLUMN * i, COLUMN) };
        [self.f.load(&column[lane..]), self.f.load(&column[4 + lane..])]
    }

    /// The reverse.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store(self, columns: &mut [u64], i: usize, lane: usize, [re, im]: Complex<F>) {
        // SAFETY: the caller's promise.
        let column = unsafe { at!(mut columns, COLUMN * i, COLUMN) };
        self.f.store(&mut column[lane..], re);
        self.f.store(&mut column[4 + lane..], im);
    }

    /// Takes block c of the planes into block c + 1 of the columns.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn last_pass(self, [re, im]: [&[u64]; 2], columns: &mut [u64]) {
        let Steps { f, l, .. } = self;
        for i in Self::starts(l) {
            for c in 0..4 {
                let mut x = [[f.splat(0); 2]; 4];
                for (leaf, x) in (4 * c..).zip(&mut x) {
                    // SAFETY: the vector ends within its leaf, which is one of 16.
                    *x = unsafe {
                        [f.load(at!(re, leaf * l + i, F::WIDTH)), f.load(at!(im, leaf * l + i, F::WIDTH))]
                    };
                }
                let [y0, y1, y2, y3] = if self.is_real && c == 0 {
                    forward_real(f, x)
                } else {
                    forward(f, x, pick(f, self.twiddles, c))
                };
                // SAFETY: these columns end within block c + 1.
                let to = unsafe { at!(mut columns, COLUMN * ((c + 1) * l + i), COLUMN * F::WIDTH) };
                f.store_across(to, COLUMN, [y0[0], y1[0], y2[0], y3[0]]);
                f.store_across(&mut to[4..], COLUMN, [y0[1], y1[1], y2[1], y3[1]]);
            }
        }
    }

    /// Multiplies block c + 1 of each into block c of `xs`, `SUMS` columns at a time. That must divide L.
    ///
    /// Block c of `ys` gets r times block c + 1. Column k of the product is then the sum of the x_i y_(L + k - i).
    #[cfg_attr(optimised, inline(always))]
    unsafe fn products<const SUMS: usize>(self, xs: &mut [u64], ys: &mut [u64]) {
        let Steps { f, l, .. } = self;
        for c in 0..4 {
            // The siblings' r are w times 1, -1, i and -i. In the real block they are none, i, ω and -ω, and w is 1.
            let turns = match self.is_real && c == 0 {
                true => &[0, 0, EIGHTH, EIGHTH | SIGN, 0, ONE, EIGHTH, EIGHTH | SIGN],
                false => &[ONE, ONE | SIGN, 0, 0, 0, 0, ONE, ONE | SIGN],
            };
            for lane in (0..4 / F::WIDTH).map(|i| i * F::WIDTH) {
                // SAFETY: every column is in block c or c + 1.
                unsafe {
                    let r = mul(f, pick(f, self.twiddles, c)[0], self.load(turns, 0, lane));
                    for i in c * l + 1..(c + 1) * l {
                        self.store(ys, i, lane, mul(f, self.load(ys, l + i, lane), r));
                    }
                    for first in (0..l / SUMS).map(|part| c * l + part * SUMS) {
                        let mut sums = [[f.splat(0); 2]; SUMS];
                        for i in 0..l {
                            let x = self.load(xs, (c + 1) * l + i, lane);
                            for (k, sum) in (first..).zip(&mut sums) {
                                *sum = add_product(f, *sum, x, self.load(ys, l + k - i, lane));
                            }
                        }
                        for (k, &sum) in (first..).zip(&sums) {
                            self.store(xs, k, lane, sum);
                        }
                    }
                }
            }
        }
    }

    /// The product modulo x^2L - 1 of the real leaves, which are the first lanes of block 1.
    #[cfg_attr(optimised, inline(always))]
    fn real_product(self, out: &mut [u64; 2 * LONGEST_LEAF], xs: &[u64], ys: &[u64]) {
        let (Steps { f, l, .. }, mut twice) = (self, [0; 4 * LONGEST_LEAF]);
        for i in 0..l {
            let (low, high) = (ys[COLUMN * (l + i)], ys[COLUMN * (l + i) + 4]);
            (twice[i], twice[l + i], twice[2 * l + i], twice[3 * l + i]) = (low, high, low, high);
        }
        for k in Self::starts(2 * l) {
            let mut sums = [f.splat(0); 2];
            for i in 0..l {
                for (part, sum) in (0..).zip(&mut sums) {
                    let y = f.load(&twice[(2 - part) * l + k - i..]);
                    *sum = f.mul_add(f.splat(xs[COLUMN * (l + i) + 4 * part]), y, *sum);
                }
            }
            f.store(&mut out[k..], f.fadd(sums[0], sums[1]));
        }
    }

    /// Takes block c of the columns back into block c of the planes.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn first_pass_back(self, [re, im]: Planes, columns: &[u64]) {
        let Steps { f, l, .. } = self;
        for i in Self::starts(l) {
            for c in 0..4 {
                // SAFETY: these columns end within block c.
                let from = unsafe { at!(columns, COLUMN * (c * l + i), COLUMN * F::WIDTH) };
                let (a, b) = (f.load_across(from, COLUMN), f.load_across(&from[4..], COLUMN));
                let y = [[a[0], b[0]], [a[1], b[1]], [a[2], b[2]], [a[3], b[3]]];
                let x = if self.is_real && c == 0 {
                    backward_real(f, y)
                } else {
                    backward(f, y, pick(f, self.twiddles, c))
                };
                for (leaf, x) in (4 * c..).zip(&x) {
                    // SAFETY: the vector ends within its leaf, which is one of 16.
                    unsafe {
                        f.store(at!(mut re, leaf * l + i, F::WIDTH), x[0]);
                        f.store(at!(mut im, leaf * l + i, F::WIDTH), x[1]);
                    }
                }
            }
        }
    }
}
