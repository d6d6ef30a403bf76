//! Digits as numbers, one to a byte, in a radix up to 256.
//!
//! A power of two only regroups bits. Any other radix goes by *chunks*, as many digits as fit a limb, and long numbers
//! are split in halves at powers of the radix (Brent and Zimmermann, "Modern Computer Arithmetic", 2010, 1.7.2).

use crate::{
    BigInt, BigUint, Sign,
    unsigned::{join, split},
};
use alloc::{vec, vec::Vec};
use limbwise::Limb;
use num_integer::Integer;
use num_traits::Zero;

/// Up to this many chunks are converted one at a time.
const BASE_CHUNKS: usize = 32;

fn check_radix(radix: u32) {
    assert!((2..=256).contains(&radix), "The radix must be within 2...256");
}

/// For each radix from 2, the digits in a chunk and the radix to that power.
const CHUNKS: [(u8, Limb); 256] = {
    let (mut chunks, mut radix) = ([(0, 0); 256], 2);
    while radix < 256 {
        let digits = Limb::MAX.ilog(radix);
        chunks[radix as usize] = (digits as u8, radix.pow(digits));
        radix += 1;
    }
    chunks
};

/// A radix that is not a power of two, prepared for numbers of up to some length.
struct Radix {
    radix: Limb,
    chunk_digits: usize,
    chunk_power: Limb,
    /// Entry i is the radix to the power `self.low_digits(i)`.
    powers: Vec<BigUint>,
}

impl Radix {
    fn new(radix: u32, digits: usize) -> Radix {
        let (chunk_digits, chunk_power) = CHUNKS[radix as usize];
        let mut this =
            Radix { radix: radix.into(), chunk_digits: chunk_digits.into(), chunk_power, powers: vec![] };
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
        let mut rest = &mut [0; BASE_CHUNKS][..a.limbs().len()];
        rest.copy_from_slice(a.limbs());
        for digits in digits.chunks_mut(self.chunk_digits) {
            let chunk = match rest {
                [] => break,
                [last] if *last < self.chunk_power => core::mem::take(last),
                _ => limbwise::div_rem_1_in_place(rest, self.chunk_power),
            };
            self.write_chunk(digits, chunk);
            let len = limbwise::significant_len(rest);
            rest = &mut rest[..len];
        }
    }

    /// The digits of a chunk, with one division unless they are few. With P for `chunk_power`, f = ceil(chunk 2^64 / P) exceeds
    /// the fraction chunk / P by under 2^-64 < 1 / P. So they agree in the first `chunk_digits` digits after the point.
    fn write_chunk(&self, digits: &mut [u8], mut chunk: Limb) {
        if digits.len() <= 3 {
            for digit in digits {
                (*digit, chunk) = ((chunk % self.radix) as u8, chunk / self.radix);
            }
            return;
        }
        let mut fraction = (u128::from(chunk) << 64).div_ceil(self.chunk_power.into()) as Limb;
        for index in (0..self.chunk_digits).rev() {
            let digit;
            [fraction, digit] = split(u128::from(fraction) * u128::from(self.radix));
            if let Some(place) = digits.get_mut(index) {
                *place = digit as u8;
            }
        }
    }

    /// The number with these digits, most significant first if `BIG`.
    fn read<const BIG: bool>(&self, digits: &[u8]) -> BigUint {
        if let Some((power, len)) = self.split(digits.len()) {
            let (first, second) = digits.split_at(if BIG { digits.len() - len } else { len });
            let (high, low) = if BIG { (first, second) } else { (second, first) };
            return self.read::<BIG>(high) * power + self.read::<BIG>(low);
        }
        let append = |value: Limb, &digit: &u8| value * self.radix + Limb::from(digit);
        let (mut limbs, mut len) = ([0; BASE_CHUNKS], 0);
        let mut push = |chunk: Limb| {
            let times_power = |carry: Limb, limb: &mut Limb| {
                let high;
                [*limb, high] = split(u128::from(*limb) * u128::from(self.chunk_power) + u128::from(carry));
                high
            };
            limbs[len] = limbs[..len].iter_mut().fold(chunk, times_power);
            len += 1;
        };
        if BIG {
            digits.rchunks(self.chunk_digits).rev().for_each(|chunk| push(chunk.iter().fold(0, append)));
        } else {
            digits.chunks(self.chunk_digits).rev().for_each(|chunk| push(chunk.iter().rfold(0, append)));
        }
        BigUint::from_limbs(&limbs[..len])
    }
}

