//! Products so short that a call would cost as much as the work. They are the same on every backend.

#![forbid(unsafe_code)]

use crate::{
    Limb,
    word::{split, wide},
};

/// `r = a * b mod B^R`, for N limbs by M, where R is from N to N + M.
#[cfg_attr(optimised, inline(always))]
fn rows<const N: usize, const M: usize, const R: usize>(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (r, a, b) = (&mut r[..R], &a[..N], &b[..M]);
    for j in 0..M {
        let mut carry = 0;
        for i in 0..N.min(R - j) {
            let sum = if j == 0 { 0 } else { r[i + j] };
            (carry, r[i + j]) = split(wide(a[i], b[j]) + u128::from(sum) + u128::from(carry));
        }
        if N + j < R {
            r[N + j] = carry;
        }
    }
}

/// Whether each factor has one limb or two.
#[cfg_attr(optimised, inline(always))]
pub fn takes(a: &[Limb], b: &[Limb]) -> bool {
    a.len().wrapping_sub(1) | b.len().wrapping_sub(1) < 2
}

/// `r = a * b`, for factors that it [`takes`].
#[cfg_attr(optimised, inline(always))]
pub fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    match (a.len(), b.len()) {
        (2, 2) => rows::<2, 2, 4>(r, a, b),
        (1, 1) => rows::<1, 1, 2>(r, a, b),
        (2, _) => rows::<2, 1, 3>(r, a, b),
        _ => rows::<2, 1, 3>(r, b, a),
    }
}

/// The longest operands of [`mul_low`].
pub const LOW_LIMBS: usize = 4;

/// `r = a * b mod B^n`, where all three have n limbs.
#[cfg_attr(optimised, inline(always))]
pub fn mul_low(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    match r.len() {
        0 => {}
        1 => rows::<1, 1, 1>(r, a, b),
        2 => rows::<2, 2, 2>(r, a, b),
        3 => rows::<3, 3, 3>(r, a, b),
        _ => rows::<4, 4, 4>(r, a, b),
    }
}
