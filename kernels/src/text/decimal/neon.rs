//! The steps of `words.rs` on sixteen digits in a NEON vector, on a little-endian target.

use super::Sixteen;
use core::{arch::aarch64::*, mem::transmute};

pub struct Vector;

impl Sixteen for Vector {
    #[inline]
    fn read(digits: &[u8; 16]) -> [u32; 2] {
        // SAFETY: this module is built only for targets with NEON, and the load reads the array.
        unsafe {
            let ones = vreinterpretq_u16_u8(vandq_u8(vld1q_u8(digits.as_ptr()), vdupq_n_u8(15)));
            let pairs = vreinterpretq_u32_u16(vshrq_n_u16::<8>(vmulq_n_u16(ones, 10 << 8 | 1)));
            let fours = vreinterpretq_u64_u32(vshrq_n_u32::<16>(vmulq_n_u32(pairs, 100 << 16 | 1)));
            let eights = vmla_n_u32(vshrn_n_u64::<32>(fours), vmovn_u64(fours), 10_000);
            [vget_lane_u32::<0>(eights), vget_lane_u32::<1>(eights)]
        }
    }

    #[inline]
    fn write(eights: [u32; 2]) -> [u8; 16] {
        let [first, second] = eights.map(|x| u64::from(x / 10_000) | u64::from(x % 10_000) << 32);
        // SAFETY: this module is built only for targets with NEON, and any vector is sixteen valid bytes.
        unsafe {
            // 5243/2^19 and 103/2^10 serve as 1/100 and 1/10 for these fields.
            let fours = vcombine_u32(vcreate_u32(first), vcreate_u32(second));
            let high = vshrq_n_u32::<19>(vmulq_n_u32(fours, 5243));
            let pairs = vreinterpretq_u16_u32(vmlsq_n_u32(vshlq_n_u32::<16>(fours), high, (100 << 16) - 1));
            let high = vshrq_n_u16::<10>(vmulq_n_u16(pairs, 103));
            let ones = vreinterpretq_u8_u16(vmlsq_n_u16(vshlq_n_u16::<8>(pairs), high, (10 << 8) - 1));
            transmute::<uint8x16_t, [u8; 16]>(vorrq_u8(ones, vdupq_n_u8(b'0')))
        }
    }

    #[inline]
    fn hexadecimal(limb: u64) -> [u8; 16] {
        // SAFETY: this module is built only for targets with NEON, the load reads the array, and any vector is sixteen valid
        // bytes.
        unsafe {
            let bytes = vreinterpretq_u8_u64(vdupq_n_u64(limb.swap_bytes()));
            let values = vzip1q_u8(vshrq_n_u8::<4>(bytes), vandq_u8(bytes, vdupq_n_u8(15)));
            transmute::<uint8x16_t, [u8; 16]>(vqtbl1q_u8(vld1q_u8(b"0123456789abcdef".as_ptr()), values))
        }
    }
}
