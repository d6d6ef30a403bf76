//! Products, a vector of columns at a time.

#![forbid(unsafe_code)]

use super::registers;
use crate::{
    Backend, Limb,
    lanes::{
        Lanes, MAX_LIMBS, REGISTER_LIMBS, REGISTER_VECTORS,
        convert::{pack, unpack},
        diagonal::{Diagonal, Halves},
        limbs_in, max_limbs, product_scratch,
        simd::{LANES, Simd, Task, aligned, vectors},
    },
    scratch::Space,
    thresholds,
};

impl Lanes {
    /// The lanes, if they serve a quadratic product of `an >= bn` limbs, given that equal factors need `from`.
    #[cfg_attr(optimised, inline(always))]
    pub fn for_product(backend: Backend, (an, bn): (usize, usize), from: usize) -> Option<Lanes> {
        // Converting a limb there and back costs about as much as three rows.
        let gain = |an: usize, bn: usize| an.saturating_mul(bn.saturating_sub(3));
        let lanes = Lanes::of(backend)?;
        (bn > 3 && bn <= MAX_LIMBS && gain(an, bn) >= gain(from, from)).then_some(lanes)
    }

    /// The same for a whole product, given that equal factors in registers need `from` limbs.
    #[cfg_attr(optimised, inline(always))]
    pub fn for_whole_product(backend: Backend, lengths: (usize, usize), from: usize) -> Option<Lanes> {
        Lanes::for_product(
            backend,
            lengths,
            if lengths.0 <= REGISTER_LIMBS { from } else { thresholds::lanes_in_memory(from) },
        )
    }

    #[cfg_attr(optimised, inline(always))]
    fn product<const SQUARE: bool>(self, r: &mut [Limb], [a, b]: [&[Limb]; 2], high: bool, space: Space) {
        // In registers all the products are formed. Half of a product gains from that only up to four vectors.
        let vectors = if r.len() > a.len() { REGISTER_VECTORS } else { REGISTER_VECTORS - 1 };
        if b.len() <= a.len() && a.len() <= limbs_in(vectors, self.digit_bits()) {
            return self.run(registers::InRegisters::<SQUARE> {
                r,
                a,
                b,
                skip: if high { a.len() } else { 0 },
            });
        }
        space.lend_unzeroed(product_scratch(a.len() + b.len()), move |scratch| {
            self.run(Product::<SQUARE> { r, a, b, high, scratch });
        });
    }

    /// `r = a * b`, where `a` is no shorter than `b`, and has at most [`REGISTER_LIMBS`].
    // Inlining would give each calling crate its own copy of the whole kernel.
    #[inline(never)]
    pub fn mul_in_registers(self, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.run(registers::InRegisters::<false> { r, a, b, skip: 0 });
    }

    /// `r = a * a`, where `a` has at most [`REGISTER_LIMBS`].
    #[inline(never)]
    pub fn sqr_in_registers(self, r: &mut [Limb], a: &[Limb]) {
        self.run(registers::InRegisters::<true> { r, a, b: a, skip: 0 });
    }

    /// `r = a * b mod B^r.len()`, where `r` is no longer than the product. Neither operand is empty.
    pub fn mul(self, r: &mut [Limb], a: &[Limb], b: &[Limb], space: Space) {
        self.product::<false>(r, [a, b], false, space);
    }

    /// `r = a * a`.
    pub fn sqr(self, r: &mut [Limb], a: &[Limb], space: Space) {
        self.product::<true>(r, [a, a], false, space);
    }

    /// `a * b/B^n - 2 < r <= a * b/B^n`, where all three have n limbs.
    pub fn mul_high(self, r: &mut [Limb], a: &[Limb], b: &[Limb], space: Space) {
        assert!(r.len() == a.len() && r.len() == b.len());
        self.product::<false>(r, [a, b], true, space);
    }

    /// `a * a/B^n - 2 < r <= a * a/B^n`, where both have n limbs.
    pub fn sqr_high(self, r: &mut [Limb], a: &[Limb], space: Space) {
        assert!(r.len() == a.len());
        self.product::<true>(r, [a, a], true, space);
    }
}

/// The low limbs of `a * b` or, if `high`, its high half less at most 1. A `SQUARE` has `b` equal to `a`.
struct Product<'a, const SQUARE: bool> {
    r: &'a mut [Limb],
    a: &'a [Limb],
    b: &'a [Limb],
    high: bool,
    scratch: &'a mut [Limb],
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
