//! Digits as numbers, one to a byte, in a radix up to 256.
//!
//! A power of two only regroups bits. In any other radix, long numbers are split in halves at powers of it (Brent and
//! Zimmermann, "Modern Computer Arithmetic", 2010, 1.7.2), until they are short enough for `plain`.

use super::plain::{self, CHUNKS};
use crate::{BigInt, BigUint, Sign};
use alloc::{vec, vec::Vec};
use limbwise::Limb;
use num_integer::Integer;
use num_traits::Zero;

/// Up to this many chunks are converted one at a time.
const BASE_CHUNKS: usize = 32;

fn check_radix(radix: u32) {
    assert!(matches!(radix, 2..=256), "The radix must be within 2...256");
}

/// A radix that is not a power of two, prepared for numbers of up to some length.
struct Radix {
    radix: u32,
    chunk_digits: usize,
    /// Entry i is the radix to the power `self.low_digits(i)`.
    powers: Vec<BigUint>,
}

impl Radix {
    fn new(radix: u32, digits: usize) -> Radix {
        let (chunk_digits, chunk_power) = CHUNKS[radix as usize];
        let mut this = Radix { radix, chunk_digits: chunk_digits.into(), powers: vec![] };
        while this.low_digits(this.powers.len()) < digits {
            this.powers.push(match this.powers.last() {
                Some(last) => last * last,
                None => BigUint::from(chunk_power).pow(BASE_CHUNKS as u32),
            });
        }
        this
    }

    fn low_digits(&self, level: usize) -> usize {
        (BASE_CHUNKS * self.chunk_digits) << level
    }

    /// The longest power that is shorter than `digits`, and its digits.
    fn split(&self, digits: usize) -> Option<(&BigUint, usize)> {
        let level = (0..self.powers.len()).rfind(|&level| self.low_digits(level) < digits)?;
        Some((&self.powers[level], self.low_digits(level)))
    }

    /// Writes `a` over the zeros in `digits`, least significant first. They must suffice.
    fn write(&self, digits: &mut [u8], a: &BigUint) {
        if let Some((power, len)) = self.split(digits.len()) {
            let ((high, low), (low_digits, high_digits)) = (a.div_rem(power), digits.split_at_mut(len));
            self.write(low_digits, &low);
            return self.write(high_digits, &high);
        }
        plain::write(digits, a, self.radix);
    }

    /// The number with these digits, most significant first if `BIG`.
    fn read<const BIG: bool>(&self, digits: &[u8]) -> BigUint {
        if let Some((power, len)) = self.split(digits.len()) {
            let (first, second) = digits.split_at(if BIG { digits.len() - len } else { len });
            let (high, low) = if BIG { (first, second) } else { (second, first) };
            return self.read::<BIG>(high) * power + self.read::<BIG>(low);
        }
        plain::read::<BIG>(digits, self.radix)
    }
}

/// The number with these digits of `width` <= 8 bits, most significant first if `BIG`.
fn pack<const BIG: bool>(digits: &[u8], width: usize) -> BigUint {
    let (len, groups) = (digits.len(), digits.len().div_ceil(8));
    // A group of eight digits makes `width` bytes.
    BigUint::build((groups * width).div_ceil(8), |limbs| {
        each!(index in 0..groups => {
            let (start, byte, mut group) = (8 * index, index * width, 0);
            let end = if len - start > 8 { start + 8 } else { len };
            let part = if BIG { &digits[len - end..len - start] } else { &digits[start..end] };
            each!(i in 0..part.len() => group = group << width | part[if BIG { i } else { part.len() - 1 - i }] as Limb);
            let both = (group as u128) << (byte % 8 * 8);
            limbs[byte / 8] |= both as Limb;
            if byte / 8 + 1 < limbs.len() {
                limbs[byte / 8 + 1] = (both >> 64) as Limb;
            }
        })
    })
}

/// The digits of `width` <= 8 bits of a number that is not zero, least significant first.
fn unpack(a: &BigUint, width: usize) -> Vec<u8> {
    let (limbs, len, mask) = (a.padded(), a.bits().div_ceil(width as u64) as usize, (1 << width) - 1);
    let mut digits = zero_digits(len + 7);
    let out = digits.as_mut_slice();
    each!(index in 0..len.div_ceil(8) => {
        let (byte, out) = (index * width, &mut out[8 * index..8 * index + 8]);
        let high = if byte / 8 + 1 < limbs.len() { limbs[byte / 8 + 1] } else { 0 };
        let mut group = (((high as u128) << 64 | limbs[byte / 8] as u128) >> (byte % 8 * 8)) as Limb;
        each!(i in 0..8 => (out[i], group) = ((group & mask) as u8, group >> width));
    });
    digits.truncate(len);
    digits
}

/// `len` zeros. For a short block, asking the allocator for them is slower than writing them, unless that is unoptimised.
#[inline]
fn zero_digits(len: usize) -> Vec<u8> {
    if !cfg!(optimised) {
        return vec![0; len];
    }
    let mut digits = Vec::with_capacity(len + 1);
    digits.resize(len, 0);
    digits
}

