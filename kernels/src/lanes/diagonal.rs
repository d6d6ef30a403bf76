//! The inner loop of long products and of long division.
//!
//! A block is one vector of a factor times eight digits of the other: 16 multiply-adds into 16 separate sums, with every
//! load aligned. A diagonal is all the blocks of one weight. They share those sums, and only then are the sums slid to
//! their columns, so the inner loop holds nothing but the multiply-adds and their loads.

#![forbid(unsafe_code)]

use super::simd::{LANES, Simd, for_each_lane};
use crate::Limb;

/// The low and the high halves of the products by each of a block's digits, summed over some blocks. `low[j]`
/// belongs j lanes above their vector, and `high[j]` one more.
pub struct Halves<S: Simd> {
    pub low: [S::Vector; LANES],
    pub high: [S::Vector; LANES],
}

impl<S: Simd> Halves<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn zero(s: S) -> Self {
        Halves { low: [s.splat(0); LANES], high: [s.splat(0); LANES] }
    }

    /// Adds `vector` times the first eight `digits`.
    #[cfg_attr(optimised, inline(always))]
    pub fn add_block(&mut self, s: S, vector: S::Vector, digits: &[Limb]) {
        let digits = &digits[..LANES];
        for_each_lane!(J, {
            self.low[J] = s.add_low_product(self.low[J], vector, s.splat(digits[J]));
            self.high[J] = s.add_high_product(self.high[J], vector, s.splat(digits[J]));
        });
    }

    /// Joins the halves of equal weight.
    #[cfg_attr(optimised, inline(always))]
    pub fn join(&self, s: S) -> Diagonal<S> {
        let (Halves { low, high }, mut sums) = (self, [self.low[0]; LANES + 1]);
        for_each_lane!(J, {
            sums[J + 1] = if J + 1 < LANES { s.add(low[(J + 1) % LANES], high[J]) } else { high[J] }
        });
        Diagonal(sums)
    }
}

/// The sums of a diagonal. Sum j belongs j lanes above the diagonal's vector, so it spills into the next.
pub struct Diagonal<S: Simd>([S::Vector; LANES + 1]);

impl<S: Simd> Diagonal<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn zero(s: S) -> Self {
        Diagonal([s.splat(0); LANES + 1])
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn double(&mut self, s: S) {
        self.0[0] = s.add(self.0[0], self.0[0]);
        for_each_lane!(J, { self.0[J + 1] = s.add(self.0[J + 1], self.0[J + 1]) });
    }

    /// Adds the block of one vector times its own digits.
    #[cfg_attr(optimised, inline(always))]
    pub fn add_square(&mut self, s: S, vector: &[Limb]) {
        let (sums, vector) = (&mut self.0, &vector[..LANES]);
        for_each_lane!(J, {
            sums[J] = s.add_low_product(sums[J], s.load(vector), s.splat(vector[J]));
            sums[J + 1] = s.add_high_product(sums[J + 1], s.load(vector), s.splat(vector[J]));
        });
    }

    /// The vector of columns at this diagonal, with what spills from the one `below`.
    #[cfg_attr(optimised, inline(always))]
    pub fn columns(&self, s: S, below: &Self) -> S::Vector {
        let mut slid = [self.0[0]; LANES];
        for_each_lane!(J, { slid[J] = s.slide::<{ LANES - 1 - J }>(below.0[J + 1], self.0[J + 1]) });
        s.add(self.0[0], s.sum_in_pairs(&slid))
    }
}
