//! `Integer` and `Euclid`: the other roundings of a quotient, parity and multiples.

use super::{division::div_rem, gcd, near_power};
use crate::{BigInt, BigUint, Sign};
use num_integer::{ExtendedGcd, Integer};
use num_traits::{CheckedEuclid, Euclid, Zero};

impl Integer for BigUint {
    #[inline]
    fn div_rem(&self, other: &BigUint) -> (BigUint, BigUint) {
        div_rem(self, other)
    }

    #[inline]
    fn div_floor(&self, other: &BigUint) -> BigUint {
        self / other
    }

    #[inline]
    fn mod_floor(&self, other: &BigUint) -> BigUint {
        self % other
    }

    #[inline]
    fn div_mod_floor(&self, other: &BigUint) -> (BigUint, BigUint) {
        div_rem(self, other)
    }

    #[inline]
    fn gcd(&self, other: &BigUint) -> BigUint {
        gcd::gcd(self, other)
    }

    fn lcm(&self, other: &BigUint) -> BigUint {
        self.gcd_lcm(other).1
    }

    fn gcd_lcm(&self, other: &BigUint) -> (BigUint, BigUint) {
        let gcd = self.gcd(other);
        let lcm = gcd::lcm(self, other, &gcd);
        (gcd, lcm)
    }

    #[inline]
    fn is_multiple_of(&self, other: &BigUint) -> bool {
        match (self.small(), other.small()) {
            (Some(n), Some(d)) => n.checked_rem(d).unwrap_or(n) == 0,
            _ => {
                let (n, d) = (self.limbs(), other.limbs());
                if near_power::suits(d, n.len()) {
                    near_power::div_rem(n, d).1.is_zero()
                } else {
                    limbwise::is_multiple_of(n, d)
                }
            }
        }
    }

    #[inline]
    fn is_even(&self) -> bool {
        self.low_limb() & 1 == 0
    }

    #[inline]
    fn is_odd(&self) -> bool {
        !self.is_even()
    }

    #[inline]
    fn dec(&mut self) {
        *self -= 1u32;
    }

    #[inline]
    fn inc(&mut self) {
        *self += 1u32;
    }
}

/// `n / d`, and the remainder that has the sign `wanted` or is zero.
///
/// Rounding toward zero leaves a remainder with the sign of `n`. For the other sign the quotient moves one step away
/// from zero, and the remainder's magnitude r becomes |d| - r.
#[inline]
fn div_rem_signed(n: &BigInt, d: &BigInt, wanted: Sign) -> (BigInt, BigInt) {
    let (mut q, mut r) = div_rem(&n.magnitude, &d.magnitude);
    if n.sign != wanted && !r.is_zero() {
        q += 1u32;
        r = &d.magnitude - r;
    }
    (BigInt::signed(n.sign * d.sign, q), BigInt::signed(wanted, r))
}

/// The quotient of [`div_rem_signed`].
#[inline]
fn div_signed(n: &BigInt, d: &BigInt, wanted: Sign) -> BigInt {
    if n.sign == wanted {
        return n / d;
    }
    let (mut q, r) = div_rem(&n.magnitude, &d.magnitude);
    if !r.is_zero() {
        q += &BigUint::ONE;
    }
    BigInt::signed(n.sign * d.sign, q)
}

/// The remainder of [`div_rem_signed`].
#[inline]
fn rem_signed(n: &BigInt, d: &BigInt, wanted: Sign) -> BigInt {
    let r = &n.magnitude % &d.magnitude;
    BigInt::signed(wanted, if n.sign == wanted || r.is_zero() { r } else { &d.magnitude - r })
}

impl Integer for BigInt {
    #[inline]
    fn div_rem(&self, other: &BigInt) -> (BigInt, BigInt) {
        div_rem_signed(self, other, self.sign)
    }

    #[inline]
    fn div_floor(&self, other: &BigInt) -> BigInt {
        div_signed(self, other, other.sign)
    }

