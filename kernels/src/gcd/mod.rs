//! The kernels of greatest common divisors: whole gcds of one and two limbs, Euclid's algorithm on one limb, and the
//! pass that applies a matrix of limbs to two numbers. B is 2^64.

#[cfg(assembly)]
mod assembly;
mod cells;
mod portable;

use crate::{
    Backend, Limb,
    word::{split, wide},
};
#[cfg(all(assembly, feature = "testing"))]
pub use assembly::all as routines;
#[cfg(feature = "testing")]
pub use portable::round;

/// A matrix of limbs, by rows. The two entries of a row must sum to less than B.
pub type Matrix = [[Limb; 2]; 2];

/// The gcd of two odd limbs.
#[inline]
pub fn odd_1(backend: Backend, a: Limb, b: Limb) -> Limb {
    dispatch!(backend, odd_1(a, b))
}

/// The same for two limbs.
#[inline]
pub fn odd_2(backend: Backend, a: u128, b: u128) -> u128 {
    dispatch!(backend, odd_2(a, b))
}

/// Subtracts the smaller of `x` from the larger until they differ by less than `floor`, and at each subtraction adds
/// the smaller one's entry of `u` to the larger one's, modulo B. Returns `x` and `u`.
///
/// Both of `x` are at least `floor >= 1`, before and after.
#[inline]
pub fn euclid(backend: Backend, x: [Limb; 2], u: [Limb; 2], floor: Limb) -> ([Limb; 2], [Limb; 2]) {
    dispatch!(backend, euclid(x, u, floor))
}

/// The `u` of the first subtractions of [`euclid`], at least one if it makes any. They are all of them, except where the
/// last few bits would cost much more than the others. `floor` is at least 2^32.
#[cfg_attr(optimised, inline(always))]
pub fn most_of_euclid(backend: Backend, x: [Limb; 2], u: [Limb; 2], floor: Limb) -> [Limb; 2] {
    debug_assert!(floor >> 32 != 0);
    if backend.native().is_none() {
        #[cfg(assembly)]
        crate::rarely();
        if !portable::HAS_SHORT_REGISTERS {
            let sums = cells::by_cells(x, u, floor);
            if sums[0] != u[0] || sums[1] != u[1] {
                return sums;
            }
        } else if let Some(first) = portable::round((x, u), floor) {
            return portable::round(first, floor).unwrap_or(first).1;
        }
    }
    euclid(backend, x, u, floor).1
}

/// Whether the ratio of `x` is within about 2^-11 of the golden one, φ, so that its first seven quotients are 1.
#[inline]
pub fn is_golden([a, b]: [Limb; 2]) -> bool {
    const INVERSE_OF_PHI: Limb = 0x9e37_79b9_7f4a_7c15;
    let (larger, smaller) = (a.max(b), a.min(b));
    split(wide(larger, INVERSE_OF_PHI)).0.abs_diff(smaller) < larger >> 12
}

/// [`euclid`] by plain subtractions for as long as the sides alternate, as they do if `x` [`is_golden`].
/// That is Euclid's worst case, but its branches are easy to predict, so a step takes far less time than a division.
#[inline]
pub fn euclid_by_ones(backend: Backend, x: [Limb; 2], u: [Limb; 2], floor: Limb) -> ([Limb; 2], [Limb; 2]) {
    let first = usize::from(x[0] < x[1]);
    let ((mut a, mut b), (mut s, mut t)) = ((x[first], x[1 - first]), (u[first], u[1 - first]));
    while a - floor >= b {
        (a, s) = (a - b, s.wrapping_add(t));
        if b - floor < a {
            break;
        }
        (b, t) = (b - a, t.wrapping_add(s));
    }
    let (x, u) = if first == 0 { ([a, b], [s, t]) } else { ([b, a], [t, s]) };
    if a.abs_diff(b) < floor { (x, u) } else { dispatch!(backend, euclid(x, u, floor)) }
}

/// `(a, b) = (w00 a + w01 b, w10 a + w11 b)`, for equal lengths of at least 1; returns the two limbs carried out.
#[inline]
pub fn add_multiples(backend: Backend, a: &mut [Limb], b: &mut [Limb], w: &Matrix) -> [Limb; 2] {
    dispatch!(backend, add_multiples(a, b, w))
}

/// `(a, b) = (w00 a - w01 b, w11 b - w10 a)` modulo their size, for such lengths too. `w11` must not be zero.
#[inline]
pub fn subtract_multiples(backend: Backend, a: &mut [Limb], b: &mut [Limb], w: &Matrix) {
    dispatch!(backend, subtract_multiples(a, b, w));
}
