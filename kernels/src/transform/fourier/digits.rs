//! From h limbs to 2N digits as doubles, and from 2N coefficients back to limbs. Both work in place in a row.
//!
//! The first N are the real plane, and the others the imaginary one. A *group* is four of them, which span b/2 bytes.

use super::Shape;
use crate::transform::vector::Across;

/// 2^52 + 2^51. In a sum with it, the last bit of a double has the weight 1.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Every target that gets here is little-endian, so these are also the bytes of the number.
#[cfg_attr(optimised, inline(always))]
fn bytes(words: &mut [u64]) -> &mut [u8] {
    // SAFETY: it is the same memory, and both types have neither padding nor invalid values.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) }
}

/// Where in a row [`split`] expects its limbs. Each byte is then read before a digit overwrites it, and five spare words
/// keep the last read of 64 bytes within the row.
#[inline]
pub fn staged(shape: Shape) -> usize {
    shape.row_len() - 5 - shape.half()
}

/// Replaces the [`staged`] limbs with their digits, and adds `carry` to the first.
///
/// A digit is its b bits in two's complement, plus the bit below them, so it is from -2^(b - 1) to 2^(b - 1). The digits
/// sum to the number less B^h times its top bit. Those b + 1 bits are left where they lie in a word, and a mask and an
/// exponent make a double of them: a constant, plus the b bits, plus 1/2 for the bit below. With the word's lowest bit set
/// that is never a tie, so rounding it to an integer gives the digit.
#[cfg_attr(optimised, inline(always))]
pub fn split<F: Across>(f: F, shape: Shape, row: &mut [u64], carry: i64) {
    let (b, start) = (u64::from(shape.bits()), staged(shape));
    row[start - 1] = 0;
    // Each pair of digits is read from one word, which starts in the byte before its first whole one.
    let second = b as usize / 4 % 8;
    let (mut masks, mut flips, mut offsets) = ([0; 4], [0; 4], [0; 4]);
    for (i, unit) in [8, 8 + b, 8 + 2 * b % 8, 8 + 2 * b % 8 + b].into_iter().enumerate() {
        masks[i] = ((2 << b) - 1) << (unit - 1);
        let constant = (1023 + 52 - unit) << 52 | 1 << (unit + b - 1);
        (flips[i], offsets[i]) = (constant | 1, (ROUNDER - f64::from_bits(constant)).to_bits());
    }
    let (mut from, step, starts) = (8 * start - 1, b as usize / 2 % 16, [0, second]);
    for mut to in [0, shape.row_len() / 2] {
        for _ in 0..shape.points() / 16 {
            let (input, mut digits) = (&bytes(row)[from..][..64], [0; 16]);
            for i in (0..16 / F::WIDTH).map(|i| i * F::WIDTH) {
                let (window, lane) = (input[i / 4 * step..].first_chunk().expect("19 bytes are left"), i % 4);
                let field = f.and(f.load_pairs(window, [starts[lane / 2], second]), f.load(&masks[lane..]));
                let rounded = f.fadd(f.xor(field, f.load(&flips[lane..])), f.load(&offsets[lane..]));
                f.store(&mut digits[i..], f.fsub(rounded, f.splat(ROUNDER.to_bits())));
            }
            row[to..][..16].copy_from_slice(&digits);
            (from, to) = (from + 4 * step, to + 16);
        }
    }
    row[0] = (f64::from_bits(row[0]) + carry as f64).to_bits();
}

/// Divides each coefficient by 4^k and rounds it. Leaves their sum in the first h limbs, and returns what lies above those.
///
/// Rounding leaves each coefficient c, which is below 2^47 in size, as the word K + c. Nothing is negative then, and K need
/// not be subtracted: it is j (2^b - 1), so the K total j B^h - j. A carry of j goes in, and j comes off the carry out.
#[cfg_attr(optimised, inline(always))]
pub fn join<F: Across>(f: F, shape: Shape, row: &mut [u64]) -> i64 {
    let b = shape.bits();
    let j = ROUNDER.to_bits() / ((1 << b) - 1);
    let (rounder, scale) = (f.splat((j << b) - j), f.splat(u64::from(1023 - 2 * shape.levels()) << 52));
    // A group's sum is a low part of this many bits, and a high part. Ones above the low part pass its carry on.
    let low_bits = (4 * b).min(64);
    let ones = f.splat(u64::MAX << 1 << (low_bits - 1));
    let (mut carry, mut to) = (j, 0);
    for plane in [0, shape.row_len() / 2] {
        for at in (plane..plane + shape.points()).step_by(16) {
            let [mut lows, mut highs] = [[0; 4]; 2];
            let groups = &row[at..][..16];
            for i in (0..4).step_by(F::WIDTH) {
                let [first, others @ ..] = f.load_across(&groups[4 * i..], 4);
                let [mut low, mut high] = [f.mul_add(first, scale, rounder); 2];
                for (place, c) in (1..).zip(others) {
                    let c = f.mul_add(c, scale, rounder);
                    (low, high) = (f.add_words(low, f.shl(c, b * place)), f.add_words(f.shr(high, b), c));
                }
                f.store(&mut lows[i..], f.or(low, ones));
                f.store(&mut highs[i..], f.shr(high, low_bits - 3 * b));
            }
            // Scalar code gets the words faster from memory than from lanes.
            let (lows, highs) = core::hint::black_box((&lows, &highs));
            let (out, step) = (&mut bytes(row)[to..][..64], b as usize / 2 % 16);
            for i in 0..4 {
                let sum = (u128::from(highs[i]) << 64 | u128::from(lows[i])) + u128::from(carry);
                // The next group overwrites the bytes beyond this one's.
                out[i * step..][..16].copy_from_slice(&sum.to_le_bytes());
                carry = (sum >> 64) as u64 >> (4 * b - low_bits);
            }
            to += 4 * step;
        }
    }
    carry.wrapping_sub(j) as i64
}
