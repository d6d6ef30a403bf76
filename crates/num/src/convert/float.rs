//! Conversions to floats, which round to nearest with ties to even, and from them, which drop the fraction.

use crate::BigUint;
use limbwise::Limb;

/// The top 64 bits of a number longer than one limb, rounded to odd: the last is set if any bit below them is.
/// Rounding that to 62 bits or fewer gives the same as rounding the whole number.
#[inline]
fn rounded_to_odd(a: &BigUint) -> Limb {
    a.top_limb() | Limb::from(a.trailing_zeros() < Some(a.bits() - 64))
}

#[inline]
pub fn to_f64(a: &BigUint) -> f64 {
    match (a.limb(), a.bits()) {
        (Some(limb), _) => limb as f64,
        (_, 1025..) => f64::INFINITY,
        (_, bits) => rounded_to_odd(a) as f64 * f64::from_bits((bits - 64 + 1023) << 52),
    }
}

#[inline]
pub fn to_f32(a: &BigUint) -> f32 {
    match (a.limb(), a.bits()) {
        (Some(limb), _) => limb as f32,
        (_, 129..) => f32::INFINITY,
        (_, bits) => rounded_to_odd(a) as f32 * f32::from_bits((bits as u32 - 64 + 127) << 23),
    }
}

/// The whole part of `|x|`, unless `x` is infinite or not a number.
#[inline]
pub fn whole_magnitude(x: f64) -> Option<BigUint> {
    // A normal |x| is mantissa 2^(exponent - 1075). All others but the infinite ones are below 1.
    let (exponent, mantissa) = (x.to_bits() >> 52 & 0x7ff, x.to_bits() & ((1 << 52) - 1) | 1 << 52);
    match exponent {
        0x7ff => None,
        ..1023 => Some(BigUint::ZERO),
        1023..1075 => Some((mantissa >> (1075 - exponent)).into()),
        _ => Some(&BigUint::from(mantissa) << (exponent - 1075)),
    }
}
