//! The sums of `columns.rs` and the conversions, on the 52-bit lanes of `ifma` and their emulations.
//!
//! A product of two digits is a low and a high digit, so a column gains 16 terms from a block, and a diagonal has at
//! most 2v blocks: twice what `lanes::max_limbs` allows for. Settled digits are exact, since IFMA ignores higher bits.

#![forbid(unsafe_code)]

use super::columns::{Product, Sums, Vector};
use crate::{
    Limb,
    lanes::{
        convert,
        simd::{LANES, Simd, Task, for_each_lane},
    },
    rarely,
};

impl<const SQUARE: bool> Task for Product<'_, SQUARE> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        self.run_in(OnLanes::new(s));
    }
}

struct OnLanes<S: Simd> {
    s: S,
    /// Sum j belongs j lanes above the diagonal's columns, so it spills into the next.
    sums: [S::Vector; LANES + 1],
    /// Those of the diagonal below.
    below: [S::Vector; LANES + 1],
    /// The top lane is the carry from the diagonal below.
    carries: S::Vector,
    /// It carries one more.
    rippling: bool,
}

impl<S: Simd> OnLanes<S> {
    #[cfg_attr(optimised, inline(always))]
    fn new(s: S) -> Self {
        let zero = s.splat(0);
        OnLanes { s, sums: [zero; LANES + 1], below: [zero; LANES + 1], carries: zero, rippling: false }
    }

    /// The diagonal's columns, without the carry from below.
    #[cfg_attr(optimised, inline(always))]
    fn columns(&self) -> S::Vector {
        let (s, mut total) = (self.s, self.sums[0]);
        for_each_lane!(J, {
            total = s.add(total, s.slide::<{ LANES - 1 - J }>(self.below[J + 1], self.sums[J + 1]))
        });
        total
    }

    /// Settles them, and stays on this diagonal.
    #[cfg_attr(optimised, inline(always))]
    fn digits(&mut self) -> S::Vector {
        let (s, columns) = (self.s, self.columns());
        let carries = s.carries(columns);
        let mut digits = s.add(s.digits(columns), s.slide::<7>(self.carries, carries));
        self.carries = carries;
        if self.rippling || s.overflows(digits) {
            rarely();
            (digits, self.rippling) = s.ripple(digits, self.rippling);
        }
        digits
    }

    /// The digits of `vector` times `digits`, modulo β.
    #[cfg_attr(optimised, inline(always))]
    fn low_product(s: S, vector: S::Vector, digits: &Vector) -> S::Vector {
        let mut product = OnLanes::new(s);
        product.add_block(vector, digits);
        product.digits()
    }

    #[cfg_attr(optimised, inline(always))]
    fn move_on(&mut self) {
        self.below = self.sums;
        self.sums = [self.s.splat(0); LANES + 1];
    }
}

impl<S: Simd> Sums for OnLanes<S> {
    type Loaded = S::Vector;

    #[cfg_attr(optimised, inline(always))]
    fn load(&self, from: &Vector) -> S::Vector {
        self.s.load(from)
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(&self, to: &mut Vector, vector: S::Vector) {
        self.s.store(to, vector);
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_block(&mut self, vector: S::Vector, digits: &Vector) {
        let (s, sums) = (self.s, &mut self.sums);
        for_each_lane!(J, {
            sums[J] = s.add_low_product(sums[J], vector, s.splat(digits[J]));
            sums[J + 1] = s.add_high_product(sums[J + 1], vector, s.splat(digits[J]));
        });
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_blocks_twice(&mut self, rising: &[Vector], falling: &[Vector]) {
        self.add_blocks(rising, falling);
        let (s, sums) = (self.s, &mut self.sums);
        sums[0] = s.add(sums[0], sums[0]);
        for_each_lane!(J, { sums[J + 1] = s.add(sums[J + 1], sums[J + 1]) });
    }

    #[cfg_attr(optimised, inline(always))]
    fn settle(&mut self) -> S::Vector {
        let digits = self.digits();
        self.move_on();
        digits
    }

    #[cfg_attr(optimised, inline(always))]
    fn clear(&mut self, inverse: &Vector, m: &Vector) -> S::Vector {
        let (s, digits) = (self.s, self.digits());
        let q = Self::low_product(s, digits, inverse);
        self.add_block(q, m);
        // The carry into the top column is less than a digit, and rounds it up to a multiple of the base. So the carry
        // out is known without the other columns.
        (self.carries, self.rippling) = (s.carries(s.add(self.columns(), s.splat(S::MASK))), false);
        self.move_on();
        q
    }

    #[cfg_attr(optimised, inline(always))]
    fn reset(&mut self) {
        *self = OnLanes::new(self.s);
    }
}

/// Fills `x` with the low digits of `floor(limbs/2^skipped)`.
pub struct Unpack<'a> {
    pub x: &'a mut [Limb],
    pub limbs: &'a [Limb],
    pub skipped: usize,
}

impl Task for Unpack<'_> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        convert::unpack(s, self.x, self.limbs, -(self.skipped as i64), 0);
    }
}

/// Fills `limbs` with the low limbs of the number whose digits are `x`.
pub struct Pack<'a> {
    pub limbs: &'a mut [Limb],
    pub x: &'a [Limb],
}

impl Task for Pack<'_> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        convert::pack(s, self.limbs, self.x, 0, 0);
    }
}
