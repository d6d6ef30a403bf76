//! Counting, reading and setting single bits.

use super::sum::ripple;
use crate::{
    BigInt, BigUint, Sign,
    unsigned::{
        Storage::{Large, Small},
        join, low_run,
    },
};
use core::{cmp::Ordering, mem};
use limbwise::Limb;

/// The index of the limb that holds a bit, or as high a one as `usize` holds, and the bit's mask there.
#[inline]
fn locate(bit: u64) -> (usize, Limb) {
    (if bit / 64 > usize::MAX as u64 { usize::MAX } else { (bit / 64) as usize }, 1 << (bit % 64))
}

impl BigUint {
    /// The number of bits up to the highest set one, and 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            &Small([low, 0]) => 64 - low.leading_zeros() as u64,
            &Small([_, high]) => 128 - high.leading_zeros() as u64,
            Large(limbs) => match *limbs.as_slice() {
                ref all @ [.., top] => 64 * all.len() as u64 - top.leading_zeros() as u64,
                [] => 0,
            },
        }
    }

    /// The 64 bits from the highest set one down, of a number that is longer than one limb.
    #[inline]
    pub(crate) fn top_limb(&self) -> Limb {
        let &[.., low, high] = self.padded() else { unreachable!("there are at least two limbs") };
        (join([low, high]) << (high.leading_zeros() % 64) >> 64) as Limb
    }

    /// The number of zero bits below the lowest set one, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        let limbs = self.padded();
        let zeros = low_run(limbs, 0);
        if zeros < limbs.len() {
            Some(64 * zeros as u64 + limbs[zeros].trailing_zeros() as u64)
        } else {
            None
        }
    }

    /// The number of set bits below the lowest zero.
    #[inline]
    pub fn trailing_ones(&self) -> u64 {
        let limbs = self.padded();
        let full = low_run(limbs, Limb::MAX);
        64 * full as u64 + if full < limbs.len() { (!limbs[full]).trailing_zeros() as u64 } else { 0 }
    }

    /// The number of set bits.
    #[inline]
    pub fn count_ones(&self) -> u64 {
        if let Small([limb, 0]) = self.0 {
            return limb.count_ones() as u64;
        }
        let (limbs, mut count) = (self.padded(), 0);
        each!(i in 0..limbs.len() => count += limbs[i].count_ones() as u64);
        count
    }

    /// Whether the bit of weight 2<sup>`bit`</sup> is set.
    #[inline]
    pub fn bit(&self, bit: u64) -> bool {
        let (limbs, (index, mask)) = (self.padded(), locate(bit));
        index < limbs.len() && limbs[index] & mask != 0
    }

    /// Sets or clears the bit of weight 2<sup>`bit`</sup>.
    #[inline]
    pub fn set_bit(&mut self, bit: u64, value: bool) {
        let (index, mask) = locate(bit);
        let limbs = match &mut self.0 {
            Small(limbs) => &mut limbs[..],
            Large(limbs) => limbs,
        };
        match limbs.get_mut(index) {
            Some(limb) if value => *limb |= mask,
            Some(limb) => {
                *limb &= !mask;
                if *limb == 0 {
                    self.trim();
                }
            }
            None if value => self.extend_to(index, mask),
            None => {}
        }
    }

    /// Puts `limb`, which is not zero, at an `index` above all present limbs.
    pub(super) fn extend_to(&mut self, index: usize, limb: Limb) {
        let mut limbs = mem::take(self).into_vec();
        limbs.resize(index.saturating_add(1), 0);
        limbs[index] = limb;
        self.0 = Large(limbs);
    }
}

impl BigInt {
    /// The number of bits of the magnitude, and 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.magnitude.bits()
    }

    /// The number of zero bits below the lowest set one, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.magnitude.trailing_zeros()
    }

    /// Whether the bit of weight 2<sup>`bit`</sup> is set in two's complement.
    #[inline]
    pub fn bit(&self, bit: u64) -> bool {
        let (limbs, negative) = (self.magnitude.padded(), matches!(self.sign, Sign::Minus));
        if bit / 64 >= limbs.len() as u64 {
            return negative;
        }
        // Negation keeps the bits up to the lowest set one, and inverts the rest.
        let (index, mask) = ((bit / 64) as usize, 1 << (bit % 64));
        let mut below = limbs[index] & (mask - 1);
        each!(i in 0..index => {
            if below != 0 || !negative {
                break;
            }
            below = limbs[i];
        });
        (limbs[index] & mask != 0) != (negative && below != 0)
    }

    /// Sets or clears the bit of weight 2<sup>`bit`</sup> in two's complement.
    ///
    /// ```
    /// # use limbwise_num::BigInt;
    /// let mut n = BigInt::from(-8);
    /// n.set_bit(0, true);
    /// assert_eq!(n, BigInt::from(-7));
    /// ```
    #[inline]
    pub fn set_bit(&mut self, bit: u64, value: bool) {
        if self.sign == Sign::Minus {
            return self.set_bit_of_negative(bit, value);
        }
        self.magnitude.set_bit(bit, value);
        self.set_sign(Sign::Plus);
    }

    fn set_bit_of_negative(&mut self, bit: u64, value: bool) {
        match (Some(bit).cmp(&self.trailing_zeros()), value) {
            (Ordering::Greater, _) => self.magnitude.set_bit(bit, !value),
            (Ordering::Equal, true) | (Ordering::Less, false) => {}
            // The magnitude falls by the bit's weight if the bit gets set, and otherwise grows by it.
            _ => match (&mut self.magnitude.0, locate(bit)) {
                (Small(_), _) if value => self.magnitude -= 1u128 << bit,
                (Small(_), _) => self.magnitude += 1u128 << bit,
                (Large(limbs), (index, mask)) if value => {
                    ripple::<true>(&mut limbs[index..], &[mask]);
                    self.magnitude.trim();
                }
                (Large(limbs), (index, mask)) => {
                    if ripple::<false>(&mut limbs[index..], &[mask]) {
                        limbs.push(1);
                    }
                }
            },
        }
    }
}