#[inline]
fn has_digit_from(digits: &[u8], limit: u8) -> bool {
    match *digits {
        [first, ..] if first >= limit => true,
        _ if cfg!(optimised) && digits.len() <= 256 => {
            digits.iter().fold(0, |most, &digit| digit.max(most)) >= limit
        }
        _ => !plain::all_pass(digits, |digit| digit < limit),
    }
}

fn from_radix<const BIG: bool>(mut digits: &[u8], radix: u32) -> Option<BigUint> {
    check_radix(radix);
    let limit = radix as u8;
    Some(match radix {
        256 if BIG => BigUint::from_bytes_be(digits),
        256 => BigUint::from_bytes_le(digits),
        _ if has_digit_from(digits, limit) => return None,
        _ if radix & (radix - 1) == 0 => pack::<BIG>(digits, radix.trailing_zeros() as usize),
        _ if digits.len() <= 8 * BASE_CHUNKS => plain::read::<BIG>(digits, radix),
        _ => {
            while let (true, [0, rest @ ..]) | (false, [rest @ .., 0]) = (BIG, digits) {
                digits = rest;
            }
            Radix::new(radix, digits.len()).read::<BIG>(digits)
        }
    })
}

impl BigUint {
    /// The number with these digits, most significant first; `None` unless all are below `radix`.
    ///
    /// ```
    /// # use limbwise_num::BigUint;
    /// assert_eq!(BigUint::from_radix_be(&[1, 0, 30], 60), Some(BigUint::from(3630u32)));
    /// ```
    ///
    /// # Panics
    /// Unless `radix` is from 2 to 256.
    pub fn from_radix_be(digits: &[u8], radix: u32) -> Option<BigUint> {
        from_radix::<true>(digits, radix)
    }

    /// [`from_radix_be`](BigUint::from_radix_be) with the least significant digit first.
    pub fn from_radix_le(digits: &[u8], radix: u32) -> Option<BigUint> {
        from_radix::<false>(digits, radix)
    }

    /// The digits as numbers, most significant first. Zero has one.
    ///
    /// # Panics
    /// Unless `radix` is from 2 to 256, or the number is zero.
    pub fn to_radix_be(&self, radix: u32) -> Vec<u8> {
        let mut digits = self.to_radix_le(radix);
        digits.reverse();
        digits
    }

    /// [`to_radix_be`](BigUint::to_radix_be) with the least significant digit first.
    pub fn to_radix_le(&self, radix: u32) -> Vec<u8> {
        if radix == 256 || self.is_zero() {
            return self.to_bytes_le();
        }
        check_radix(radix);
        if radix & (radix - 1) == 0 {
            return unpack(self, radix.trailing_zeros() as usize);
        }
        if let (&[limb, 0], 10) = (self.padded(), radix) {
            let mut digits = [0; 20];
            let len = plain::write_limb(&mut digits, 0, limb, 10);
            return digits[..len].to_vec();
        }
        let (limbs, width) = (self.padded().len(), CHUNKS[radix as usize].0 as usize);
        if radix <= 36 && limbs > if crate::loops::CALLS_ARE_CHEAP { 2 } else { 200 } {
            let mut digits = self.to_str_radix(radix).into_bytes();
            digits.iter_mut().for_each(|digit| *digit -= if *digit < b'a' { b'0' } else { b'a' - 10 });
            digits.reverse();
            return digits;
        }
        let (mut digits, mut len);
        if limbs <= BASE_CHUNKS {
            // A limb has one digit more than a chunk at most.
            digits = zero_digits(limbs * (width + 1));
            len = plain::write(&mut digits, self, radix);
        } else {
            // A digit holds at least 1 / `width` of the bits of a chunk's power.
            len = (self.bits() * width as u64).div_ceil(CHUNKS[radix as usize].1.ilog2().into()) as usize;
            digits = zero_digits(len);
            Radix::new(radix, len).write(&mut digits, self);
            len = digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1);
        }
        digits.truncate(len);
        digits
    }
}

impl BigInt {
    /// [`BigUint::from_radix_be`] with a sign.
    pub fn from_radix_be(sign: Sign, digits: &[u8], radix: u32) -> Option<BigInt> {
        Some(BigInt::from_biguint(sign, BigUint::from_radix_be(digits, radix)?))
    }

    /// [`BigUint::from_radix_le`] with a sign.
    pub fn from_radix_le(sign: Sign, digits: &[u8], radix: u32) -> Option<BigInt> {
        Some(BigInt::from_biguint(sign, BigUint::from_radix_le(digits, radix)?))
    }

    /// The sign, and the magnitude's [`BigUint::to_radix_be`].
    pub fn to_radix_be(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_radix_be(radix))
    }

    /// The sign, and the magnitude's [`BigUint::to_radix_le`].
    pub fn to_radix_le(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_radix_le(radix))
    }
}
