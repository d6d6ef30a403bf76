//! The kernels of greatest common divisors: whole gcds of one and two limbs, Euclid's algorithm on one limb, and the
//! pass that applies a matrix of limbs to two numbers. B is 2^64.

mod portable;

use crate::{Backend, Limb};

/// A matrix of limbs, by rows. The two entries of a row must sum to less than B.
pub type Matrix = [[Limb; 2]; 2];

/// The gcd of two odd limbs.
#[inline]
pub fn odd_1(_: Backend, a: Limb, b: Limb) -> Limb {
    portable::odd_1(a, b)
}

/// The gcd of two odd numbers of two limbs.
#[inline]
pub fn odd_2(_: Backend, a: u128, b: u128) -> u128 {
    portable::odd_2(a, b)
}

/// Subtracts the smaller of `x` from the larger until they differ by less than `floor`, and at each subtraction adds
/// the smaller one's entry of `u` to the larger one's, modulo B. Returns `x` and `u`.
///
/// Both of `x` are at least `floor`, before and after.
#[inline]
pub fn euclid(_: Backend, x: [Limb; 2], u: [Limb; 2], floor: Limb) -> ([Limb; 2], [Limb; 2]) {
    assert!(floor != 0 && x[0] >= floor && x[1] >= floor);
    portable::euclid(x, u, floor)
}

/// `(a, b) = (w00 a + w01 b, w10 a + w11 b)`; returns the two limbs that are carried out.
#[inline]
pub fn add_multiples(_: Backend, a: &mut [Limb], b: &mut [Limb], w: &Matrix) -> [Limb; 2] {
    assert!(a.len() == b.len() && !a.is_empty());
    portable::add_multiples(a, b, w)
}

/// `(a, b) = (w00 a - w01 b, w11 b - w10 a)`, modulo their size. `w11` must not be zero.
#[inline]
pub fn subtract_multiples(_: Backend, a: &mut [Limb], b: &mut [Limb], w: &Matrix) {
    assert!(a.len() == b.len() && !a.is_empty());
    portable::subtract_multiples(a, b, w);
}
