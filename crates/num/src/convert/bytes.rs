//! Bytes in either order, unsigned and in two's complement.
//!
//! A negative number is !(magnitude - 1), so each conversion takes a *fill* to XOR its limbs with: 0 or all ones.

use crate::{BigInt, BigUint, Sign};
use alloc::vec::Vec;
use core::{mem::replace, ops::Range};
use limbwise::Limb;
use num_traits::{FromBytes, ToBytes};

/// `whole` limbs, and above them the fewer than eight bytes of `top`, most significant first.
#[inline]
fn assemble<'a>(
    whole: impl ExactSizeIterator<Item = Limb>,
    top: impl Iterator<Item = &'a u8>,
    fill: Limb,
) -> BigUint {
    let top = top.fold(fill, |limb, &byte| limb << 8 | Limb::from(byte)) ^ fill;
    let mut whole = whole.map(|limb| limb ^ fill);
    if whole.len() + usize::from(top != 0) <= 2 {
        let mut limbs = whole.by_ref().chain([top, 0]);
        return BigUint::from_limbs(&[limbs.next().unwrap_or(0), limbs.next().unwrap_or(0)]);
    }
    let mut limbs = Vec::with_capacity(whole.len() + 1);
    limbs.extend(whole);
    limbs.push(top);
    BigUint::from_vec(limbs)
}

#[inline]
fn eight(bytes: &[u8]) -> [u8; 8] {
    bytes.try_into().expect("the chunks have eight bytes")
}

fn read_le(bytes: &[u8], fill: Limb) -> BigUint {
    let chunks = bytes.chunks_exact(8);
    let top = chunks.remainder().iter().rev();
    assemble(chunks.map(|chunk| Limb::from_le_bytes(eight(chunk))), top, fill)
}

fn read_be(bytes: &[u8], fill: Limb) -> BigUint {
    let chunks = bytes.rchunks_exact(8);
    let top = chunks.remainder().iter();
    assemble(chunks.map(|chunk| Limb::from_be_bytes(eight(chunk))), top, fill)
}

#[inline]
fn read_signed(top: Option<&u8>, read: impl Fn(Limb) -> BigUint) -> BigInt {
    if top >= Some(&0x80) { !BigInt::from(read(!0)) } else { read(0).into() }
}

/// The low `len` bytes of `limbs`, which may be one more than they have.
fn write_le(limbs: &[Limb], len: usize) -> Vec<u8> {
    let mut chunks = Vec::with_capacity(limbs.len() + 1);
    chunks.extend(limbs.iter().map(|limb| limb.to_le_bytes()));
    chunks.push([0; 8]);
    let mut bytes = chunks.into_flattened();
    bytes.truncate(len);
    bytes
}

/// [`write_le`] in the other order.
fn write_be(limbs: &[Limb], len: usize) -> Vec<u8> {
    // Read from the top, each group of eight bytes straddles two limbs. The last is cut short.
    let (whole, bits) = (len / 8, len as u32 % 8 * 8);
    let mut above = limbs.get(whole).copied().unwrap_or(0);
    let mut chunk = |limb: Limb| {
        let both = u128::from(replace(&mut above, limb)) << 64 | u128::from(limb);
        ((both >> bits) as Limb).to_be_bytes()
    };
    let mut chunks = Vec::with_capacity(whole + 1);
    chunks.extend(limbs[..whole].iter().rev().map(|&limb| chunk(limb)));
    chunks.push(chunk(0));
    let mut bytes = chunks.into_flattened();
    bytes.truncate(len);
    bytes
}

/// Negates bytes in two's complement, where `lowest` is the index of the lowest one that is not zero, and `above` the
/// range of those that are more significant.
#[inline]
fn negate(bytes: &mut [u8], lowest: usize, above: Range<usize>) {
    bytes[lowest] = bytes[lowest].wrapping_neg();
    let above = &mut bytes[above];
    each!(i in 0..above.len() => above[i] = !above[i]);
}

impl BigUint {
    /// The number with these bytes, most significant first.
    #[inline]
    pub fn from_bytes_be(bytes: &[u8]) -> BigUint {
        read_be(bytes, 0)
    }

    /// The number with these bytes, least significant first.
    #[inline]
    pub fn from_bytes_le(bytes: &[u8]) -> BigUint {
        read_le(bytes, 0)
    }

