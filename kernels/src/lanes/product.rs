//! Products, a vector of columns at a time.
//!
//! A block is one vector of `a` times eight digits of `b`: 16 multiply-adds into 16 separate sums, with every
//! load aligned. All the blocks on one diagonal share those sums, and only then are the sums slid to their
//! columns, so the inner loop holds nothing but the multiply-adds and their loads.

#![forbid(unsafe_code)]

use super::{
    convert::{pack, unpack},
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

    #[inline(always)]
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

/// Fills `columns` with the sums of the diagonals from `first` on.
#[inline(always)]
fn sum_diagonals<S: Simd, const SQUARE: bool>(
    s: S,
    columns: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    first: usize,
) {
    let (av, bv, zero) = (a.len() / LANES, b.len() / LANES, s.splat(0));
    // `sums[j]` belongs j lanes above its diagonal's vector, so it spills into the next.
    let mut below = [zero; LANES + 1];
    for (k, out) in (first..).zip(columns.chunks_exact_mut(LANES)) {
        // Vector k - m of `a` meets vector m of `b`. A square takes the blocks on one side of its middle.
        let end = if SQUARE { k.div_ceil(2) } else { k + 1 }.min(bv);
        let start = (k + 1).saturating_sub(av).min(end);
        let (mut low, mut high) = ([zero; LANES], [zero; LANES]);
        let a_vectors = a[..LANES * (k + 1 - start).min(av)].rchunks_exact(LANES);
        for (a, b) in a_vectors.zip(b[LANES * start..LANES * end].chunks_exact(LANES)) {
            let a = s.load(a);
            for j in 0..LANES {
                let digit = s.splat(b[j]);
                low[j] = s.add_low_product(low[j], a, digit);
                high[j] = s.add_high_product(high[j], a, digit);
            }
        }

        let mut sums = [low[0]; LANES + 1];
        for j in 1..LANES {
            sums[j] = s.add(low[j], high[j - 1]);
        }
        sums[LANES] = high[LANES - 1];
        if SQUARE {
            for sum in &mut sums {
                *sum = s.add(*sum, *sum);
            }
            if k % 2 == 0 && k / 2 < av {
                let middle = &a[k / 2 * LANES..][..LANES];
                for j in 0..LANES {
                    sums[j] = s.add_low_product(sums[j], s.load(middle), s.splat(middle[j]));
                    sums[j + 1] = s.add_high_product(sums[j + 1], s.load(middle), s.splat(middle[j]));
                }
            }
        }

        let mut total = s.add(sums[0], below[LANES]);
        for j in 1..LANES {
            total = s.add(total, s.slide(below[j], sums[j], LANES - j));
        }
        s.store(out, total);
        below = sums;
    }
}
