//! The steps by which `words.rs` reads sixteen digits, in a WebAssembly vector.

use super::{Sixteen, Words};
use core::arch::wasm32::*;

pub struct Vector;

impl Sixteen for Vector {
    #[inline]
    fn read(digits: &[u8; 16]) -> [u32; 2] {
        // SAFETY: the load reads the array, and needs no alignment.
        let ones = v128_and(unsafe { v128_load(digits.as_ptr().cast()) }, u8x16_splat(15));
        let pairs = u16x8_shr(i16x8_mul(ones, i16x8_splat(10 << 8 | 1)), 8);
        let fours = i32x4_dot_i16x8(pairs, i32x4_splat(1 << 16 | 100));
        let eights = i32x4_dot_i16x8(i16x8_narrow_i32x4(fours, fours), i32x4_splat(1 << 16 | 10_000));
        [u32x4_extract_lane::<0>(eights), u32x4_extract_lane::<1>(eights)]
    }

    #[inline]
    fn write(halves: [u32; 2]) -> [u8; 16] {
        Words::write(halves)
    }

    #[inline]
    fn hexadecimal(limb: u64) -> [u8; 16] {
        Words::hexadecimal(limb)
    }
}
