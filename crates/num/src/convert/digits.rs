//! Digits of 32 and 64 bits, least significant first.

use crate::{
    BigInt, BigUint, Sign,
    unsigned::Storage::{Large, Small},
};
use alloc::{vec, vec::Vec};
use core::{iter::FusedIterator, ops::Range, slice};
use limbwise::Limb;

/// The 32-bit digits of a magnitude, least significant first. Zero has none.
pub struct U32Digits<'a> {
    limbs: &'a [Limb],
    indices: Range<usize>,
}

/// The 64-bit digits of a magnitude, least significant first. Zero has none.
pub struct U64Digits<'a>(slice::Iter<'a, Limb>);

impl U32Digits<'_> {
    #[inline]
    fn digit(&self, index: usize) -> u32 {
        (self.limbs[index / 2] >> (index % 2 * 32)) as u32
    }
}

impl Iterator for U32Digits<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let index = self.indices.start;
        if index >= self.indices.end {
            return None;
        }
        self.indices.start += 1;
        Some(self.digit(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<u32> {
        self.indices.nth(n).map(|index| self.digit(index))
    }

    #[inline]
    fn last(mut self) -> Option<u32> {
        self.next_back()
    }

    #[inline]
    fn count(self) -> usize {
        self.len()
    }

    #[inline]
    fn fold<A, F: FnMut(A, u32) -> A>(self, mut all: A, mut f: F) -> A {
        let Range { start, end } = self.indices;
        if let (0, 1..=2, &[limb]) = (start, end, self.limbs) {
            all = f(all, limb as u32);
            return if end == 2 { f(all, (limb >> 32) as u32) } else { all };
        }
        if start >= end {
            return all;
        }
        if start % 2 == 1 {
            all = f(all, self.digit(start));
        }
        let limbs = &self.limbs[start / 2 + start % 2..end / 2];
        each!(i in 0..limbs.len() => {
            all = f(all, limbs[i] as u32);
            all = f(all, (limbs[i] >> 32) as u32);
        });
        if end % 2 == 1 { f(all, self.digit(end - 1)) } else { all }
    }
}

impl DoubleEndedIterator for U32Digits<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<u32> {
        self.indices.next_back().map(|index| self.digit(index))
    }
}

impl Iterator for U64Digits<'_> {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        self.0.next().copied()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<u64> {
        self.0.nth(n).copied()
    }

    #[inline]
    fn last(mut self) -> Option<u64> {
        self.next_back()
    }

    #[inline]
    fn count(self) -> usize {
        self.len()
    }
}

impl DoubleEndedIterator for U64Digits<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<u64> {
        self.0.next_back().copied()
    }
}

impl ExactSizeIterator for U32Digits<'_> {}
impl ExactSizeIterator for U64Digits<'_> {}
impl FusedIterator for U32Digits<'_> {}
impl FusedIterator for U64Digits<'_> {}

#[inline]
fn pair(low: u32, high: u32) -> Limb {
    low as Limb | (high as Limb) << 32
}

/// Appends the limbs that 32-bit digits make.
#[inline]
fn append(limbs: &mut Vec<Limb>, digits: &[u32]) {
    let pairs = digits.chunks_exact(2);
    let odd = pairs.remainder().first();
    limbs.extend(pairs.map(|two| pair(two[0], two[1])));
    limbs.extend(odd.map(|&digit| Limb::from(digit)));
}

impl BigUint {
    /// The number with these 32-bit digits, least significant first.
    #[inline]
    pub fn new(digits: Vec<u32>) -> BigUint {
        BigUint::from_slice(&digits)
    }

