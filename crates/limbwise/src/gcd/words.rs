//! Matrices of single limbs, from remainders of one or two limbs.
//!
//! The double-digit step is from Jebelean, "A double-digit Lehmer-Euclid algorithm for finding the GCD of long
//! integers", 1995. Here it is two rounds on single limbs, so that no division and no comparison has two.

use crate::{Backend, Limb};
use core::cmp::Ordering;
use limbwise_kernels::{
    gcd::{Matrix, euclid, euclid_by_ones, most_of_euclid},
    word::{funnel, join, multiply_add, split, wide},
};

/// What [`double_digit`] leaves of its operands is above 2 to this power.
pub const FLOOR_BITS: u32 = 65;

/// Reduces the limbs `x`, which lack `p >= 2` low bits, so far that the whole numbers stay above 2^65.
///
/// With N = 2^64 and F = 2^32 + ceil(2^(65 - p)), entries are below 2^32, and lifting leaves more than
/// 2^p (F - 2^32) >= 2^65. Each row travels as the two halves of one limb.
#[cfg_attr(optimised, inline(always))]
fn round<const GOLDEN: bool>(backend: Backend, x: [Limb; 2], p: u32) -> Option<Matrix> {
    let floor = (1 << 32) + (1 << (FLOOR_BITS - p));
    if x[0].min(x[1]) < floor || x[0].abs_diff(x[1]) < floor {
        return None;
    }
    let [first, second] = if GOLDEN {
        euclid_by_ones(backend, x, [1, 1 << 32], floor).1
    } else {
        most_of_euclid(backend, x, [1, 1 << 32], floor)
    };
    Some([[first & 0xffff_ffff, first >> 32], [second & 0xffff_ffff, second >> 32]])
}

/// A matrix that leaves both of `a` and `b` above 2^65, and on average takes 60 bits off each. Its entries are
/// therefore below 2^63. There is none if the first quotient, or the one after a quotient of 1, nears 2^32.
///
/// `GOLDEN` suits operands whose quotients are all 1. It changes only the time, and without assembly the last few steps.
#[cfg_attr(optimised, inline(always))]
pub fn double_digit<const GOLDEN: bool>(backend: Backend, a: u128, b: u128) -> Option<Matrix> {
    let v = round::<GOLDEN>(backend, [(a >> 64) as Limb, (b >> 64) as Limb], 64)?;
    // On wasm, a product or a shift of `u128` is a call to a library.
    let times = |x: u128, entry: Limb| {
        let (carry, low) = multiply_add(split(x).1, entry, 0, 0);
        join((split(x).0.wrapping_mul(entry).wrapping_add(carry), low))
    };
    let (a, b) = (
        times(a, v[0][0]).wrapping_sub(times(b, v[0][1])),
        times(b, v[1][1]).wrapping_sub(times(a, v[1][0])),
    );
    let shift = split(a | b).0.leading_zeros();
    let top = |x: u128| funnel(split(x).0, split(x).1, shift);
    let Some(w) = round::<GOLDEN>(backend, [top(a), top(b)], 64 - shift) else { return Some(v) };
    let entry = |i: usize, j: usize| w[i][0] * v[0][j] + w[i][1] * v[1][j];
    Some([[entry(0, 0), entry(0, 1)], [entry(1, 0), entry(1, 1)]])
}

/// The side that a matrix other than the identity reduced last: its row has had the other added to it.
///
/// The order of w00 and w10 tells. They are equal only as (1, 1), which comes from (1, 0) by reducing side 1.
#[inline]
pub fn last_side(order: Ordering) -> usize {
    usize::from(order.is_le())
}

/// The gcd of two limbs that are not zero, the side that it ends on, and its cofactor of `a`.
///
/// The kernel stops where both remainders are the gcd. The last quotient goes on to take its side to zero.
#[inline]
pub fn extended(backend: Backend, a: Limb, b: Limb) -> (Limb, usize, Limb) {
    let ([g, _], column) = euclid(backend, [a, b], [1, 0], 1);
    (g, 1 - last_side(column[0].cmp(&column[1])), column[0].min(column[1]))
}

/// The cofactor of `b` that goes with a result of [`extended`].
#[inline]
pub fn other_cofactor(a: Limb, b: Limb, (g, side, s): (Limb, usize, Limb)) -> Limb {
    let multiple = if side == 0 { wide(s, a) - u128::from(g) } else { wide(s, a) + u128::from(g) };
    (multiple / u128::from(b)) as Limb
}
