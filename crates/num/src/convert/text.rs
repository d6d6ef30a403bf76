//! Text: parsing, `to_str_radix` and the formatting traits.

use super::plain;
use crate::{BigInt, BigUint, ParseBigIntError, Sign, loops::CALLS_ARE_CHEAP, unsigned::Storage::Small};
use alloc::{string::String, vec};
use core::{fmt, str::FromStr};
use limbwise::{
    Limb,
    text::{self, ParseError, max_digits, max_limbs},
};
use num_traits::Num;

/// Text of up to this many digits is formatted on the stack: two limbs in any radix.
const STACK_DIGITS: usize = 128;

/// The character of each digit.
const DIGITS: &[u8; 256] = &{
    let mut digits = [0; 256];
    each!(i in 0..36 => digits[i] = i as u8 + if i < 10 { b'0' } else { b'a' - 10 });
    digits
};

#[inline]
fn check_radix(radix: u32) {
    assert!(matches!(radix, 2..=36), "The radix must be within 2...36");
}

/// `plain` is faster than an unoptimised limbwise up to this many digits. For a power of two limbwise takes linear time.
#[inline]
fn unoptimised_digits(radix: u32) -> usize {
    if radix & (radix - 1) == 0 { if cfg!(optimised) { 1000 } else { 200 } } else { 4000 }
}

/// Digits and underscores, of which the first is a digit.
#[inline]
fn parse_digits(digits: &[u8], radix: u32) -> Option<BigUint> {
    if digits.len() <= if CALLS_ARE_CHEAP { 12 } else { unoptimised_digits(radix) } {
        return plain::parse(digits, radix);
    }
    // A fault in this part is found before the result is allocated. Reaching a later one takes longer than that.
    let is_allowed = |byte: u8| (plain::digit_value(byte) < radix as u8) | (byte == b'_');
    if digits.len() > 128 && !plain::all_pass(&digits[..digits.len() / 64 + 1], is_allowed) {
        return None;
    }
    // Groups are mostly short, and then the attempt below is spared.
    if CALLS_ARE_CHEAP && digits[1..5].iter().fold(false, |found, &byte| found | (byte == b'_')) {
        return parse_grouped(digits, radix);
    }
    let mut outcome = Ok(0);
    let value = BigUint::build(max_limbs(digits.len(), radix), |r| outcome = text::parse(r, digits, radix));
    match outcome {
        Ok(_) => Some(value),
        Err(ParseError::InvalidDigit { byte: b'_', .. }) => parse_grouped(digits, radix),
        Err(_) => None,
    }
}

#[cold]
fn parse_grouped(digits: &[u8], radix: u32) -> Option<BigUint> {
    if digits.len() <= 400 {
        return plain::parse(digits, radix);
    }
    let (mut kept, mut len) = (digits.to_vec(), 0);
    let out = kept.as_mut_slice();
    each!(i in 0..digits.len() => (out[len], len) = (digits[i], len + (digits[i] != b'_') as usize));
    parse_digits(&kept[..len], radix)
}

/// An optional `+`, then a digit, and then digits and underscores.
fn parse_unsigned(text: &[u8], radix: u32) -> Result<BigUint, ParseBigIntError> {
    check_radix(radix);
    let ([b'+', digits @ ..] | digits) = text;
    match *digits {
        [] => Err(ParseBigIntError::EMPTY),
        [first, ..] if plain::digit_value(first) >= radix as u8 => Err(ParseBigIntError::INVALID_DIGIT),
        _ => parse_digits(digits, radix).ok_or(ParseBigIntError::INVALID_DIGIT),
    }
}

fn parse_signed(text: &[u8], radix: u32) -> Result<BigInt, ParseBigIntError> {
    let (sign, unsigned) = match text {
        [b'-', rest @ ..] if rest.first() != Some(&b'+') => (Sign::Minus, rest),
        _ => (Sign::Plus, text),
    };
    parse_unsigned(unsigned, radix).map(|magnitude| BigInt::signed(sign, magnitude))
}

/// Whether `plain` formats a number faster than limbwise does.
#[inline]
fn is_plain(magnitude: &BigUint, radix: u32) -> bool {
    !CALLS_ARE_CHEAP && most_plain_digits(magnitude, radix) <= unoptimised_digits(radix)
}

/// A limb has one digit more than a chunk at most.
#[inline]
fn most_plain_digits(magnitude: &BigUint, radix: u32) -> usize {
    magnitude.padded().len().saturating_mul(plain::CHUNKS[radix as usize].0 as usize + 1)
}

