//! Arithmetic on digits held one to a limb, without a division instruction.

use super::Digit;
use crate::Limb;
use limbwise_kernels::word::{split, wide};

/// A number from 1 to 2^31 with its reciprocal.
#[derive(Clone, Copy)]
pub struct Base {
    pub value: Limb,
    reciprocal: Limb,
}

impl Base {
    pub fn new(value: Digit) -> Base {
        Base { value: value.into(), reciprocal: Limb::MAX / Limb::from(value) }
    }

    /// Quotient and remainder of `x`. The first estimate lacks at most 1.
    #[cfg_attr(optimised, inline(always))]
    pub fn div_rem(self, x: Limb) -> (Limb, Limb) {
        let q = split(wide(x, self.reciprocal)).0;
        let r = x - q * self.value;
        (q + Limb::from(r >= self.value), r.min(r.wrapping_sub(self.value)))
    }

    /// Carries through signed `lanes`, leaving digits; returns what leaves the top. No lane, with the carry into
    /// it, may come within `value` of 2^63 in size.
    pub fn normalise(self, lanes: &mut [Limb]) -> i64 {
        let offset = self.div_rem(1 << 63).0;
        lanes.iter_mut().fold(0, |carry: i64, lane| {
            let quotient;
            (quotient, *lane) =
                self.div_rem(lane.wrapping_add(offset * self.value).wrapping_add_signed(carry));
            quotient.wrapping_sub(offset) as i64
        })
    }

    /// Fills `lanes` with `group` digits each, and then with zeros.
    pub fn join(self, lanes: &mut [Limb], digits: &[Digit], group: usize) {
        let mut groups = digits.chunks(group);
        for lane in lanes {
            let digits = groups.next().unwrap_or_default();
            *lane = digits.iter().rev().fold(0, |sum, &digit| sum * self.value + Limb::from(digit));
        }
    }

    /// The inverse of [`Base::join`]. Digits that do not fit must be zero.
    pub fn spread(self, digits: &mut [Digit], lanes: &[Limb], group: usize) {
        let mut lanes = lanes.iter();
        for digits in digits.chunks_mut(group) {
            digits.iter_mut().fold(lanes.next().copied().unwrap_or(0), |rest, digit| {
                let (rest, low) = self.div_rem(rest);
                *digit = low as Digit;
                rest
            });
        }
    }
}