    /// The number with these 32-bit digits, least significant first.
    #[inline]
    pub fn from_slice(digits: &[u32]) -> BigUint {
        match *digits {
            [] => return BigUint::ZERO,
            [a] => return BigUint(Small([a as Limb, 0])),
            [a, b] => return BigUint(Small([pair(a, b), 0])),
            [a, b, c] => return BigUint(Small([pair(a, b), c as Limb])),
            [a, b, c, d] => return BigUint(Small([pair(a, b), pair(c, d)])),
            _ => {}
        }
        let mut limbs = Vec::with_capacity(digits.len().div_ceil(2));
        append(&mut limbs, digits);
        BigUint::from_vec(limbs)
    }

    /// Becomes [`from_slice(digits)`](BigUint::from_slice), in its present buffer if it has one.
    pub fn assign_from_slice(&mut self, digits: &[u32]) {
        let Large(limbs) = &mut self.0 else { return *self = BigUint::from_slice(digits) };
        limbs.clear();
        append(limbs, digits);
        self.trim();
    }

    /// The 32-bit digits, least significant first. Zero has none.
    pub fn to_u32_digits(&self) -> Vec<u32> {
        if let Small([low, high]) = self.0 {
            let mut digits = vec![low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32];
            digits.truncate((self.bits() as usize + 31) >> 5);
            return digits;
        }
        let pairs: Vec<_> = self.limbs().iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
        let mut digits = pairs.into_flattened();
        digits.truncate(self.iter_u32_digits().len());
        digits
    }

    /// The 64-bit digits, least significant first. Zero has none.
    #[inline]
    pub fn to_u64_digits(&self) -> Vec<u64> {
        match self.0 {
            Small([0, 0]) => Vec::new(),
            Small([low, 0]) => vec![low],
            Small([low, high]) => vec![low, high],
            Large(ref limbs) => limbs.clone(),
        }
    }

    /// [`to_u32_digits`](BigUint::to_u32_digits) without a copy.
    #[inline]
    pub fn iter_u32_digits(&self) -> U32Digits<'_> {
        let limbs = self.limbs();
        let half_empty = matches!(limbs, [.., 0..=0xffff_ffff]);
        U32Digits { limbs, indices: 0..2 * limbs.len() - half_empty as usize }
    }

    /// [`to_u64_digits`](BigUint::to_u64_digits) without a copy.
    #[inline]
    pub fn iter_u64_digits(&self) -> U64Digits<'_> {
        U64Digits(self.limbs().iter())
    }
}

impl BigInt {
    /// The number with this sign and these 32-bit digits, least significant first.
    #[inline]
    pub fn new(sign: Sign, digits: Vec<u32>) -> BigInt {
        BigInt::from_slice(sign, &digits)
    }

    /// The number with this sign and these 32-bit digits, least significant first.
    #[inline]
    pub fn from_slice(sign: Sign, digits: &[u32]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_slice(digits))
    }

    /// Becomes [`from_slice(sign, digits)`](BigInt::from_slice), in its present buffer if it has one.
    #[inline]
    pub fn assign_from_slice(&mut self, sign: Sign, digits: &[u32]) {
        self.magnitude.assign_from_slice(if sign == Sign::NoSign { &[] } else { digits });
        self.set_sign(sign);
    }

    /// The sign, and the magnitude's 32-bit digits, least significant first.
    #[inline]
    pub fn to_u32_digits(&self) -> (Sign, Vec<u32>) {
        (self.sign, self.magnitude.to_u32_digits())
    }

    /// The sign, and the magnitude's 64-bit digits, least significant first.
    #[inline]
    pub fn to_u64_digits(&self) -> (Sign, Vec<u64>) {
        (self.sign, self.magnitude.to_u64_digits())
    }

    /// The magnitude's 32-bit digits, least significant first.
    #[inline]
    pub fn iter_u32_digits(&self) -> U32Digits<'_> {
        self.magnitude.iter_u32_digits()
    }

    /// The magnitude's 64-bit digits, least significant first.
    #[inline]
    pub fn iter_u64_digits(&self) -> U64Digits<'_> {
        self.magnitude.iter_u64_digits()
    }
}
