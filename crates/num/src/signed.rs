//! A signed number: a sign and a magnitude.

use crate::BigUint;
use core::{
    cmp::Ordering,
    hash::{Hash, Hasher},
    ops::{Mul, Neg},
};
use num_traits::{ConstOne, ConstZero, One, Signed, Zero};

/// The sign of a [`BigInt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// Below zero.
    Minus,
    /// Zero.
    NoSign,
    /// Above zero.
    Plus,
}

use Sign::{Minus, NoSign, Plus};

impl Sign {
    /// -1, 0 or 1.
    #[inline]
    pub(crate) const fn unit(self) -> i8 {
        self as i8 - 1
    }

    /// The sign of -1, 0 or 1.
    #[inline]
    const fn of_unit(unit: i8) -> Sign {
        match unit {
            -1 => Minus,
            0 => NoSign,
            _ => Plus,
        }
    }

    #[inline]
    pub(crate) const fn minus_if(negative: bool) -> Sign {
        if negative { Minus } else { Plus }
    }
}

impl Neg for Sign {
    type Output = Sign;

    #[inline]
    fn neg(self) -> Sign {
        match self {
            Minus => Plus,
            NoSign => NoSign,
            Plus => Minus,
        }
    }
}

impl Mul for Sign {
    type Output = Sign;

    #[inline]
    fn mul(self, other: Sign) -> Sign {
        match (self as i8 - 1) * (other as i8 - 1) {
            -1 => Minus,
            0 => NoSign,
            _ => Plus,
        }
    }
}

/// A signed integer of any size.
///
/// `/` and `%` round toward zero. Bit operations and `>>` act as on two's complement of unbounded width.
#[derive(PartialEq, Eq)]
// With the sign first, a short result is returned faster. The layout is no promise.
#[repr(C)]
pub struct BigInt {
    /// `NoSign` if and only if the magnitude is zero.
    pub(crate) sign: Sign,
    pub(crate) magnitude: BigUint,
}

impl BigInt {
    /// The number 0.
    pub const ZERO: BigInt = BigInt::new_const(0);

    /// The number 1.
    pub const ONE: BigInt = BigInt::new_const(1);

    /// The number -1.
    pub const NEG_ONE: BigInt = BigInt::new_const(-1);

    /// `n`, in a constant.
    #[inline]
    pub const fn new_const(n: i32) -> BigInt {
        BigInt { sign: Sign::of_unit(n.signum() as i8), magnitude: BigUint::new_const(n.unsigned_abs()) }
    }

    /// The number with this sign and magnitude. It is zero if either says so.
    #[inline]
    pub fn from_biguint(sign: Sign, magnitude: BigUint) -> BigInt {
        if sign == NoSign { BigInt::ZERO } else { BigInt::signed(sign, magnitude) }
    }

    /// [`BigInt::from_biguint`] where `NoSign` comes only with a zero magnitude.
    #[inline]
    pub(crate) fn signed(sign: Sign, magnitude: BigUint) -> BigInt {
        BigInt { sign: if magnitude.is_zero() { NoSign } else { sign }, magnitude }
    }

    /// Gives a changed magnitude its sign, as [`BigInt::signed`] does.
    #[inline]
    pub(crate) fn set_sign(&mut self, sign: Sign) {
        self.sign = if self.magnitude.is_zero() { NoSign } else { sign };
    }

    /// As [`BigUint::moved`].
    #[cfg(optimised)]
    #[inline]
    pub(crate) fn moved(self) -> BigInt {
        BigInt { sign: self.sign, magnitude: self.magnitude.moved() }
    }

    /// The sign, which is `NoSign` for zero.
    #[inline]
    pub fn sign(&self) -> Sign {
        self.sign
    }

    /// The absolute value, without a copy.
    #[inline]
    pub fn magnitude(&self) -> &BigUint {
        &self.magnitude
    }

    /// The sign and the absolute value.
    #[inline]
    pub fn into_parts(self) -> (Sign, BigUint) {
        (self.sign, self.magnitude)
    }

    /// The same number unsigned, or `None` if it is negative.
    #[inline]
    pub fn into_biguint(self) -> Option<BigUint> {
        (self.sign != Minus).then_some(self.magnitude)
    }

    /// An unsigned copy, or `None` if the number is negative.
    #[inline]
    pub fn to_biguint(&self) -> Option<BigUint> {
        (self.sign != Minus).then(|| self.magnitude.clone())
    }
}

impl Clone for BigInt {
    #[inline]
    fn clone(&self) -> BigInt {
        BigInt { sign: self.sign, magnitude: self.magnitude.clone() }
    }

    #[inline]
    fn clone_from(&mut self, source: &BigInt) {
        self.sign = source.sign;
        self.magnitude.clone_from(&source.magnitude);
    }
}

impl Ord for BigInt {
    #[inline]
    fn cmp(&self, other: &BigInt) -> Ordering {
        if self.sign != other.sign {
            return self.sign.cmp(&other.sign);
        }
        let order = self.magnitude.cmp(&other.magnitude);
        if self.sign == Minus { order.reverse() } else { order }
    }
}

impl PartialOrd for BigInt {
    #[inline]
    fn partial_cmp(&self, other: &BigInt) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for BigInt {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sign.hash(state);
        if self.sign != NoSign {
            self.magnitude.hash(state);
        }
    }
}

impl Default for BigInt {
    #[inline]
    fn default() -> BigInt {
        BigInt::ZERO
    }
}

impl Neg for BigInt {
    type Output = BigInt;

    #[inline]
    fn neg(self) -> BigInt {
        BigInt { sign: -self.sign, magnitude: self.magnitude }
    }
}

impl Neg for &BigInt {
    type Output = BigInt;

    #[inline]
    fn neg(self) -> BigInt {
        -self.clone()
    }
}

impl Zero for BigInt {
    #[inline]
    fn zero() -> BigInt {
        BigInt::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.sign == NoSign
    }
}

impl One for BigInt {
    #[inline]
    fn one() -> BigInt {
        BigInt::ONE
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.sign == Plus && self.magnitude.is_one()
    }
}

impl ConstZero for BigInt {
    const ZERO: BigInt = BigInt::ZERO;
}

impl ConstOne for BigInt {
    const ONE: BigInt = BigInt::ONE;
}

impl Signed for BigInt {
    #[inline]
    fn abs(&self) -> BigInt {
        BigInt { sign: if let NoSign = self.sign { NoSign } else { Plus }, magnitude: self.magnitude.clone() }
    }

    #[inline]
    fn abs_sub(&self, other: &BigInt) -> BigInt {
        if self > other { self - other } else { BigInt::ZERO }
    }

    #[inline]
    fn signum(&self) -> BigInt {
        BigInt::new_const(self.sign.unit().into())
    }

    #[inline]
    fn is_positive(&self) -> bool {
        self.sign == Plus
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.sign == Minus
    }
}