/// Writes the text of a number by `plain` at the start of `out`, which has room for it and starts as zeros.
fn format_plain<'a>(out: &'a mut [u8], magnitude: &BigUint, radix: u32) -> &'a str {
    let len = plain::write(out, magnitude, radix);
    let len = len + (len == 0) as usize;
    each!(i in 0..len - len / 2 => {
        (out[i], out[len - 1 - i]) = (DIGITS[out[len - 1 - i] as usize], DIGITS[out[i] as usize]);
    });
    core::str::from_utf8(&out[..len]).expect("digits are ASCII")
}

/// Lends `then` the digits of a number for which [`is_plain`] holds.
#[inline(never)]
fn with_plain<R>(magnitude: &BigUint, radix: u32, then: impl FnOnce(&str) -> R) -> R {
    match most_plain_digits(magnitude, radix) {
        most if most > STACK_DIGITS => then(format_plain(&mut vec![0; most], magnitude, radix)),
        _ => then(format_plain(&mut [0; STACK_DIGITS], magnitude, radix)),
    }
}

#[inline]
fn with_sign(negative: bool, digits: &str) -> String {
    if !negative {
        return String::from(digits);
    }
    let mut string = String::with_capacity(1 + digits.len());
    string.push('-');
    string.push_str(digits);
    string
}

/// For a limb whose digits are so few, or so dear in limbwise, that `plain` is faster even with optimisation.
fn limb_to_string(negative: bool, limb: Limb, radix: u32) -> String {
    let mut digits = [0; 64];
    let len = plain::write_limb(&mut digits, 0, limb, radix).max(1);
    let mut string = String::with_capacity(len + 1);
    if negative {
        string.push('-');
    }
    for &digit in digits[..len].iter().rev() {
        // The mask shows the compiler that it is one byte.
        string.push(char::from(DIGITS[usize::from(digit)] & 0x7f));
    }
    string
}

fn to_string(negative: bool, magnitude: &BigUint, radix: u32) -> String {
    check_radix(radix);
    match magnitude.0 {
        Small([limb, 0])
            if cfg!(optimised) && (limb < 0x1_0000 || radix != 10 && radix & (radix - 1) != 0) =>
        {
            return limb_to_string(negative, limb, radix);
        }
        _ => {}
    }
    if is_plain(magnitude, radix) {
        return with_plain(magnitude, radix, |digits| with_sign(negative, digits));
    }
    let (limbs, start) = (magnitude.limbs(), usize::from(negative));
    let most = max_digits(limbs.len(), radix);
    if most <= STACK_DIGITS {
        return with_sign(negative, text::format(&mut [0; STACK_DIGITS], limbs, radix));
    }
    let mut bytes = vec![b'-'; start + most];
    let len = text::format(&mut bytes[start..], limbs, radix).len();
    bytes.truncate(start + len);
    String::from_utf8(bytes).expect("digits are ASCII")
}

fn format_upper(
    f: &mut fmt::Formatter<'_>,
    negative: bool,
    magnitude: &BigUint,
    radix: u32,
    prefix: &str,
) -> fmt::Result {
    let mut digits = to_string(false, magnitude, radix);
    digits.make_ascii_uppercase();
    f.pad_integral(!negative, prefix, &digits)
}

fn format(
    f: &mut fmt::Formatter<'_>,
    negative: bool,
    magnitude: &BigUint,
    radix: u32,
    prefix: &str,
) -> fmt::Result {
    if is_plain(magnitude, radix) {
        return with_plain(magnitude, radix, |digits| f.pad_integral(!negative, prefix, digits));
    }
    let limbs = magnitude.limbs();
    match max_digits(limbs.len(), radix) {
        ..=STACK_DIGITS => {
            f.pad_integral(!negative, prefix, text::format(&mut [0; STACK_DIGITS], limbs, radix))
        }
        most => f.pad_integral(!negative, prefix, text::format(&mut vec![b'0'; most], limbs, radix)),
    }
}

macro_rules! formats {
    ($($Trait:ident: $radix:literal, $prefix:literal, $format:ident;)*) => {$(
        impl fmt::$Trait for BigUint {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $format(f, false, self, $radix, $prefix)
            }
        }

        impl fmt::$Trait for BigInt {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $format(f, self.sign == Sign::Minus, &self.magnitude, $radix, $prefix)
            }
        }
    )*};
}

formats! {
    Display: 10, "", format;
    Debug: 10, "", format;
    Binary: 2, "0b", format;
    Octal: 8, "0o", format;
    LowerHex: 16, "0x", format;
    UpperHex: 16, "0x", format_upper;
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
