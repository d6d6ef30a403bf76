//! `serde`: a magnitude is a sequence of 32-bit digits, least significant first. A sign is an `i8`, and a signed number
//! a tuple of the two.

use crate::{BigInt, BigUint, Sign, unsigned::Storage::Small};
use alloc::vec::Vec;
use core::fmt;
use limbwise::Limb;
use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{Error, SeqAccess, Unexpected, Visitor},
    ser::SerializeSeq,
};

/// The most limbs reserved on the word of the input alone.
const TRUSTED_LIMBS: usize = 1 << 17;

impl Serialize for BigUint {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (below, top) = match self.0 {
            Small([0, 0]) => return serializer.serialize_seq(Some(0))?.end(),
            Small([top, 0]) => (&[][..], top),
            _ => match self.padded() {
                [below @ .., top] => (below, *top),
                [] => unreachable!(),
            },
        };
        let mut digits = serializer.serialize_seq(Some(2 * below.len() + 1 + (top >> 32 != 0) as usize))?;
        each!(i in 0..below.len() => {
            digits.serialize_element(&(below[i] as u32))?;
            digits.serialize_element(&((below[i] >> 32) as u32))?;
        });
        digits.serialize_element(&(top as u32))?;
        if top >> 32 != 0 {
            digits.serialize_element(&((top >> 32) as u32))?;
        }
        digits.end()
    }
}

struct Digits;

impl<'de> Visitor<'de> for Digits {
    type Value = BigUint;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of unsigned 32-bit numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut digits: A) -> Result<BigUint, A::Error> {
        let mut limbs = Vec::with_capacity(digits.size_hint().unwrap_or(0).div_ceil(2).min(TRUSTED_LIMBS));
        while let Some(low) = digits.next_element::<u32>()? {
            let high = digits.next_element::<u32>()?;
            limbs.push(Limb::from(low) | Limb::from(high.unwrap_or(0)) << 32);
            if high.is_none() {
                break;
            }
        }
        Ok(BigUint::from_vec(limbs))
    }
}

impl<'de> Deserialize<'de> for BigUint {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<BigUint, D::Error> {
        deserializer.deserialize_seq(Digits)
    }
}

impl Serialize for Sign {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A constant in each arm, so that its text is known when compiling.
        match self {
            Sign::Minus => serializer.serialize_i8(-1),
            Sign::NoSign => serializer.serialize_i8(0),
            Sign::Plus => serializer.serialize_i8(1),
        }
    }
}

impl<'de> Deserialize<'de> for Sign {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Sign, D::Error> {
        match i8::deserialize(deserializer)? {
            -1 => Ok(Sign::Minus),
            0 => Ok(Sign::NoSign),
            1 => Ok(Sign::Plus),
            other => Err(Error::invalid_value(Unexpected::Signed(other.into()), &"a sign of -1, 0, or 1")),
        }
    }
}

impl Serialize for BigInt {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.sign, &self.magnitude).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for BigInt {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<BigInt, D::Error> {
        Deserialize::deserialize(deserializer).map(|(sign, magnitude)| BigInt::from_biguint(sign, magnitude))
    }
}
