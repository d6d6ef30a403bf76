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
//! | `unit`, `threads` | the CPU that runs a step, and a half on a pool |

mod complex;
mod digits;
mod leaves;
mod roots;
mod shape;
#[cfg(feature = "__pool")]
mod threads;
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
    /// the other transforms faster.
    #[inline]
    pub fn near(self, limbs: usize) -> Option<Shape> {
        #[cfg(feature = "__pool")]
        if threads::are_outrun(limbs) {
            return None;
        }
        Some(SHAPES[SHAPES[..SHAPES.len() - 1].partition_point(|shape| shape.limbs() < limbs)])
    }

    /// Transforms `b`, of any length, into [`Shape::kept_len`] limbs of `storage`.
    #[inline(never)]
    pub fn keep<'a>(self, shape: Shape, storage: &'a mut [Limb], b: &[Limb]) -> Kept<'a> {
        let words = &mut aligned(storage)[..2 * shape.row_len()];
        self.unit.enter(|| {
            for (place, row) in words.chunks_exact_mut(shape.row_len()).enumerate() {
                self.split(shape, place, row, b);
                self.unit.run(shape, Job::Tree { place, x: planes(row), y: Other::None, room: &mut [] });
            }
        });
        Kept { maker: Maker::Fourier(shape), limbs: b.len(), words }
    }

    /// `r = a * b mod (B^m - 1)` for factors of any length, in [`Shape::scratch`]. `r` has m limbs, or fewer but as many as
    /// both factors together. A residue of zero is B^m - 1 or 0, and always 0 if the product is.
    #[inline(never)]
    pub fn multiply(self, shape: Shape, r: &mut [Limb], a: &[Limb], b: Second, scratch: &mut [Limb]) {
        let (backend, h, (x, y)) =
            (self.backend, shape.half(), aligned(scratch).split_at_mut(shape.row_len()));
        assert!(!matches!(b, Second::Kept(kept) if kept.maker != Maker::Fourier(shape)) && r.len() <= 2 * h);
        let (mut carries, needs_both) = ([0; 2], r.len() > h);
        for (place, carry) in carries.iter_mut().enumerate().take(1 + usize::from(needs_both)) {
            if place == 1 {
                r[..h].copy_from_slice(&x[..h]);
            }
            *carry = self.half(shape, place, [x, y], a, b);
        }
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

    /// Leaves one half in the first h limbs of `x`, and returns what lies above them.
    #[inline]
    fn half(self, shape: Shape, place: usize, [x, y]: [&mut [u64]; 2], a: &[Limb], b: Second) -> i64 {
        #[cfg(feature = "__pool")]
        if threads::serve(shape) {
            return threads::half(self, shape, place, [x, y], a, b);
        }
        let mut carry = 0;
        self.unit.enter(|| {
            if let Second::Limbs(b) = b {
                self.split(shape, place, &mut y[..shape.row_len()], b);
            }
            self.split(shape, place, x, a);
            self.traverse(shape, place, planes(x), other(shape, place, y, b));
            self.unit.run(shape, Job::Join { row: x, carry: &mut carry });
        });
        carry
    }

    #[inline]
    fn traverse<'a>(self, shape: Shape, place: usize, x: tree::Planes<'a>, y: Other<'a>) {
        on_unzeroed_stack::<{ leaves::ROOM + 8 }, _>(leaves::ROOM + 8, |room| {
            self.unit.run(shape, Job::Tree { place, x, y, room: aligned(room) });
        });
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

/// The second factor of one half, where `y` has its digits unless it is kept.
#[inline]
fn other<'a>(shape: Shape, place: usize, y: &'a mut [u64], b: Second<'a>) -> Other<'a> {
    match b {
        Second::Same => Other::Same,
        Second::Kept(kept) => {
            let row = &kept.words[place * shape.row_len()..];
            Other::Kept([row, &row[shape.row_len() / 2..]])
        }
        Second::Limbs(_) => Other::Fresh(planes(&mut y[..shape.row_len()])),
    }
}

/// Adds `carry` at limb `i`, modulo B^len - 1.
fn add_around(limbs: &mut [Limb], mut i: usize, mut carry: i64) {
    while carry != 0 {
        let sum = i128::from(limbs[i]) + i128::from(carry);
        (limbs[i], carry) = (sum as Limb, (sum >> 64) as i64);
        i = if i + 1 == limbs.len() { 0 } else { i + 1 };
    }
}
