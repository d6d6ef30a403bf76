//! Conversions among primitive integers, `BigUint` and `BigInt`.

use super::float;
use crate::{BigInt, BigUint, Sign, TryFromBigIntError};
use num_traits::{FromPrimitive, ToPrimitive};

/// Conversion to a [`BigUint`].
pub trait ToBigUint {
    /// The value, with any fraction dropped; `None` if that is negative or not finite.
    fn to_biguint(&self) -> Option<BigUint>;
}

/// Conversion to a [`BigInt`].
pub trait ToBigInt {
    /// The value, with any fraction dropped; `None` if it is not finite.
    fn to_bigint(&self) -> Option<BigInt>;
}

const OUT_OF_RANGE: TryFromBigIntError<()> = TryFromBigIntError { original: () };

impl From<BigUint> for BigInt {
    #[inline]
    fn from(magnitude: BigUint) -> BigInt {
        BigInt::signed(Sign::Plus, magnitude)
    }
}

impl TryFrom<&BigInt> for BigUint {
    type Error = TryFromBigIntError<()>;

    #[inline]
    fn try_from(value: &BigInt) -> Result<BigUint, Self::Error> {
        value.to_biguint().ok_or(OUT_OF_RANGE)
    }
}

impl TryFrom<BigInt> for BigUint {
    type Error = TryFromBigIntError<BigInt>;

    #[inline]
    fn try_from(value: BigInt) -> Result<BigUint, Self::Error> {
        if value.sign == Sign::Minus {
            Err(TryFromBigIntError { original: value })
        } else {
            Ok(value.magnitude)
        }
    }
}

macro_rules! from_unsigned {
    ($($P:ty)*) => {$(
        impl From<$P> for BigUint {
            #[inline]
            fn from(value: $P) -> BigUint {
                BigUint::from_small(value as u128)
            }
        }

        impl From<$P> for BigInt {
            #[inline]
            fn from(value: $P) -> BigInt {
                let sign = if value as u128 == 0 { Sign::NoSign } else { Sign::Plus };
BigInt { sign, magnitude: BigUint::from_small(value as u128) }
            }
        }
    )*};
}

macro_rules! from_signed {
    ($($P:ty)*) => {$(
        impl TryFrom<$P> for BigUint {
            type Error = TryFromBigIntError<()>;

            #[inline]
            fn try_from(value: $P) -> Result<BigUint, Self::Error> {
                u128::try_from(value).map(BigUint::from_small).or(Err(OUT_OF_RANGE))
            }
        }

        impl From<$P> for BigInt {
            #[inline]
            fn from(value: $P) -> BigInt {
                let sign = if value == 0 { Sign::NoSign } else if value < 0 { Sign::Minus } else { Sign::Plus };
BigInt { sign, magnitude: BigUint::from_small(value.unsigned_abs() as u128) }
            }
        }
    )*};
}

from_unsigned!(bool u8 u16 u32 u64 u128 usize);
from_signed!(i8 i16 i32 i64 i128 isize);

macro_rules! into_primitive {
    ($T:ty: $($P:ty, $to:ident;)*) => {$(
        impl TryFrom<&$T> for $P {
            type Error = TryFromBigIntError<()>;

            #[inline]
            fn try_from(value: &$T) -> Result<$P, Self::Error> {
                value.$to().ok_or(OUT_OF_RANGE)
            }
        }

        impl TryFrom<$T> for $P {
            type Error = TryFromBigIntError<$T>;

            #[inline]
            fn try_from(value: $T) -> Result<$P, Self::Error> {
                value.$to().ok_or(TryFromBigIntError { original: value })
            }
        }
    )*};
    ($($T:ty)*) => {$(
        into_primitive!($T: u8, to_u8; u16, to_u16; u32, to_u32; u64, to_u64; u128, to_u128; usize, to_usize;);
        into_primitive!($T: i8, to_i8; i16, to_i16; i32, to_i32; i64, to_i64; i128, to_i128; isize, to_isize;);
    )*};
}

into_primitive!(BigUint BigInt);

