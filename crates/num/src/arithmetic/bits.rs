//! Counting, reading and setting single bits.

use crate::{
    BigInt, BigUint, Sign,
    unsigned::{
        Storage::{Large, Small},
        join,
    },
};
use core::{cmp::Ordering, mem};
use limbwise::Limb;

/// The index of the limb that holds a bit, or as high a one as `usize` holds, and the bit's mask there.
#[inline]
fn locate(bit: u64) -> (usize, Limb) {
    (usize::try_from(bit / 64).unwrap_or(usize::MAX), 1 << (bit % 64))
}

impl BigUint {
    /// The number of bits up to the highest set one, and 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            &Small([low, 0]) => (64 - low.leading_zeros()).into(),
            &Small([_, high]) => (128 - high.leading_zeros()).into(),
            Large(limbs) => {
                64 * limbs.len() as u64 - limbs.last().map_or(0, |top| top.leading_zeros().into())
            }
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
        match self.small() {
            Some(value) => (value != 0).then(|| value.trailing_zeros().into()),
            None => limbwise::trailing_zeros(self.padded()),
        }
    }

    /// The number of set bits below the lowest zero.
    #[inline]
    pub fn trailing_ones(&self) -> u64 {
        let limbs = self.padded();
        let full = limbs.iter().take_while(|&&limb| limb == Limb::MAX).count();
        64 * full as u64 + limbs.get(full).map_or(0, |limb| limb.trailing_ones().into())
    }

    /// The number of set bits.
    #[inline]
    pub fn count_ones(&self) -> u64 {
        match self.limb() {
            Some(limb) => limb.count_ones().into(),
            None => self.padded().iter().map(|limb| u64::from(limb.count_ones())).sum(),
        }
    }

    /// Whether the bit of weight 2<sup>`bit`</sup> is set.
    #[inline]
    pub fn bit(&self, bit: u64) -> bool {
        let (index, mask) = locate(bit);
        self.padded().get(index).is_some_and(|limb| limb & mask != 0)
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
    fn extend_to(&mut self, index: usize, limb: Limb) {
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
        // Negation keeps the bits up to the lowest set one, and inverts the rest.
        let inverted = self.sign == Sign::Minus && self.trailing_zeros().is_some_and(|lowest| bit > lowest);
        self.magnitude.bit(bit) != inverted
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
            // The number is !(magnitude - 1).
            _ => {
                self.magnitude -= 1u32;
                self.magnitude.set_bit(bit, !value);
                self.magnitude += 1u32;
            }
        }
    }
}
