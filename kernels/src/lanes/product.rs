//! Products, a vector of columns at a time.

#![forbid(unsafe_code)]

use super::{
    convert::{pack, unpack},
    diagonal::{Diagonal, Halves},
    max_limbs,
    simd::{LANES, Simd, Task, aligned, vectors},
};
use crate::Limb;

/// The low limbs of `a * b` or, if `high`, its high half less at most 1. A `SQUARE` has `b` equal to `a`.
pub struct Product<'a, const SQUARE: bool> {
    pub r: &'a mut [Limb],
    pub a: &'a [Limb],
    pub b: &'a [Limb],
    pub high: bool,
    pub scratch: &'a mut [Limb],
}

impl<const SQUARE: bool> Task for Product<'_, SQUARE> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        let Product { r, a, b, high, scratch } = self;
        assert!(a.len().min(b.len()) <= max_limbs(S::BITS), "the lanes could overflow");
        // A high half starts `skip` limbs into the first diagonal that is summed. That leaves a margin above
        // the diagonal's own vector, which absorbs all the diagonals left out. Both factors are shifted to fit.
        let skip = if high { (LANES * S::BITS + 16).div_ceil(64) } else { 0 };
        let margin = if high { 64 * skip as i64 - S::VECTOR_BITS } else { 0 };
        let (a_bits, b_bits) = (64 * a.len() as i64, 64 * b.len() as i64);
        let (av, bv) = (vectors::<S>(a_bits + margin), vectors::<S>(b_bits + margin));
        let (first, shift, count) = if high {
            (av - 1, (av as i64 * S::VECTOR_BITS - a_bits + margin) / 2, av + 1)
        } else {
            (0, 0, vectors::<S>(64 * r.len() as i64))
        };

        let (columns, scratch) = aligned(scratch).split_at_mut(LANES * count);
        let (a_digits, scratch) = scratch.split_at_mut(LANES * av);
        unpack(s, a_digits, a, shift, 0);
        let b_digits = if SQUARE {
            &*a_digits
        } else {
            unpack(s, &mut scratch[..LANES * bv], b, shift, 0);
            &scratch[..LANES * bv]
        };
        sum_diagonals::<S, SQUARE>(s, columns, a_digits, b_digits, first);
        pack(s, r, columns, skip, 0);
    }
}

/// Fills `columns` with the sums of the diagonals from `first` on, which is below the vectors of `a`.
#[cfg_attr(optimised, inline(always))]
fn sum_diagonals<S: Simd, const SQUARE: bool>(
    s: S,
    columns: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    first: usize,
) {
    let (av, mut below) = (a.len() / LANES, Diagonal::zero(s));
    // The part of each factor that a diagonal meets. Its top vector of `a` goes with its bottom one of `b`.
    let (mut a_top, mut b_met) = (LANES * first, b);
    for (i, out) in columns.chunks_exact_mut(LANES).enumerate() {
        let k = first + i;
        if a_top < a.len() {
            a_top += LANES;
        } else {
            b_met = b_met.get(LANES..).unwrap_or_default();
        }
        // A square takes the blocks on one side of its middle.
        let (mut a_left, mut b_left) =
            (&a[if SQUARE { a_top.min(LANES * (k / 2 + 1)) } else { 0 }..a_top], b_met);
        let mut halves = Halves::zero(s);
        while let (Some((a_rest, vector)), Some((digits, b_rest))) =
            (a_left.split_last_chunk::<LANES>(), b_left.split_first_chunk::<LANES>())
        {
            halves.add_block(s, s.load(vector), digits);
            (a_left, b_left) = (a_rest, b_rest);
        }
        let mut diagonal = halves.join(s);
        if SQUARE {
            diagonal.double(s);
            if k % 2 == 0 && k / 2 < av {
                diagonal.add_square(s, &a[k / 2 * LANES..]);
            }
        }
        s.store(out, diagonal.columns(s, &below));
        below = diagonal;
    }
}
