//! Division with delayed normalisation in any base B, after Huang, and Mukhopadhyay and Nandy ("Efficient
//! multiple-precision integer division algorithm", 2013). The published algorithm is wrong: its quotient digits
//! can be negative, its work array has no bound, and its remainder can exceed the divisor. This is the repair.
//!
//! The divisor is D B^e + tail, where D is its top digits: all of them, or just enough to reach 2^64. The
//! remainder is a scalar N over signed lanes W. Each step moves a lane into N, divides N by D exactly, and
//! takes that multiple of the tail off the lanes without carrying.
//!
//! Invariant: every lane is within L of zero, where L B/(B - 1) < 2^63, which a carry pass restores in time.
//! All lanes together then change N by less than D, so each quotient digit is from -1 to B, and the final
//! remainder is within one divisor of its range, on either side.

use super::{Digit, base::Base};
use crate::{Limb, Reciprocal3by2};
use limbwise_kernels::word::{join, split};

/// Divides `w`, whose top lane is zero, by `b`. The remainder replaces its low `b.len()` lanes, and the quotient
/// the others.
pub fn divide(base: Base, w: &mut [Limb], b: &[Limb]) {
    let radix = i128::from(base.value);
    let (mut d, mut e) = (0, b.len());
    while e > 0 && d < 1 << 64 {
        e -= 1;
        d = d * radix + i128::from(b[e]);
    }
    let (tail, head) = (&b[..e], Head::new(d));
    let steps = w.len() - b.len();
    let mut n = w[e + steps..].iter().rev().fold(0, |n, &digit| n * radix + i128::from(digit));

    let limit = ((1 << 63) / base.value - 1) * (base.value - 1) - base.value;
    let rows_between_passes = (limit - base.value) / (base.value * (base.value - 1));
    let mut rows = 0;
    for j in (0..steps).rev() {
        let (lanes, top) = w[j..=j + e].split_at_mut(e);
        n = n * radix + i128::from(top[0] as i64);
        if rows == rows_between_passes {
            n += i128::from(base.normalise(lanes));
            rows = 0;
        }
        let q;
        (q, n) = head.div_rem(n);
        subtract_multiple(lanes, tail, q);
        top[0] = q as Limb;
        rows += 1;
    }

    let (lanes, rest) = w.split_at_mut(e);
    n += i128::from(base.normalise(lanes));
    let too_large = n > d || (n == d && lanes.iter().rev().ge(tail.iter().rev()));
    let correction = i64::from(too_large) - i64::from(n < 0);
    if correction != 0 {
        subtract_multiple(lanes, tail, correction);
        n += i128::from(base.normalise(lanes)) - i128::from(correction) * d;
        rest[0] = rest[0].wrapping_add_signed(correction);
    }
    // The quotient moves up, to make room for the digits of N.
    base.normalise(&mut rest[..steps]);
    rest.copy_within(..steps, b.len() - e);
    let (mut high, mut low) = ((n >> 32) as Limb, n as Limb % (1 << 32));
    for digit in &mut rest[..b.len() - e] {
        let carried;
        (high, carried) = base.div_rem(high);
        (low, *digit) = base.div_rem(carried << 32 | low);
    }
}

/// `lanes -= tail * q`, for `-1 <= q <= 2^31`. The factors are 32 bits wide so that the loop vectorises.
#[cfg_attr(optimised, inline(always))]
fn subtract_multiple(lanes: &mut [Limb], tail: &[Limb], q: i64) {
    let pairs = lanes.iter_mut().zip(tail);
    match Digit::try_from(q) {
        Ok(q) => pairs.for_each(|(w, &b)| *w = w.wrapping_sub(Limb::from(b as Digit) * Limb::from(q))),
        Err(_) => pairs.for_each(|(w, &b)| *w = w.wrapping_add(b)),
    }
}

/// The top digits of the divisor, which are below 2^95, and their reciprocal.
struct Head {
    d: i128,
    shift: u32,
    reciprocal: Reciprocal3by2,
}

impl Head {
    fn new(d: i128) -> Head {
        let shift = d.leading_zeros();
        let (d1, d0) = split((d as u128) << shift);
        Head { d, shift, reciprocal: Reciprocal3by2::new(d1, d0).expect("the divisor is not zero") }
    }

    /// Floored quotient and remainder, for `n >= -d`.
    #[cfg_attr(optimised, inline(always))]
    fn div_rem(&self, n: i128) -> (i64, i128) {
        let positive = (n + self.d) as u128;
        let (u1, u0) = split(positive << self.shift);
        let (q, r) = self.reciprocal.div_rem((positive >> (128 - self.shift)) as Limb, u1, u0);
        (q as i64 - 1, (join(r) >> self.shift) as i128)
    }
}
