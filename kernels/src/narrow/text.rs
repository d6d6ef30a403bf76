//! Decimal text as a sum of products with a table of powers, whose carries are put off. H is 2^32.
//!
//! Each eight digits spell a *term* below 10^8, and term i from the end multiplies 10^(8i). A *group* is four halves of a number.
//! For each group, the table lists that part of each power, but for those that are too short or end in too many zeros.

use crate::Limb;

/// The most terms.
pub const TERMS: usize = 80;
/// 10^(8 TERMS) is below H^(4 GROUPS).
const GROUPS: usize = 17;

/// The first power that reaches a group, or the one before, and how many do. 1233/2^8 is just under 128/log2(10^8).
const fn powers_in(group: usize) -> (usize, usize) {
    let (first, end) = ((1233 * group) >> 8, 16 * (group + 1));
    (first, if end < TERMS { end } else { TERMS } - first)
}

const LEN: usize = {
    let (mut len, mut group) = (0, 0);
    while group < GROUPS {
        (len, group) = (len + powers_in(group).1, group + 1);
    }
    len
};

/// So that no group crosses a cache line.
#[repr(align(16))]
struct Table([[u32; 4]; LEN]);

/// Building it checks that it leaves out only zeros, and that a column of the largest terms and a carry fit a word.
static TABLE: Table = {
    let (mut table, mut carries, mut start, mut half) = ([[0; 4]; LEN], [0; TERMS], 0, 0);
    while half < 4 * GROUPS {
        let (first, count) = powers_in(half / 4);
        let (mut digit, mut column, mut i) = ((half == 0) as u64, 0xffff_ffff_u128, 0);
        while i < TERMS {
            if first <= i && i < first + count {
                table[start + i - first][half % 4] = digit as u32;
            } else {
                assert!(digit == 0);
            }
            column += digit as u128 * 99_999_999;
            let next = digit * 100_000_000 + carries[i];
            (digit, carries[i], i) = (next & 0xffff_ffff, next >> 32, i + 1);
        }
        assert!(column >> 64 == 0);
        (start, half) = (start + if half % 4 == 3 { count } else { 0 }, half + 1);
    }
    Table(table)
};

/// Fills `r`, of up to 34 limbs, with the low limbs of the number that up to [`TERMS`] terms spell, the least significant first.
#[inline]
pub fn join(r: &mut [Limb], terms: &[u32]) {
    let (mut table, mut carry) = (&TABLE.0[..], 0);
    for (group, r) in r.chunks_mut(2).enumerate() {
        let ((first, count), powers) = (powers_in(group), table);
        table = &table[count..];
        let halves = columns(&terms[first.min(terms.len())..], &powers[..count]).map(|column| {
            let sum = column + carry;
            carry = sum >> 32;
            sum & 0xffff_ffff
        });
        r[0] = halves[0] | halves[1] << 32;
        if let [_, second] = r {
            *second = halves[2] | halves[3] << 32;
        }
    }
}

/// The four columns of a group.
#[cfg(not(narrow_vectors))]
#[cfg_attr(optimised, inline(always))]
fn columns(terms: &[u32], powers: &[[u32; 4]]) -> [u64; 4] {
    terms.iter().zip(powers).fold([0; 4], |sums, (&term, power)| {
        core::array::from_fn(|i| sums[i] + u64::from(term) * u64::from(power[i]))
    })
}

/// If the compiler saw that the four terms are equal, it would widen them first and multiply whole lanes, at half the speed.
#[cfg(all(narrow_vectors, target_family = "wasm"))]
#[cfg_attr(optimised, inline(always))]
fn columns(terms: &[u32], powers: &[[u32; 4]]) -> [u64; 4] {
    use core::arch::wasm32::*;

    let (zero, mut low, mut high) = (core::hint::black_box(u64x2_splat(0)), u64x2_splat(0), u64x2_splat(0));
    for (&term, power) in terms.iter().zip(powers) {
        // SAFETY: the load reads the array, and needs no alignment.
        let (term, power) = (v128_xor(u32x4_splat(term), zero), unsafe { v128_load(power.as_ptr().cast()) });
        low = u64x2_add(low, u64x2_extmul_low_u32x4(term, power));
        high = u64x2_add(high, u64x2_extmul_high_u32x4(term, power));
    }
    // SAFETY: any 32 bytes are four valid words.
    unsafe { core::mem::transmute([low, high]) }
}

#[cfg(all(narrow_vectors, target_arch = "x86"))]
#[cfg_attr(optimised, inline(always))]
fn columns(terms: &[u32], powers: &[[u32; 4]]) -> [u64; 4] {
    use core::{arch::x86::*, mem::transmute};

    // SAFETY: the build enables SSE2, and any bytes are valid both as vectors and as integers.
    let [a, c, b, d] = unsafe {
        let (mut even, mut odd) = (_mm_setzero_si128(), _mm_setzero_si128());
        for (&term, &power) in terms.iter().zip(powers) {
            let (term, power) = (_mm_set1_epi32(term as i32), transmute::<[u32; 4], __m128i>(power));
            even = _mm_add_epi64(even, _mm_mul_epu32(term, power));
            odd = _mm_add_epi64(odd, _mm_mul_epu32(term, _mm_srli_epi64::<32>(power)));
        }
        transmute::<[__m128i; 2], [u64; 4]>([even, odd])
    };
    [a, b, c, d]
}
