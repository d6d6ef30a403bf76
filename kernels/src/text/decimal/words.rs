//! Eight digits at a time in the bytes of a word. The first digit is the lowest byte.

#![forbid(unsafe_code)]

use super::Sixteen;
use crate::text::digits;

/// The number that eight digits spell. Each product joins neighbouring fields into one that is twice as wide.
#[inline]
pub fn from_eight(digits: u64) -> u32 {
    let pairs = (digits & 0x0f0f_0f0f_0f0f_0f0f).wrapping_mul(10 << 8 | 1) >> 8;
    let fours = (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16;
    ((fours & 0x0000_ffff_0000_ffff).wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}

/// The eight digits of `x < 10^8`. Each step divides every field, and puts the remainder above the quotient.
#[inline]
fn to_eight(x: u32) -> u64 {
    let halve = |fields: u64, quotients: u64, divisor: u64, bits: u32| {
        (fields << bits).wrapping_sub(quotients.wrapping_mul((divisor << bits) - 1))
    };
    let fours = halve(x.into(), (x / 10_000).into(), 10_000, 32);
    // 5243/2^19 and 103/2^10 serve as 1/100 and 1/10 for fields below 10,000 and 100.
    let pairs = halve(fours, (fours * 5243) >> 19 & 0x0000_007f_0000_007f, 100, 16);
    halve(pairs, (pairs * 103) >> 10 & 0x000f_000f_000f_000f, 10, 8) | u64::from_le_bytes([b'0'; 8])
}

/// The portable twin of the vector code.
pub struct Words;

impl Sixteen for Words {
    #[inline]
    fn read(digits: &[u8; 16]) -> [u32; 2] {
        let both = u128::from_le_bytes(*digits);
        [from_eight(both as u64), from_eight((both >> 64) as u64)]
    }

    #[inline]
    fn write([first, second]: [u32; 2]) -> [u8; 16] {
        (u128::from(to_eight(second)) << 64 | u128::from(to_eight(first))).to_le_bytes()
    }

    #[inline]
    fn hexadecimal(limb: u64) -> [u8; 16] {
        let eight = |half: u64| {
            let fours = (half | half << 16) & 0x0000_ffff_0000_ffff;
            let pairs = (fours | fours << 8) & 0x00ff_00ff_00ff_00ff;
            u128::from(digits((pairs | pairs << 4) & 0x0f0f_0f0f_0f0f_0f0f))
        };
        (eight(limb >> 32) << 64 | eight(limb & 0xffff_ffff)).to_be_bytes()
    }
}