    #[inline]
    fn mod_floor(&self, other: &BigInt) -> BigInt {
        rem_signed(self, other, other.sign)
    }

    #[inline]
    fn div_mod_floor(&self, other: &BigInt) -> (BigInt, BigInt) {
        div_rem_signed(self, other, other.sign)
    }

    #[inline]
    fn div_ceil(&self, other: &BigInt) -> BigInt {
        div_signed(self, other, -other.sign)
    }

    #[inline]
    fn gcd(&self, other: &BigInt) -> BigInt {
        self.magnitude.gcd(&other.magnitude).into()
    }

    #[inline]
    fn lcm(&self, other: &BigInt) -> BigInt {
        self.magnitude.lcm(&other.magnitude).into()
    }

    #[inline]
    fn gcd_lcm(&self, other: &BigInt) -> (BigInt, BigInt) {
        let (gcd, lcm) = self.magnitude.gcd_lcm(&other.magnitude);
        (gcd.into(), lcm.into())
    }

    #[inline]
    fn extended_gcd(&self, other: &BigInt) -> ExtendedGcd<BigInt> {
        gcd::extended(self, other)
    }

    fn extended_gcd_lcm(&self, other: &BigInt) -> (ExtendedGcd<BigInt>, BigInt) {
        let extended = self.extended_gcd(other);
        let lcm = gcd::lcm(&self.magnitude, &other.magnitude, &extended.gcd.magnitude);
        (extended, lcm.into())
    }

    #[inline]
    fn is_multiple_of(&self, other: &BigInt) -> bool {
        self.magnitude.is_multiple_of(&other.magnitude)
    }

    #[inline]
    fn is_even(&self) -> bool {
        self.magnitude.is_even()
    }

    #[inline]
    fn is_odd(&self) -> bool {
        self.magnitude.is_odd()
    }

    fn next_multiple_of(&self, other: &BigInt) -> BigInt {
        self - rem_signed(self, other, -other.sign)
    }

    fn prev_multiple_of(&self, other: &BigInt) -> BigInt {
        self - self.mod_floor(other)
    }

    #[inline]
    fn dec(&mut self) {
        *self -= 1u32;
    }

    #[inline]
    fn inc(&mut self) {
        *self += 1u32;
    }
}

impl Euclid for BigUint {
    #[inline]
    fn div_euclid(&self, other: &BigUint) -> BigUint {
        self / other
    }

    #[inline]
    fn rem_euclid(&self, other: &BigUint) -> BigUint {
        self % other
    }

    #[inline]
    fn div_rem_euclid(&self, other: &BigUint) -> (BigUint, BigUint) {
        div_rem(self, other)
    }
}

impl Euclid for BigInt {
    #[inline]
    fn div_euclid(&self, other: &BigInt) -> BigInt {
        div_signed(self, other, Sign::Plus)
    }

    #[inline]
    fn rem_euclid(&self, other: &BigInt) -> BigInt {
        rem_signed(self, other, Sign::Plus)
    }

    #[inline]
    fn div_rem_euclid(&self, other: &BigInt) -> (BigInt, BigInt) {
        div_rem_signed(self, other, Sign::Plus)
    }
}

macro_rules! checked_euclid {
    ($($T:ty)*) => {$(
        impl CheckedEuclid for $T {
            #[inline]
            fn checked_div_euclid(&self, other: &$T) -> Option<$T> {
                (!other.is_zero()).then(|| self.div_euclid(other))
            }

            #[inline]
            fn checked_rem_euclid(&self, other: &$T) -> Option<$T> {
                (!other.is_zero()).then(|| self.rem_euclid(other))
            }

            /// Panics if `other` is zero, as num-bigint's does.
            #[inline]
            fn checked_div_rem_euclid(&self, other: &$T) -> Option<($T, $T)> {
                Some(self.div_rem_euclid(other))
            }
        }
    )*};
}

checked_euclid!(BigUint BigInt);
