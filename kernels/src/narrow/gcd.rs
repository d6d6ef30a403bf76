//! The pass that applies a matrix of limbs to two numbers, a half at a time. H is 2^32.

use crate::Limb;

/// As in `gcd`.
type Matrix = [[Limb; 2]; 2];

/// `gcd::add_multiples`, or with a `sign` of -1 `gcd::subtract_multiples`. It does nothing to the few matrices that are too large.
///
/// Write each entry, which is below 2^62, with its sign as h H + l, where both parts are signed halves. Let the positive ones
/// among a row's four parts sum to P, and the negative ones to -N. A column, with the carry into it, then lies in [-N H, P H],
/// by induction. So if N + P < H, it fits a word once raised by N H. That takes two thirds of the instructions of unsigned sums,
/// if registers have 64 bits.
#[cfg(all(
    any(target_family = "wasm", feature = "testing"),
    not(all(narrow_vectors, target_family = "wasm"))
))]
#[inline(never)]
pub fn on_signed_parts(a: &mut [Limb], b: &mut [Limb], w: &Matrix, sign: i64) -> Option<[Limb; 2]> {
    use super::halves::{ORDER, halves_mut};

    let parts = |w: Limb, sign: i64| {
        let entry = sign.wrapping_mul(w as i64);
        [i64::from(entry as i32), entry.wrapping_add(1 << 31) >> 32]
    };
    let rows = [[parts(w[0][0], 1), parts(w[0][1], sign)], [parts(w[1][0], sign), parts(w[1][1], 1)]];
    let sum = |i: usize, of: fn(i64) -> i64| {
        rows[i].as_flattened().iter().map(|&part| of(part)).sum::<i64>() as u64
    };
    if (sum(0, i64::abs) | sum(1, i64::abs)) >> 32 | (w[0][0] | w[0][1] | w[1][0] | w[1][1]) >> 62 != 0 {
        return None;
    }
    let negative = [0, 1].map(|i| sum(i, |part| (-part).max(0)));
    let (mut columns, raises) = (negative.map(|n| n << 32), negative.map(|n| (n << 32) - n));
    for (a, b) in halves_mut(a).iter_mut().zip(halves_mut(b)) {
        for half in ORDER {
            let (x, y) = (u64::from(a[half]), u64::from(b[half]));
            for (i, result) in [&mut a[half], &mut b[half]].into_iter().enumerate() {
                let [of_x, of_y] = rows[i];
                let terms =
                    |j: usize| x.wrapping_mul(of_x[j] as u64).wrapping_add(y.wrapping_mul(of_y[j] as u64));
                let column = columns[i].wrapping_add(terms(0));
                (*result, columns[i]) =
                    (column as u32, terms(1).wrapping_add(raises[i]).wrapping_add(column >> 32));
            }
        }
    }
    // Seen as a pair, the columns would go into a vector, whose products take an x86-64 engine seven instructions.
    Some([0, 1].map(|i| core::hint::black_box(columns[i]).wrapping_sub(negative[i] << 32)))
}

