//! What conversions need to know of a base b. B = 2^64.
//!
//! A *chunk* is as many digits as always fit one limb: 19 in decimal. Conversions work on chunks, as digits of a
//! large base, and only the kernels see single digits.

use crate::{Backend, Limb};
use limbwise_kernels::text as kernels;

/// A base from 2 to 36.
#[derive(Clone, Copy, Debug)]
pub struct Base {
    /// b itself.
    pub value: u8,
    width: u8,
    /// b to the digits of a chunk.
    pub chunk_power: Limb,
    /// log2(b) 2^56, rounded up by at most 2.
    bits_per_digit: u64,
    /// 2^63/log2(b), rounded up.
    digits_per_bit: u64,
}

const BASES: &[Base; 35] = &{
    let (mut all, mut i) = ([Base::new(2); 35], 0);
    while i < all.len() {
        all[i] = Base::new(i as u8 + 2);
        i += 1;
    }
    all
};

/// log2(b) 2^56, rounded down by less than 2.
///
/// Squaring a number in [1, 2) doubles its logarithm, and so brings the next bit before the point. Cutting square i
/// to 64 bits lowers the logarithm by under 2^-62/2^i, and the bits after the 56th are worth under 1.
const fn log2(b: u8) -> u64 {
    let (mut log, mut x, mut bits) = (b.ilog2() as u64, (b as u64) << (63 - b.ilog2()), 0);
    while bits < 56 {
        let square = x as u128 * x as u128;
        let bit = (square >> 127) as u64;
        (log, x, bits) = (2 * log + bit, (square >> (63 + bit)) as u64, bits + 1);
    }
    log
}

const fn saturate(x: u128) -> usize {
    if x > usize::MAX as u128 { usize::MAX } else { x as usize }
}

impl Base {
    const fn new(value: u8) -> Base {
        let (width, log) = (Limb::MAX.ilog(value as Limb), log2(value));
        Base {
            value,
            width: width as u8,
            chunk_power: (value as Limb).pow(width),
            bits_per_digit: if value.is_power_of_two() { log } else { log + 2 },
            digits_per_bit: (1u128 << (63 + 56)).div_ceil(log as u128) as u64,
        }
    }

    /// The base `value`, if that is from 2 to 36.
    #[inline]
    pub const fn of(value: u32) -> Option<&'static Base> {
        if matches!(value, 2..=36) { Some(&BASES[value as usize - 2]) } else { None }
    }

    /// Base 10.
    pub const DECIMAL: &Base = &BASES[10 - 2];

    /// Whether b is 10.
    #[inline]
    pub fn is_decimal(&self) -> bool {
        self.value == 10
    }

    /// The digits of a chunk.
    #[inline]
    pub fn width(&self) -> usize {
        self.width.into()
    }

    /// The chunks that hold `digits` digits.
    #[inline]
    pub fn chunks(&self, digits: usize) -> usize {
        // A division by a constant is only a product.
        if self.is_decimal() {
            digits.div_ceil(kernels::DECIMAL_WIDTH)
        } else {
            digits.div_ceil(self.width())
        }
    }

    /// A number of limbs n with b^digits <= B^n: the least, or one more where the logarithm is in doubt.
    #[inline]
    pub const fn limbs(&self, digits: usize) -> usize {
        saturate((digits as u128 * self.bits_per_digit as u128).div_ceil(64 << 56))
    }

    /// Whether the lower bound of the logarithm gives another result for [`Base::limbs`].
    pub fn is_in_doubt(&self, digits: usize) -> bool {
        Base { bits_per_digit: self.bits_per_digit - 2, ..*self }.limbs(digits) < self.limbs(digits)
    }

    /// A number of digits k with b^k >= 2^bits: the least, or one more where the logarithm is in doubt.
    #[inline]
    pub const fn digits(&self, bits: u64) -> usize {
        saturate(match self.value {
            // Their logarithms have no exact reciprocals, and would be in doubt whenever the digits fit exactly.
            8 => bits.div_ceil(3) as u128,
            32 => bits.div_ceil(5) as u128,
            _ => (bits as u128 * self.digits_per_bit as u128).div_ceil(1 << 63),
        })
    }

    /// The zero limbs at the low end of b^digits.
    #[inline]
    pub fn zero_limbs(&self, digits: usize) -> usize {
        (digits as u64 * u64::from(self.value.trailing_zeros()) / 64) as usize
    }

    /// Fills `text` from chunks, the most significant first.
    #[inline]
    pub fn write(&self, backend: Backend, text: &mut [u8], chunks: &[Limb]) {
        match self.value {
            10 => kernels::write_decimal(backend, text, chunks),
            base => kernels::write(text, chunks, base, self.width()),
        }
    }
}
