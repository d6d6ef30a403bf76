//! From a truncated quotient and what follows it to the rounded one.

use crate::{Limb, linear::passes};
use core::cmp::Ordering;

/// Where a quotient goes that the precision cannot hold.
///
/// Significands have no sign. To round a signed quotient toward an infinity, choose between the last two by its
/// sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// To the nearest value, and from a tie to the one whose last bit is 0. At a precision of one bit, where
    /// both are odd, a tie goes away from zero.
    NearestEven,
    /// To the nearest value, and from a tie away from zero.
    NearestAway,
    /// Toward zero: truncation.
    TowardZero,
    /// Away from zero.
    AwayFromZero,
}

/// What [`div_rounded`](crate::Context::div_rounded) returns beside the significand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rounded {
    /// The power of two that scales the significand. It is 0, 1 or 2 if both inputs have their top bit set.
    pub exponent: i64,
    /// Whether the result is below, equal to or above the true quotient.
    pub ordering: Ordering,
}

/// What follows the last limb of a truncated quotient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tail {
    /// Its first bit.
    pub half: bool,
    /// Whether any later bit is set.
    pub sticky: bool,
}

/// Rounds the truncated quotient `q` to `precision` bits.
#[cfg_attr(optimised, inline(always))]
pub fn round(
    q: &mut [Limb],
    mut exponent: i64,
    mut tail: Tail,
    precision: u64,
    rounding: Rounding,
) -> Rounded {
    let unit: Limb = 1 << (precision.wrapping_neg() % 64);
    if unit > 1 {
        let (dropped, half) = (q[0] & (unit - 1), unit / 2);
        tail = Tail { half: dropped >= half, sticky: dropped % half != 0 || tail.half || tail.sticky };
        q[0] -= dropped;
    }
    if !tail.half && !tail.sticky {
        return Rounded { exponent, ordering: Ordering::Equal };
    }
    let up = match rounding {
        Rounding::NearestEven => tail.half & (tail.sticky | (q[0] & unit != 0)),
        Rounding::NearestAway => tail.half,
        Rounding::TowardZero => false,
        Rounding::AwayFromZero => true,
    };
    if passes::increase(q, unit * Limb::from(up)) != 0 {
        q[q.len() - 1] = 1 << 63;
        exponent += 1;
    }
    Rounded { exponent, ordering: if up { Ordering::Greater } else { Ordering::Less } }
}
