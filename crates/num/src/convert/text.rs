//! Text: parsing, `to_str_radix` and the formatting traits.

use crate::{BigInt, BigUint, ParseBigIntError, Sign};
use alloc::{string::String, vec, vec::Vec};
use core::{fmt, str::FromStr};
use limbwise::text::{self, max_digits, max_limbs};
use num_traits::Num;

/// Text of up to this many digits is formatted on the stack: two limbs in any radix.
const STACK_DIGITS: usize = 128;

#[inline]
fn check_radix(radix: u32) {
    assert!((2..=36).contains(&radix), "The radix must be within 2...36");
}

/// Digits alone, of which there is at least one.
#[inline]
fn parse_digits(digits: &[u8], radix: u32) -> Option<BigUint> {
    // 36^12 < 2^64.
    if digits.len() <= 12 {
        let append = |value: u64, &byte: &u8| {
            Some(value * u64::from(radix) + u64::from(char::from(byte).to_digit(radix)?))
        };
        return digits.iter().try_fold(0, append).map(BigUint::from);
    }
    let mut valid = false;
    let value =
        BigUint::build(max_limbs(digits.len(), radix), |r| valid = text::parse(r, digits, radix).is_ok());
    valid.then_some(value)
}

/// An optional `+`, then a digit, and then digits and underscores.
fn parse_unsigned(text: &[u8], radix: u32) -> Result<BigUint, ParseBigIntError> {
    check_radix(radix);
    let digits = text.strip_prefix(b"+").unwrap_or(text);
    let without_underscores = || {
        let plain: Vec<u8> = digits.iter().copied().filter(|&byte| byte != b'_').collect();
        parse_digits(&plain, radix)
    };
    match digits {
        [] => Err(ParseBigIntError::EMPTY),
        [b'_', ..] => Err(ParseBigIntError::INVALID_DIGIT),
        _ => parse_digits(digits, radix)
            .or_else(|| digits.contains(&b'_').then(without_underscores)?)
            .ok_or(ParseBigIntError::INVALID_DIGIT),
    }
}

fn parse_signed(text: &[u8], radix: u32) -> Result<BigInt, ParseBigIntError> {
    let (sign, unsigned) = match text {
        [b'-', rest @ ..] if rest.first() != Some(&b'+') => (Sign::Minus, rest),
        _ => (Sign::Plus, text),
    };
    parse_unsigned(unsigned, radix).map(|magnitude| BigInt::signed(sign, magnitude))
}

fn to_string(negative: bool, magnitude: &BigUint, radix: u32) -> String {
    check_radix(radix);
    let (limbs, start) = (magnitude.limbs(), usize::from(negative));
    let most = max_digits(limbs.len(), radix);
    if most <= STACK_DIGITS {
        let mut buffer = [0; STACK_DIGITS];
        let digits = text::format(&mut buffer, limbs, radix);
        let mut string = String::with_capacity(start + digits.len());
        if negative {
            string.push('-');
        }
        string.push_str(digits);
        return string;
    }
    let mut bytes = vec![b'-'; start + most];
    let len = text::format(&mut bytes[start..], limbs, radix).len();
    bytes.truncate(start + len);
    String::from_utf8(bytes).expect("digits are ASCII")
}

/// How a formatting trait writes digits.
#[derive(Clone, Copy)]
struct Notation {
    radix: u32,
    prefix: &'static str,
    upper: bool,
}

fn format(
    f: &mut fmt::Formatter<'_>,
    negative: bool,
    magnitude: &BigUint,
    notation: Notation,
) -> fmt::Result {
    let (limbs, Notation { radix, prefix, upper }) = (magnitude.limbs(), notation);
    if upper {
        let mut digits = to_string(false, magnitude, radix);
        digits.make_ascii_uppercase();
        return f.pad_integral(!negative, prefix, &digits);
    }
    match max_digits(limbs.len(), radix) {
        ..=STACK_DIGITS => {
            f.pad_integral(!negative, prefix, text::format(&mut [0; STACK_DIGITS], limbs, radix))
        }
        most => f.pad_integral(!negative, prefix, text::format(&mut vec![b'0'; most], limbs, radix)),
    }
}

macro_rules! formats {
    ($($Trait:ident: $radix:literal, $prefix:literal, $upper:literal;)*) => {$(
        impl fmt::$Trait for BigUint {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                format(f, false, self, Notation { radix: $radix, prefix: $prefix, upper: $upper })
            }
        }

        impl fmt::$Trait for BigInt {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let notation = Notation { radix: $radix, prefix: $prefix, upper: $upper };
                format(f, self.sign == Sign::Minus, &self.magnitude, notation)
            }
        }
    )*};
}

formats! {
    Display: 10, "", false;
    Debug: 10, "", false;
    Binary: 2, "0b", false;
    Octal: 8, "0o", false;
    LowerHex: 16, "0x", false;
    UpperHex: 16, "0x", true;
}

macro_rules! parsers {
    ($T:ident, $parse:ident) => {
        impl Num for $T {
            type FromStrRadixErr = ParseBigIntError;

            /// Reads digits in either case, after an optional `+`, or `-` for a signed number. Underscores may follow
            /// any digit. Panics unless `radix` is from 2 to 36.
            #[inline]
            fn from_str_radix(text: &str, radix: u32) -> Result<$T, ParseBigIntError> {
                $parse(text.as_bytes(), radix)
            }
        }

        impl FromStr for $T {
            type Err = ParseBigIntError;

            #[inline]
            fn from_str(text: &str) -> Result<$T, ParseBigIntError> {
                $parse(text.as_bytes(), 10)
            }
        }

        impl $T {
            /// [`Num::from_str_radix`] for bytes, with `None` for any error.
            ///
            /// # Panics
            /// If the bytes are UTF-8, unless `radix` is from 2 to 36.
            #[inline]
            pub fn parse_bytes(text: &[u8], radix: u32) -> Option<$T> {
                $T::from_str_radix(core::str::from_utf8(text).ok()?, radix).ok()
            }
        }
    };
}

parsers!(BigUint, parse_unsigned);
parsers!(BigInt, parse_signed);

impl BigUint {
    /// The digits in lower case.
    ///
    /// # Panics
    /// Unless `radix` is from 2 to 36.
    #[inline]
    pub fn to_str_radix(&self, radix: u32) -> String {
        to_string(false, self, radix)
    }
}

impl BigInt {
    /// The digits in lower case, after `-` if the number is negative.
    ///
    /// # Panics
    /// Unless `radix` is from 2 to 36.
    #[inline]
    pub fn to_str_radix(&self, radix: u32) -> String {
        to_string(self.sign == Sign::Minus, &self.magnitude, radix)
    }
}
