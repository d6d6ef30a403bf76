//! The kernels in safe Rust.

#![forbid(unsafe_code)]

use super::Matrix;
use crate::{
    Limb,
    word::{multiply_add, split, wide},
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

/// Steps of the binary method on two odd numbers, until both are below `$limit`. It returns their gcd if they meet first.
macro_rules! binary_steps {
    ($a:ident, $b:ident, $limit:expr) => {
        while $a | $b >= $limit {
            let low = ($a as u32).wrapping_sub($b as u32);
            // A narrow target is much faster at a shift that is known to be below 32.
            ($a, $b) = if cfg!(narrow) && low != 0 {
                ($a.abs_diff($b) >> (low.trailing_zeros() % 32), $a.min($b))
            } else if $a == $b {
                return $a.into();
            } else {
                ($a.abs_diff($b) >> $a.wrapping_sub($b).trailing_zeros(), $a.min($b))
            };
        }
    };
}

pub fn odd_1(mut a: Limb, mut b: Limb) -> Limb {
    // There a limb takes two registers.
    if cfg!(all(narrow, not(target_family = "wasm"))) {
        binary_steps!(a, b, 1 << 32);
        let (mut x, mut y) = (a as u32, b as u32);
        binary_steps!(x, y, 64);
        (a, b) = (x.into(), y.into());
    }
    binary_steps!(a, b, 64);
    SMALL[a.div_ceil(2) as usize][b.div_ceil(2) as usize].into()
}

pub fn odd_2(mut a: u128, mut b: u128) -> u128 {
    binary_steps!(a, b, 1 << 64);
    odd_1(a as Limb, b as Limb).into()
}

pub fn euclid(x: [Limb; 2], u: [Limb; 2], floor: Limb) -> ([Limb; 2], [Limb; 2]) {
    #[cfg(all(narrow, not(target_family = "wasm")))]
    let (x, u) = match crate::narrow::gcd::rounds(x, u, floor) {
        done @ ([a, b], _) if a.abs_diff(b) < floor => return done,
        begun => begun,
    };
    let ([mut a, mut b], [mut u, mut v]) = (x, u);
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
        let sum = |row: [Limb; 2], carry: Limb| {
            if cfg!(narrow) {
                let (first, low) = multiply_add(row[0], x, 0, 0);
                let (second, low) = multiply_add(row[1], y, low, carry);
                return (first + second, low);
            }
            split(wide(row[0], x) + wide(row[1], y) + u128::from(carry))
        };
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
