//! Products modulo B^m - 1 by a Fourier transform in floating point, whose error is proved to round away. B = 2^64.
//!
//! With m = 2h, the product is found modulo B^h - 1 and then modulo B^h + 1, which halves the memory. For each of those
//! *halves*, a factor is cut into 2N digits of b bits, and read as a polynomial modulo x^2N - 1 or x^2N + 1. The second is a
//! complex polynomial modulo x^N - i, if x^N is replaced with i. A tree of k levels reduces either to 4^k *leaves* of L
//! complex points, which are multiplied by the schoolbook method. One leaf of the first half is real, with 2L coefficients.
//!
//! | file | holds |
//! | --- | --- |
//! | `shape` | the choices of b, L and k, and the bound that makes each exact |
//! | `roots`, `complex` | the twiddles, and the butterflies |
//! | `digits`, `tree`, `leaves` | the steps, each written once over `Across` |
//! | `unit` | the CPU that runs a step |

mod complex;
mod digits;
mod leaves;
mod roots;
mod shape;
mod tree;
mod unit;

use super::{Kept, Maker, Second, Transform};
use crate::{
    Backend, Limb,
    Operand::{Limbs, Output},
    lanes::simd::aligned,
    rows::{self, passes},
    scratch::on_unzeroed_stack,
};
pub use shape::{SHAPES, Shape};
use tree::Other;
use unit::{Job, Unit};
#[cfg(feature = "__pool")]
use {
    super::threads::{side_by_side, threads},
    crate::thresholds::{SIDE_BY_SIDE, THREADED_POINTS},
};

/// The way in which a backend runs Fourier products.
#[derive(Clone, Copy)]
pub struct Fourier {
    backend: Backend,
    unit: Unit,
}

impl Fourier {
    /// The one that goes with a way to run the other transforms, if it is the faster.
    #[inline]
    pub fn beside(Transform { backend, engine }: Transform) -> Option<Fourier> {
        Some(Fourier { backend, unit: Unit::beside(backend, engine)? })
    }

    /// The shortest shape that wraps at `limbs` or more, or else the longest. There is none where a pool of threads would make
    /// the other transforms faster, since their parts are finer.
    #[inline]
    pub fn near(self, limbs: usize) -> Option<Shape> {
        #[cfg(feature = "__pool")]
        if limbs >= 2 * THREADED_POINTS && threads() > 3 {
            return None;
        }
        Some(SHAPES[SHAPES[..SHAPES.len() - 1].partition_point(|shape| shape.limbs() < limbs)])
    }

