//! Rows and products as `const fn`, for integers of a fixed width.
//!
//! They are plain Rust, the same on every backend, and always compiled into their caller. Where the lengths are constants
//! of up to about eight limbs, they unroll and beat a call. For longer or varying lengths use the crate's other functions.
//! The reciprocals, such as [`Reciprocal2by1::new`](crate::Reciprocal2by1::new), are `const` too.
//!
//! ```
//! use limbwise_kernels::inline;
//!
//! // (2^64 + 3)² modulo 2^128
//! const SQUARE: [u64; 2] = inline::wrapping_mul(&[3, 1], &[3, 1]);
//! assert_eq!(SQUARE, [9, 6]);
//! ```

#![forbid(unsafe_code)]

use crate::{
    Limb,
    rows::passes::significant,
    word::{multiply_add, split, sub_borrow},
};

/// [`mul_1`](crate::mul_1()): `r = a * b`; returns the carry limb.
///
/// # Panics
/// Unless `r.len() == a.len()`.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub const fn mul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    require!(r.len() == a.len(), "mul_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
    let (mut i, mut carry) = (0, 0);
    while i < r.len() {
        (carry, r[i]) = multiply_add(a[i], b, carry, 0);
        i += 1;
    }
    carry
}

/// [`mul_1_in_place`](crate::mul_1_in_place()): `r = r * b + carry`; returns the carry limb.
#[cfg_attr(optimised, inline(always))]
pub const fn mul_1_in_place(r: &mut [Limb], b: Limb, mut carry: Limb) -> Limb {
    let mut i = 0;
    while i < r.len() {
        (carry, r[i]) = multiply_add(r[i], b, carry, 0);
        i += 1;
    }
    carry
}

/// [`addmul_1`](crate::addmul_1()): `r += a * b`; returns the carry limb.
///
/// # Panics
/// Unless `r.len() == a.len()`.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub const fn addmul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    require!(r.len() == a.len(), "addmul_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
    let (mut i, mut carry) = (0, 0);
    while i < r.len() {
        (carry, r[i]) = multiply_add(a[i], b, r[i], carry);
        i += 1;
    }
    carry
}

/// [`submul_1`](crate::submul_1()): `r -= a * b`; returns the borrow limb.
///
/// # Panics
/// Unless `r.len() == a.len()`.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub const fn submul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    require!(r.len() == a.len(), "submul_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
    let (mut i, mut carry, mut borrow) = (0, 0, false);
    while i < r.len() {
        let low;
        (carry, low) = multiply_add(a[i], b, carry, 0);
        (r[i], borrow) = sub_borrow(r[i], low, borrow);
        i += 1;
    }
    carry + borrow as Limb
}

/// `a * b` modulo B<sup>N</sup>.
#[cfg_attr(optimised, inline(always))]
#[must_use]
pub const fn wrapping_mul<const N: usize>(a: &[Limb; N], b: &[Limb; N]) -> [Limb; N] {
    let (mut r, mut j) = ([0; N], 0);
    while j < N {
        addmul_1(r.split_at_mut(j).1, a.split_at(N - j).0, b[j]);
        j += 1;
    }
    r
}

/// `r += a * b` modulo the size of `r`; returns whether the whole sum was too large for it. The three may have any lengths.
///
/// ```
/// let mut r = [5, 0];
/// assert!(!limbwise_kernels::inline::overflowing_addmul(&mut r, &[0, 2], &[3, 0]));
/// assert!(limbwise_kernels::inline::overflowing_addmul(&mut r, &[1, 1], &[0, 1]));
/// assert_eq!(r, [5, 7]);
/// ```
#[cfg_attr(optimised, inline(always))]
pub const fn overflowing_addmul(mut r: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let (a, b) = (significant(a), significant(b));
    let (a, mut b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    // The product of the top limbs is not zero, so it overflows if it lies beyond `r`.
    let mut overflows = !b.is_empty() && a.len() + b.len() > r.len() + 1;
    while let ([limb, higher @ ..], false) = (b, r.is_empty()) {
        let mut i = if a.len() < r.len() { a.len() } else { r.len() };
        let mut carry = addmul_1(r.split_at_mut(i).0, a.split_at(i).0, *limb);
        while carry != 0 && i < r.len() {
            (carry, r[i]) = split(r[i] as u128 + carry as u128);
            i += 1;
        }
        overflows |= carry != 0;
        (r, b) = (r.split_at_mut(1).1, higher);
    }
    overflows
}
