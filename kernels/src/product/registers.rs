//! Products of at most five vectors by five, in registers.
//!
//! Round j multiplies `a` by digit j of each vector of `b`. The rounds run from 7 down to 0 by Horner's rule: the sum
//! slides up a lane between the high halves of a round and its low halves. That takes fewer instructions beside the
//! multiply-adds than summing diagonals does, and skips the zeros at the top of `b`.
//!
//! Each of the 8 rounds adds at most 10 halves of products to a column, so a lane stays below 80 b.
//!
//! Each shape has its own loads and stores. One copy for all saves 24 KB, and costs about 8%.

#![forbid(unsafe_code)]

use crate::{
    Limb,
    lanes::{
        REGISTER_VECTORS as MOST,
        convert::{Carrier, Cut, store_pair},
        limbs_in,
        simd::{LANES, Simd, Task, for_each_lane},
    },
};

/// Repeats its body for each vector of a factor.
macro_rules! for_each_vector {
    ($index:ident, $body:block) => {
        for_each_lane!($index, $body, 0 1 2 3 4)
    };
}

/// Fills `r` with the limbs of `a * b` from limb `skip` on. `a` is no shorter than `b`, and fits [`MOST`] vectors.
/// A `SQUARE` has `b` equal to `a`.
pub struct InRegisters<'a, const SQUARE: bool> {
    pub r: &'a mut [Limb],
    pub a: &'a [Limb],
    pub b: &'a [Limb],
    pub skip: usize,
}

impl<const SQUARE: bool> Task for InRegisters<'_, SQUARE> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        let (an, bn) = (self.a.len(), self.b.len());
        assert!(bn <= an && an <= limbs_in(MOST, S::BITS) && self.skip + self.r.len() <= an + bn);
        // Each shape is a few kilobytes of code, so some serve two lengths of `b`.
        if an <= limbs_in(2, S::BITS) {
            self.in_vectors::<S, 2, 2>(s);
        } else if an <= limbs_in(3, S::BITS) {
            match !SQUARE && bn <= limbs_in(2, S::BITS) {
                true => self.in_vectors::<S, 3, 2>(s),
                false => self.in_vectors::<S, 3, 3>(s),
            }
        } else if an <= limbs_in(4, S::BITS) {
            match !SQUARE && bn <= limbs_in(2, S::BITS) {
                true => self.in_vectors::<S, 4, 2>(s),
                false => self.in_vectors::<S, 4, 4>(s),
            }
        } else {
            match !SQUARE && bn <= limbs_in(3, S::BITS) {
                true => self.in_vectors::<S, 5, 3>(s),
                false => self.in_vectors::<S, 5, 5>(s),
            }
        }
    }
}

impl<const SQUARE: bool> InRegisters<'_, SQUARE> {
    /// For factors of at most `AV` and `BV` vectors.
    #[cfg_attr(optimised, inline(always))]
    fn in_vectors<S: Simd, const AV: usize, const BV: usize>(self, s: S) {
        let InRegisters { r, a, b, skip } = self;
        let zero = s.splat(0);
        let mut horner = Horner::<S, SQUARE> {
            a: [zero; MOST],
            sum: [zero; 2 * MOST],
            once: [zero; 2 * MOST],
            twice: [zero; 2 * MOST],
        };
        let mut digits = Digits([[0; LANES]; BV]);
        for_each_vector!(I, {
            let (cut, pair) = (Cut::at(s, (I % 2) as i64 * S::VECTOR_BITS), (I / 2 * S::BITS / 4) as i64);
            if I < AV {
                horner.a[I] = cut.apply(s, a, pair);
            }
            if let Some(digits) = digits.0.get_mut(I) {
                s.store(digits, if SQUARE { horner.a[I] } else { cut.apply(s, b, pair) });
            }
        });

        let top_digits = (64 * b.len()).div_ceil(S::BITS).saturating_sub(LANES * (BV - 1)).min(LANES);
        for j in (top_digits..LANES).rev() {
            horner.round(s, if SQUARE { AV - 1 } else { AV }, &digits.0[..BV - 1], j);
        }
        for j in (0..top_digits).rev() {
            horner.round(s, AV, &digits.0, j);
        }

        let mut carrier = Carrier::new(s, 0);
        for_each_vector!(PAIR, {
            if 2 * PAIR < AV + BV {
                let low = carrier.settle(s, horner.total(s, 2 * PAIR, AV + BV));
                let high = match 2 * PAIR + 1 < AV + BV {
                    true => carrier.settle(s, horner.total(s, 2 * PAIR + 1, AV + BV)),
                    false => zero,
                };
                store_pair(s, r, (PAIR * S::BITS / 4) as i64 - skip as i64, low, high);
            }
        });
    }
}

/// The digits of `b`, which are read back one at a time. A vector of them must not straddle two cache lines.
#[repr(align(64))]
struct Digits<const BV: usize>([[Limb; LANES]; BV]);

/// The columns so far are `sum + once + 2 twice`. The last two hold the low halves of the latest round, and take the high
/// halves of the next. They start from zero in each round, so no round waits for the multiply-adds of another.
struct Horner<S: Simd, const SQUARE: bool> {
    a: [S::Vector; MOST],
    sum: [S::Vector; 2 * MOST],
    once: [S::Vector; 2 * MOST],
    /// The products of two different vectors of a square.
    twice: [S::Vector; 2 * MOST],
}

impl<S: Simd, const SQUARE: bool> Horner<S, SQUARE> {
    /// Vector `k` of the columns, of which there are `count`. It leaves out the terms that are always zero.
    #[cfg_attr(optimised, inline(always))]
    fn total(&self, s: S, k: usize, count: usize) -> S::Vector {
        let mut total = self.sum[k];
        if k + 1 < count && (!SQUARE || k % 2 == 0) {
            total = s.add(total, self.once[k]);
        }
        if SQUARE && k > 0 && k + 2 < count {
            total = s.add(total, s.add(self.twice[k], self.twice[k]));
        }
        total
    }

    /// Round `j`, on the low `av` vectors of `a`.
    #[cfg_attr(optimised, inline(always))]
    fn round(&mut self, s: S, av: usize, b: &[[Limb; LANES]], j: usize) {
        self.add_halves::<true>(s, av, b, j);
        let (zero, count) = (s.splat(0), av + b.len());
        let mut totals = [zero; 2 * MOST + 1];
        for_each_lane!(K, {
            if K < count {
                totals[K + 1] = self.total(s, K, count);
                self.sum[K] = s.slide::<{ LANES - 1 }>(totals[K], totals[K + 1]);
                (self.once[K], self.twice[K]) = (zero, zero);
            }
        }, 0 1 2 3 4 5 6 7 8 9);
        self.add_halves::<false>(s, av, b, j);
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_halves<const HIGH: bool>(&mut self, s: S, av: usize, b: &[[Limb; LANES]], j: usize) {
        for_each_vector!(K, {
            for_each_vector!(I, {
                if I < av && K < b.len() && (!SQUARE || (0..=K).contains(&I)) {
                    let (a, digit) = (self.a[I], s.splat(b[K][j]));
                    let to = if SQUARE && I != K { &mut self.twice[I + K] } else { &mut self.once[I + K] };
                    *to = if HIGH {
                        s.add_high_product(*to, a, digit)
                    } else {
                        s.add_low_product(*to, a, digit)
                    };
                }
            });
        });
    }
}
