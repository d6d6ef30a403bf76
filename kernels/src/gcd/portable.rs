//! The kernels in safe Rust.

#![forbid(unsafe_code)]

use super::Matrix;
use crate::{
    Limb,
    word::{split, wide},
};

/// The gcd of a and b, each odd or zero and below 64, at `[ceil(a/2)][ceil(b/2)]`.
pub type Table = [[u8; 33]; 33];

/// It spares the binary method its last four steps or so.
pub static SMALL: Table = {
    let (mut table, mut i) = ([[0; 33]; 33], 0_usize);
    while i < 33 * 33 {
        let (mut a, mut b) = ((i / 33 * 2).saturating_sub(1), (i % 33 * 2).saturating_sub(1));
        while b != 0 {
            (a, b) = (b, a % b);
        }
        table[i / 33][i % 33] = a as u8;
        i += 1;
    }
    table
};

pub fn odd_1(mut a: Limb, mut b: Limb) -> Limb {
    while a | b >= 64 {
        if a == b {
            return a;
        }
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    SMALL[a.div_ceil(2) as usize][b.div_ceil(2) as usize].into()
}

pub fn odd_2(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 {
        if a == b {
            return a;
        }
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    odd_1(a as Limb, b as Limb).into()
}

pub fn euclid([mut a, mut b]: [Limb; 2], [mut u, mut v]: [Limb; 2], floor: Limb) -> ([Limb; 2], [Limb; 2]) {
    // The quotient of `larger - floor` counts the subtractions that leave `floor` or more.
    let reduce = |larger: &mut Limb, smaller: Limb, sum: &mut Limb, term: Limb| {
        let (q, r) = ((*larger - floor) / smaller, (*larger - floor) % smaller);
        (*larger, *sum) = (r + floor, sum.wrapping_add(q.wrapping_mul(term)));
    };
    if a > b {
        reduce(&mut a, b, &mut u, v);
    }
    while b - floor >= a {
        reduce(&mut b, a, &mut v, u);
        if a - floor < b {
            break;
        }
        reduce(&mut a, b, &mut u, v);
    }
    ([a, b], [u, v])
}

/// Applies `w` to `a` and `b ^ mask`, and stores the second result `^ mask`.
///
/// A sum fits two limbs: with a row's entries summing to at most B - 1, it is at most (B - 1)² + B - 1.
#[inline]
fn multiples(a: &mut [Limb], b: &mut [Limb], w: &Matrix, mask: Limb, mut carries: [Limb; 2]) -> [Limb; 2] {
    for (a, b) in a.iter_mut().zip(b) {
        let (x, y) = (*a, *b ^ mask);
        let sum = |row: [Limb; 2], carry: Limb| split(wide(row[0], x) + wide(row[1], y) + u128::from(carry));
        let (first, second) = (sum(w[0], carries[0]), sum(w[1], carries[1]));
        (*a, *b, carries) = (first.1, second.1 ^ mask, [first.0, second.0]);
    }
    carries
}

pub fn add_multiples(a: &mut [Limb], b: &mut [Limb], w: &Matrix) -> [Limb; 2] {
    multiples(a, b, w, 0, [0, 0])
}

/// With !b = -b - 1, the first result is w00 a + w01 !b + w01, and the second is !(w10 a + w11 !b + w11 - 1).
pub fn subtract_multiples(a: &mut [Limb], b: &mut [Limb], w: &Matrix) {
    multiples(a, b, w, Limb::MAX, [w[0][1], w[1][1].wrapping_sub(1)]);
}