    /// Transforms `b`, of any length, into [`Shape::kept_len`] limbs of `storage`.
    #[inline(never)]
    pub fn keep<'a>(self, shape: Shape, storage: &'a mut [Limb], b: &[Limb]) -> Kept<'a> {
        let words = &mut aligned(storage)[..2 * shape.row_len()];
        let (first, second) = words.split_at_mut(shape.row_len());
        let transform = |place, row: &mut [u64]| {
            self.unit.enter(|| {
                self.split(shape, place, row, b);
                self.unit.run(shape, Job::Tree { place, x: planes(row), y: Other::None, room: &mut [] });
            })
        };
        match () {
            #[cfg(feature = "__pool")]
            () if are_side_by_side(shape) => {
                side_by_side(&mut || transform(1, second), 0, &mut |_| transform(0, first))
            }
            () => [first, second].into_iter().enumerate().for_each(|(place, row)| transform(place, row)),
        }
        Kept { maker: Maker::Fourier(shape), limbs: b.len(), words }
    }

    /// `r = a * b mod (B^m - 1)` for factors of any length, in [`Shape::scratch`]. `r` has m limbs, or fewer but as many as
    /// both factors together. A residue of zero is B^m - 1 or 0, and always 0 if the product is.
    #[inline(never)]
    pub fn multiply(self, shape: Shape, r: &mut [Limb], a: &[Limb], b: Second, scratch: &mut [Limb]) {
        let (backend, h, x) = (self.backend, shape.half(), aligned(scratch));
        let factors = a.len()
            + match b {
                Second::Same => a.len(),
                Second::Limbs(b) => b.len(),
                Second::Kept(kept) => kept.limbs,
            };
        assert!(!matches!(b, Second::Kept(kept) if kept.maker != Maker::Fourier(shape)));
        assert!((factors.min(2 * h)..=2 * h).contains(&r.len()));
        let needs_both = r.len() > h;
        let carries = match needs_both {
            true => self.halves(shape, &mut r[..h], a, b, x),
            false => [self.half(shape, 0, a, b, x), 0],
        };
        let product = &mut x[..if needs_both { 2 * h } else { h }];
        if needs_both {
            // The halves are U = r + carries[0] and V = low - carries[1]. With H = (U - V)/2 modulo B^h - 1, where halving
            // is a rotation, V + H (B^h + 1) has both.
            let (low, high) = product.split_at_mut(h);
            let borrow = rows::sub(backend, high, Limbs(&r[..h]), Limbs(low));
            add_around(high, 0, carries[0] + carries[1] - borrow as i64);
            high[h - 1] |= rows::shr(backend, high, Output, 1);
            let carry = rows::add(backend, low, Output, Limbs(high));
            add_around(product, h, carry as i64);
        }
        add_around(product, 0, if needs_both { -carries[1] } else { carries[0] });
        r.copy_from_slice(&product[..r.len()]);
    }

    /// Leaves the first half in `first`, and the second as [`Fourier::half`] does. Returns what lies above each.
    #[inline]
    fn halves(self, shape: Shape, first: &mut [Limb], a: &[Limb], b: Second, rows: &mut [u64]) -> [i64; 2] {
        let mut first = |rows: &mut [u64]| {
            let carry = self.half(shape, 0, a, b, rows);
            first.copy_from_slice(&rows[..shape.half()]);
            carry
        };
        #[cfg(feature = "__pool")]
        if are_side_by_side(shape) {
            let ([mut low, mut high], len) = ([0; 2], shape.scratch(matches!(b, Second::Limbs(_))));
            side_by_side(&mut || high = self.half(shape, 1, a, b, rows), len, &mut |rows| low = first(rows));
            return [low, high];
        }
        [first(rows), self.half(shape, 1, a, b, rows)]
    }

    /// Leaves one half in the first h limbs of `rows`, and returns what lies above them.
    #[inline(never)]
    fn half(self, shape: Shape, place: usize, a: &[Limb], b: Second, rows: &mut [u64]) -> i64 {
        let (len, mut carry) = (shape.row_len(), 0);
        let (x, y) = rows.split_at_mut(len);
        self.unit.enter(|| {
            let y = match b {
                Second::Same => Other::Same,
                Second::Kept(kept) => Other::Kept([0, len / 2].map(|i| &kept.words[place * len + i..])),
                Second::Limbs(b) => {
                    self.split(shape, place, &mut y[..len], b);
                    Other::Fresh(planes(&mut y[..len]))
                }
            };
            self.split(shape, place, x, a);
            on_unzeroed_stack::<{ leaves::ROOM + 8 }, _>(leaves::ROOM + 8, |room| {
                self.unit.run(shape, Job::Tree { place, x: planes(x), y, room: aligned(room) });
            });
            self.unit.run(shape, Job::Join { row: x, carry: &mut carry });
        });
        carry
    }

    /// Fills `row` with the digits of `a` modulo B^h - 1 for place 0, or B^h + 1 for place 1.
    #[inline(never)]
    fn split(self, shape: Shape, place: usize, row: &mut [u64], a: &[Limb]) {
        let (h, backend, sign) = (shape.half(), self.backend, 1 - 2 * place as i64);
        let (residue, (first, rest)) = (&mut row[digits::staged(shape)..][..h], a.split_at(a.len().min(h)));
        passes::assign(residue, first);
        // The residue lacks `above` B^h, from -2 to 2. Where B^h = -1, the parts alternate in sign.
        let mut above: i64 = 0;
        for (i, part) in rest.chunks(h).enumerate() {
            above = match sign * above {
                carry @ 0.. => passes::increase(residue, carry as Limb) as i64,
                borrow => -(passes::decrease(residue, borrow.unsigned_abs()) as i64),
            } + match place == 1 && i % 2 == 0 {
                true => -(passes::sub(backend, residue, Output, part) as i64),
                false => passes::add(backend, residue, Output, part) as i64,
            };
        }
        let carry = sign * (above + (residue[h - 1] >> 63) as i64);
        self.unit.run(shape, Job::Split { row, carry });
    }
}

#[inline]
fn planes(row: &mut [u64]) -> tree::Planes<'_> {
    row.split_at_mut(row.len() / 2).into()
}

/// Whether two threads take the halves of that shape.
#[cfg(feature = "__pool")]
fn are_side_by_side(shape: Shape) -> bool {
    shape.limbs() >= SIDE_BY_SIDE && threads() > 1
}

/// Adds `carry` at limb `i`, modulo B^len - 1.
fn add_around(limbs: &mut [Limb], mut i: usize, mut carry: i64) {
    while carry != 0 {
        let sum = i128::from(limbs[i]) + i128::from(carry);
        (limbs[i], carry) = (sum as Limb, (sum >> 64) as i64);
        i = if i + 1 == limbs.len() { 0 } else { i + 1 };
    }
}