    /// The bytes, most significant first. Zero has one.
    #[inline]
    pub fn to_bytes_be(&self) -> Vec<u8> {
        write_be(self.limbs(), self.byte_len())
    }

    /// The bytes, least significant first. Zero has one.
    #[inline]
    pub fn to_bytes_le(&self) -> Vec<u8> {
        write_le(self.limbs(), self.byte_len())
    }

    #[inline]
    fn byte_len(&self) -> usize {
        self.bits().div_ceil(8).max(1) as usize
    }
}

impl BigInt {
    /// The number with this sign and these bytes, most significant first.
    #[inline]
    pub fn from_bytes_be(sign: Sign, bytes: &[u8]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_bytes_be(bytes))
    }

    /// The number with this sign and these bytes, least significant first.
    #[inline]
    pub fn from_bytes_le(sign: Sign, bytes: &[u8]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_bytes_le(bytes))
    }

    /// The number with these bytes in two's complement, most significant first.
    pub fn from_signed_bytes_be(bytes: &[u8]) -> BigInt {
        read_signed(bytes.first(), |fill| read_be(bytes, fill))
    }

    /// The number with these bytes in two's complement, least significant first.
    pub fn from_signed_bytes_le(bytes: &[u8]) -> BigInt {
        read_signed(bytes.last(), |fill| read_le(bytes, fill))
    }

    /// The sign, and the magnitude's bytes, most significant first.
    #[inline]
    pub fn to_bytes_be(&self) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_bytes_be())
    }

    /// The sign, and the magnitude's bytes, least significant first.
    #[inline]
    pub fn to_bytes_le(&self) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_bytes_le())
    }

    /// The fewest bytes that hold the number in two's complement, most significant first. Zero has one.
    ///
    /// ```
    /// # use limbwise_num::BigInt;
    /// assert_eq!(BigInt::from(-128).to_signed_bytes_be(), [0x80]);
    /// assert_eq!(BigInt::from(128).to_signed_bytes_be(), [0, 0x80]);
    /// ```
    pub fn to_signed_bytes_be(&self) -> Vec<u8> {
        let (len, lowest) = self.signed_bytes();
        let mut bytes = write_be(self.magnitude.limbs(), len);
        if let Some(lowest) = lowest {
            negate(&mut bytes, len - 1 - lowest, 0..len - 1 - lowest);
        }
        bytes
    }

    /// The fewest bytes that hold the number in two's complement, least significant first. Zero has one.
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        let (len, lowest) = self.signed_bytes();
        let mut bytes = write_le(self.magnitude.limbs(), len);
        if let Some(lowest) = lowest {
            negate(&mut bytes, lowest, lowest + 1..len);
        }
        bytes
    }

    /// The length in two's complement and, for a negative number, the index of its lowest byte that is not zero.
    fn signed_bytes(&self) -> (usize, Option<usize>) {
        let bits = self.magnitude.bits();
        let Some(lowest) = (if let Sign::Minus = self.sign { self.magnitude.trailing_zeros() } else { None })
        else {
            return ((bits / 8) as usize + 1, None);
        };
        // Only for minus a power of two does the magnitude's top bit serve as the sign bit.
        let below_sign = bits - (lowest + 1 == bits) as u64;
        ((below_sign / 8) as usize + 1, Some((lowest / 8) as usize))
    }
}

macro_rules! byte_traits {
    ($T:ident: $from_be:ident $from_le:ident $to_be:ident $to_le:ident) => {
        impl FromBytes for $T {
            type Bytes = [u8];

            #[inline]
            fn from_be_bytes(bytes: &[u8]) -> $T {
                $T::$from_be(bytes)
            }

            #[inline]
            fn from_le_bytes(bytes: &[u8]) -> $T {
                $T::$from_le(bytes)
            }
        }

        impl ToBytes for $T {
            type Bytes = Vec<u8>;

            #[inline]
            fn to_be_bytes(&self) -> Vec<u8> {
                self.$to_be()
            }

            #[inline]
            fn to_le_bytes(&self) -> Vec<u8> {
                self.$to_le()
            }
        }
    };
}

byte_traits!(BigUint: from_bytes_be from_bytes_le to_bytes_be to_bytes_le);
byte_traits!(BigInt: from_signed_bytes_be from_signed_bytes_le to_signed_bytes_be to_signed_bytes_le);
