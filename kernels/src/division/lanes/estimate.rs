//! Eight quotient digits at a time, without leaving the vector registers.
//!
//! With b the digit base, the divisor D is a fraction in [1/4, 1/2), and I is 1/D rounded down to nine digits
//! after the point. The window X is the top nine digits of the remainder, x8 to x0, rounded down. The block is
//! the integer part of X I/b, from the products of weight 1/b and more.
//!
//! Nothing is rounded up, so the block is never too large. In units of 1/b, X lacks less than 2.3 and so costs
//! 9.2, I costs 1, and the products left out 18. The block is therefore one too small only if the true value is
//! within 32/b of an integer. Such a doubtful guard digit is not looked at: it shows in the next block, as a
//! carry out of its top digit.

#![forbid(unsafe_code)]

use crate::{
    Backend, Limb,
    Operand::Limbs,
    division::div_small,
    lanes::{
        convert::unpack,
        simd::{LANES, Simd, for_each_lane},
    },
    rarely,
    word::funnel,
};

/// Sets `out` to `floor(2^510 I)` or slightly less, for the divisor `d`, whose top limb is not zero.
#[inline(never)]
pub fn reciprocal(backend: Backend, d: &[Limb], out: &mut [Limb; LANES + 1]) {
    let (shift, mut limbs, mut top) = (d[d.len() - 1].leading_zeros(), [0; LANES + 1], [0; LANES]);
    let limbs = d.last_chunk().unwrap_or_else(|| {
        limbs[LANES + 1 - d.len()..].copy_from_slice(d);
        &limbs
    });
    for_each_lane!(J, { top[J] = funnel(limbs[J + 1], limbs[J], shift) });
    // 2^1023 - 2^515: enough below 2^1023 to make up for the limbs of d that are left out.
    const M: Limb = Limb::MAX;
    const DIVIDEND: [Limb; 2 * LANES] = [0, 0, 0, 0, 0, 0, 0, 0, M << 3, M, M, M, M, M, M, M >> 1];
    div_small(backend, out, &mut [0; LANES], Limbs(&DIVIDEND), &top, None);
}

/// I, laid out for its product with a window.
pub struct Estimator<S: Simd> {
    /// Lane c of `fraction[j]` is the digit of I that takes the high half of its product with xj to column c, and
    /// so the low half of its product with the next digit.
    fraction: [S::Vector; LANES + 1],
    first_digit: S::Vector,
    /// The two bits of the integer part, as masks.
    once: S::Vector,
    twice: S::Vector,
}

impl<S: Simd> Estimator<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(s: S, reciprocal: &[Limb]) -> Self {
        let mut digits = [0; 2 * LANES];
        unpack(s, &mut digits, reciprocal, 9 * S::BITS as i64 - 510, 0);
        let low = s.load(&digits);
        let high = s.and(s.load(&digits[LANES..]), s.constant([S::MASK, 0, 0, 0, 0, 0, 0, 0]));
        let mut fraction = [high; LANES + 1];
        for_each_lane!(J, { fraction[LANES - J] = s.slide::<J>(low, high) });
        let top = reciprocal[LANES - 1];
        let (once, twice) = (s.splat((top >> 62 & 1).wrapping_neg()), s.splat((top >> 63).wrapping_neg()));
        Estimator { fraction, first_digit: s.broadcast(high, 0), once, twice }
    }

    #[cfg_attr(optimised, inline(always))]
    fn times_integer_part(&self, s: S, x: S::Vector) -> S::Vector {
        s.add(s.and(x, self.once), s.and(s.add(x, x), self.twice))
    }

    /// The next block and its carry, from the top two vectors of the complemented remainder.
    #[cfg_attr(optimised, inline(always))]
    pub fn block(&self, s: S, top: S::Vector, next: S::Vector) -> (S::Vector, bool) {
        let (zero, full) = (s.splat(0), s.splat(S::MASK));
        // One carry step. The columns further down add less than 1.3 to x0's, and the 1 added here makes up
        // for that: the complement is rounded up, and so X down.
        let columns = s.slide::<7>(next, top);
        let rounded_up = s.add(s.digits(columns), s.constant([1, 0, 0, 0, 0, 0, 0, 0]));
        let mut lower = s.add(rounded_up, s.carries(s.slide::<6>(next, top)));
        let mut upper = s.add(top, s.carries(columns));
        if s.overflows(lower) {
            rarely();
            let carry;
            (lower, carry) = s.ripple(lower, false);
            upper = s.add(upper, s.splat(Limb::from(carry)));
        }
        let (x, x8) = (s.xor(lower, full), s.broadcast(s.digits(s.xor(upper, full)), LANES - 1));
        if s.equal(x8, full) != 0 {
            // Rounding took a remainder of almost nothing below zero.
            rarely();
            return (zero, false);
        }

        // Columns 0, the guard digit, to 7. Eight short chains keep the latency down.
        let mut sums = [zero; LANES];
        sums[LANES - 1] =
            s.add_high_product(self.times_integer_part(s, x), s.broadcast(x, 0), self.fraction[0]);
        for_each_lane!(J, {
            let digit = if J + 1 < LANES { s.broadcast(x, J + 1) } else { x8 };
            sums[J] = s.add_high_product(
                s.add_low_product(sums[J], digit, self.fraction[J]),
                digit,
                self.fraction[J + 1],
            );
        });
        let columns = s.sum_in_pairs(&sums);
        let column8 = s.add_high_product(self.times_integer_part(s, x8), x8, self.first_digit);

        // The top lane keeps its overflow, so that one test finds both rare cases.
        let m = S::MASK;
        let digits = s.and(s.slide::<1>(columns, column8), s.constant([m, m, m, m, m, m, m, Limb::MAX]));
        let block = s.add(digits, s.carries(columns));
        if s.overflows(block) {
            rarely();
            return s.ripple(block, false);
        }
        (block, false)
    }
}