macro_rules! to_big {
    ($($P:ty, $from:ident;)*) => {$(
        impl ToBigUint for $P {
            #[inline]
            fn to_biguint(&self) -> Option<BigUint> {
                BigUint::$from(*self)
            }
        }

        impl ToBigInt for $P {
            #[inline]
            fn to_bigint(&self) -> Option<BigInt> {
                BigInt::$from(*self)
            }
        }
    )*};
}

to_big!(u8, from_u8; u16, from_u16; u32, from_u32; u64, from_u64; u128, from_u128; usize, from_usize;);
to_big!(i8, from_i8; i16, from_i16; i32, from_i32; i64, from_i64; i128, from_i128; isize, from_isize;);
to_big!(f32, from_f32; f64, from_f64;);

impl ToBigUint for BigUint {
    #[inline]
    fn to_biguint(&self) -> Option<BigUint> {
        Some(self.clone())
    }
}

impl ToBigUint for BigInt {
    #[inline]
    fn to_biguint(&self) -> Option<BigUint> {
        BigInt::to_biguint(self)
    }
}

impl ToBigInt for BigUint {
    #[inline]
    fn to_bigint(&self) -> Option<BigInt> {
        Some(self.clone().into())
    }
}

impl ToBigInt for BigInt {
    #[inline]
    fn to_bigint(&self) -> Option<BigInt> {
        Some(self.clone())
    }
}

impl ToPrimitive for BigUint {
    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.limb()
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.limb()?.to_i64()
    }

    #[inline]
    fn to_u128(&self) -> Option<u128> {
        self.small()
    }

    #[inline]
    fn to_i128(&self) -> Option<i128> {
        self.small()?.to_i128()
    }

    #[inline]
    fn to_f32(&self) -> Option<f32> {
        Some(float::to_f32(self))
    }

    #[inline]
    fn to_f64(&self) -> Option<f64> {
        Some(float::to_f64(self))
    }
}

impl ToPrimitive for BigInt {
    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.magnitude.limb().filter(|_| self.sign != Sign::Minus)
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        let magnitude = self.magnitude.limb()?;
        if self.sign == Sign::Minus { 0i64.checked_sub_unsigned(magnitude) } else { magnitude.to_i64() }
    }

    #[inline]
    fn to_u128(&self) -> Option<u128> {
        self.magnitude.small().filter(|_| self.sign != Sign::Minus)
    }

    #[inline]
    fn to_i128(&self) -> Option<i128> {
        let magnitude = self.magnitude.small()?;
        if self.sign == Sign::Minus { 0i128.checked_sub_unsigned(magnitude) } else { magnitude.to_i128() }
    }

    #[inline]
    fn to_f32(&self) -> Option<f32> {
        let magnitude = float::to_f32(&self.magnitude);
        Some(if self.sign == Sign::Minus { -magnitude } else { magnitude })
    }

    #[inline]
    fn to_f64(&self) -> Option<f64> {
        let magnitude = float::to_f64(&self.magnitude);
        Some(if self.sign == Sign::Minus { -magnitude } else { magnitude })
    }
}

impl FromPrimitive for BigUint {
    #[inline]
    fn from_u64(n: u64) -> Option<BigUint> {
        Some(n.into())
    }

    #[inline]
    fn from_i64(n: i64) -> Option<BigUint> {
        n.try_into().ok()
    }

    #[inline]
    fn from_u128(n: u128) -> Option<BigUint> {
        Some(n.into())
    }

    #[inline]
    fn from_i128(n: i128) -> Option<BigUint> {
        n.try_into().ok()
    }

    #[inline]
    fn from_f64(n: f64) -> Option<BigUint> {
        if n > -1.0 { float::whole_magnitude(n) } else { None }
    }
}

impl FromPrimitive for BigInt {
    #[inline]
    fn from_u64(n: u64) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_i64(n: i64) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_u128(n: u128) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_i128(n: i128) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_f64(n: f64) -> Option<BigInt> {
        Some(BigInt::signed(Sign::minus_if(n < 0.0), float::whole_magnitude(n)?))
    }
}