/// The same with a row in each lane. A product is of two signed halves, so each half of the numbers is lowered by H/2, and
/// constants make up for that.
///
/// The compiler must see neither the pattern of those halves nor that the parts stay the same. It would widen them first, and
/// multiply whole lanes.
#[cfg(all(narrow_vectors, target_family = "wasm"))]
#[inline(never)]
pub fn on_signed_parts(a: &mut [Limb], b: &mut [Limb], w: &Matrix, sign: i64) -> Option<[Limb; 2]> {
    use core::arch::wasm32::*;

    let signed = |w: Limb| w.wrapping_mul(sign as u64);
    let (of_x, of_y) = (u64x2(w[0][0], signed(w[1][0])), u64x2(signed(w[0][1]), w[1][1]));
    let rounded = |entries| i64x2_add(entries, i64x2_splat(1 << 31));
    let parts =
        [u32x4_shuffle::<0, 2, 4, 6>(of_x, of_y), u32x4_shuffle::<1, 3, 5, 7>(rounded(of_x), rounded(of_y))];
    let [low, high] = parts.map(|x| i64x2_add(i64x2_extend_low_i32x4(x), i64x2_extend_high_i32x4(x)));
    let sizes =
        parts.map(|x| i32x4_abs(x)).map(|x| i64x2_add(u64x2_extend_low_u32x4(x), u64x2_extend_high_u32x4(x)));
    let (sum, size) = (i64x2_add(low, high), i64x2_add(sizes[0], sizes[1]));
    if v128_any_true(u64x2_shr(size, 32)) || (w[0][0] | w[0][1] | w[1][0] | w[1][1]) >> 62 != 0 {
        return None;
    }
    let negative = u64x2_shr(i64x2_sub(size, sum), 1);
    let first = i64x2_add(i64x2_shl(negative, 32), i64x2_shl(low, 31));
    let (mut columns, raises) = (first, i64x2_add(first, i64x2_sub(i64x2_shl(high, 31), negative)));
    let top_bits = core::hint::black_box(u32x4_splat(1 << 31));
    let mut step = |halves| {
        let terms = |j: usize| {
            // SAFETY: the pointer comes from a reference.
            let (halves, parts) =
                (v128_xor(halves, top_bits), unsafe { core::ptr::read_volatile(&parts[j]) });
            i64x2_add(i64x2_extmul_low_i32x4(halves, parts), i64x2_extmul_high_i32x4(halves, parts))
        };
        let column = i64x2_add(columns, terms(0));
        columns = i64x2_add(i64x2_add(terms(1), raises), u64x2_shr(column, 32));
        column
    };
    for (a, b) in a.iter_mut().zip(b) {
        let both = u64x2(*a, *b);
        let lower = step(u32x4_shuffle::<0, 0, 2, 2>(both, both));
        let both = u32x4_shuffle::<0, 4, 2, 6>(lower, step(u32x4_shuffle::<1, 1, 3, 3>(both, both)));
        (*a, *b) = (u64x2_extract_lane::<0>(both), u64x2_extract_lane::<1>(both));
    }
    let carries = i64x2_sub(columns, first);
    Some([u64x2_extract_lane::<0>(carries), u64x2_extract_lane::<1>(carries)])
}

/// `multiples` of `gcd/portable.rs`, with a row in each lane. That takes a third of the time of 32-bit registers.
///
/// `second` is a product of halves and two halves more, so it fits a lane. The other sum is the true carry, which is a limb.
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
#[inline(never)]
pub fn on_sse2(a: &mut [Limb], b: &mut [Limb], w: &Matrix, mask: Limb, carries: [Limb; 2]) -> [Limb; 2] {
    #[cfg(target_arch = "x86")]
    use core::arch::x86::*;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64::*;
    use core::mem::transmute;

    // SAFETY: the build enables SSE2, and any 16 bytes are valid both as a vector and as two limbs.
    unsafe {
        let (vector, limbs) =
            (|x| transmute::<[Limb; 2], __m128i>(x), |x| transmute::<__m128i, [Limb; 2]>(x));
        let (low, high) = (|x| _mm_and_si128(x, vector([0xffff_ffff; 2])), |x| _mm_srli_epi64::<32>(x));
        let sum = |x, y, z| _mm_add_epi64(_mm_add_epi64(x, y), z);
        let (of_x, of_y) = (vector([w[0][0], w[1][0]]), vector([w[0][1], w[1][1]]));
        let (mut carries, mask) = (vector(carries), vector([0, mask]));
        // A product reads only the low half of each lane.
        let mut step = |x, y| {
            let first = _mm_mul_epu32(x, of_x);
            let second = sum(_mm_mul_epu32(y, of_y), low(first), low(carries));
            let above = sum(_mm_mul_epu32(x, high(of_x)), _mm_mul_epu32(y, high(of_y)), high(first));
            carries = sum(above, high(carries), high(second));
            second
        };
        for (a, b) in a.iter_mut().zip(b) {
            let both = _mm_xor_si128(vector([*a, *b]), mask);
            let lower = step(_mm_shuffle_epi32::<0x00>(both), _mm_shuffle_epi32::<0xaa>(both));
            let upper = step(_mm_shuffle_epi32::<0x55>(both), _mm_shuffle_epi32::<0xff>(both));
            [*a, *b] = limbs(_mm_xor_si128(_mm_or_si128(low(lower), _mm_slli_epi64::<32>(upper)), mask));
        }
        limbs(carries)
    }
}