/// The number with these digits of `width` <= 8 bits, most significant first if `BIG`.
fn pack<const BIG: bool>(digits: &[u8], width: u32) -> BigUint {
    let append = |value: Limb, &digit: &u8| value << width | Limb::from(digit);
    let (len, width) = (digits.len(), width as usize);
    // Eight digits make `width` bytes.
    BigUint::build((len.div_ceil(8) * width).div_ceil(8), |limbs| {
        let mut put = |(index, group): (usize, Limb)| {
            let byte = index * width;
            let [low, high] = split(u128::from(group) << (byte % 8 * 8));
            limbs[byte / 8] |= low;
            if let Some(next) = limbs.get_mut(byte / 8 + 1) {
                *next = high;
            }
        };
        if BIG {
            digits.rchunks(8).map(|group| group.iter().fold(0, append)).enumerate().for_each(&mut put);
        } else {
            digits.chunks(8).map(|group| group.iter().rfold(0, append)).enumerate().for_each(&mut put);
        }
    })
}

/// The digits of `width` <= 8 bits, least significant first, and up to seven zeros.
fn unpack(a: &BigUint, width: u32) -> Vec<u8> {
    let (limbs, mask) = (a.padded(), (1 << width) - 1);
    let group = |index: usize| {
        let byte = index * width as usize;
        let both = join([limbs[byte / 8], limbs.get(byte / 8 + 1).copied().unwrap_or(0)]);
        let group = (both >> (byte % 8 * 8)) as Limb;
        core::array::from_fn(|i| (group >> (i as u32 * width) & mask) as u8)
    };
    (0..a.bits().div_ceil(8 * u64::from(width)) as usize)
        .map(group)
        .collect::<Vec<[u8; 8]>>()
        .into_flattened()
}

/// The digits of a limb that is not zero, least significant first, in a radix from 3 to 255.
fn limb_digits(limb: Limb, radix: u32) -> Vec<u8> {
    let (chunk_digits, chunk_power) = CHUNKS[radix as usize];
    // The limb is below the chunk's power times the radix, so it has one digit above a chunk.
    let (mut digits, mut len) =
        (Vec::with_capacity(usize::from(chunk_digits) + 1), usize::from(chunk_digits));
    digits.resize(len, 0);
    Radix::new(radix, len).write_chunk(&mut digits, limb % chunk_power);
    digits.push((limb / chunk_power) as u8);
    while digits[len] == 0 {
        len -= 1;
    }
    digits.truncate(len + 1);
    digits
}

fn from_radix<const BIG: bool>(digits: &[u8], radix: u32) -> Option<BigUint> {
    check_radix(radix);
    Some(match radix {
        256 if BIG => BigUint::from_bytes_be(digits),
        256 => BigUint::from_bytes_le(digits),
        _ if u32::from(digits.iter().fold(0, |most, &digit| digit.max(most))) >= radix => return None,
        _ if radix.is_power_of_two() => pack::<BIG>(digits, radix.ilog2()),
        _ => Radix::new(radix, digits.len()).read::<BIG>(digits),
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
        if let Some(limb) = self.limb().filter(|_| !radix.is_power_of_two()) {
            return limb_digits(limb, radix);
        }
        if radix <= 36 && !radix.is_power_of_two() {
            let mut digits = self.to_str_radix(radix).into_bytes();
            digits.iter_mut().for_each(|digit| *digit -= if *digit < b'a' { b'0' } else { b'a' - 10 });
            digits.reverse();
            return digits;
        }
        let mut digits = if radix.is_power_of_two() {
            unpack(self, radix.ilog2())
        } else {
            // A digit holds at least `chunk_power.ilog2()` / `chunk_digits` bits.
            let (chunk_digits, chunk_power) = CHUNKS[radix as usize];
            let len = (self.bits() * u64::from(chunk_digits)).div_ceil(chunk_power.ilog2().into()) as usize;
            let mut digits = Vec::with_capacity(len + 1);
            digits.resize(len, 0);
            Radix::new(radix, len).write(&mut digits, self);
            digits
        };
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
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
