//! The steps of `words.rs` on sixteen digits in an SSE2 vector.

use super::Sixteen;
#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;
use core::mem::transmute;

pub struct Vector;

impl Sixteen for Vector {
    #[inline]
    fn read(digits: &[u8; 16]) -> [u32; 2] {
        // SAFETY: this module is built only for targets with SSE2, the load reads the array, and any vector is two words.
        let both = unsafe {
            let ones = _mm_and_si128(_mm_loadu_si128(digits.as_ptr().cast()), _mm_set1_epi8(15));
            let pairs = _mm_srli_epi16::<8>(_mm_mullo_epi16(ones, _mm_set1_epi16(10 << 8 | 1)));
            let fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
            let eights = _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10_000));
            transmute::<__m128i, [u64; 2]>(eights)[0]
        };
        [both as u32, (both >> 32) as u32]
    }

    #[inline]
    fn write([first, second]: [u32; 2]) -> [u8; 16] {
        // SAFETY: this module is built only for targets with SSE2, and any vector is sixteen valid bytes.
        unsafe {
            // 109951163/2^40, 5243/2^19 and 6554/2^16 serve as 1/10,000, 1/100 and 1/10 for these fields.
            let eights = _mm_set_epi64x(second.into(), first.into());
            let high = _mm_srli_epi64::<40>(_mm_mul_epu32(eights, _mm_set1_epi64x(109_951_163)));
            let low = _mm_sub_epi32(eights, _mm_mul_epu32(high, _mm_set1_epi64x(10_000)));
            let fours = _mm_or_si128(high, _mm_slli_epi64::<32>(low));
            let high = _mm_srli_epi16::<3>(_mm_mulhi_epu16(fours, _mm_set1_epi16(5243)));
            let low = _mm_sub_epi16(fours, _mm_mullo_epi16(high, _mm_set1_epi16(100)));
            let pairs = _mm_or_si128(high, _mm_slli_epi32::<16>(low));
            let high = _mm_mulhi_epu16(pairs, _mm_set1_epi16(6554));
            let ones = _mm_sub_epi16(
                _mm_slli_epi16::<8>(pairs),
                _mm_mullo_epi16(high, _mm_set1_epi16((10 << 8) - 1)),
            );
            transmute::<__m128i, [u8; 16]>(_mm_or_si128(ones, _mm_set1_epi8(b'0' as i8)))
        }
    }

    #[inline]
    fn hexadecimal(limb: u64) -> [u8; 16] {
        // SAFETY: this module is built only for targets with SSE2, and any vector is sixteen valid bytes.
        unsafe {
            let bytes = _mm_set_epi64x(0, limb.swap_bytes() as i64);
            let values =
                _mm_and_si128(_mm_unpacklo_epi8(_mm_srli_epi64::<4>(bytes), bytes), _mm_set1_epi8(15));
            let gaps = _mm_and_si128(
                _mm_cmpgt_epi8(values, _mm_set1_epi8(9)),
                _mm_set1_epi8((b'a' - 10 - b'0') as i8),
            );
            transmute::<__m128i, [u8; 16]>(_mm_add_epi8(
                _mm_or_si128(values, _mm_set1_epi8(b'0' as i8)),
                gaps,
            ))
        }
    }
}
