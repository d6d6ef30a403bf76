//! Karatsuba's product (Karatsuba and Ofman, "Multiplication of multidigit numbers on automata", 1962), in the
//! subtractive form, where no evaluation grows by a limb:
//!
//! a b = v0 + (v0 + v∞ - (a0 - a1)(b0 - b1)) x + v∞ x², with x = B^n, v0 = a0 b0 and v∞ = a1 b1.

use super::Factors;
use crate::{Limb, context::Env, passes, scratch::take};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

/// `r = a * b`, for `a` at least as long as `b`, and the two together at least three halves of `a`, rounded up.
#[inline(never)]
pub fn mul(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    // The same code twice: equal halves, the common case, lose most of their length checks.
    if a.len() == b.len() && a.len() % 2 == 0 {
        let n = a.len() / 2;
        split(env, &mut r[..4 * n], Factors::Two(&a[..2 * n], &b[..2 * n]), n, scratch);
    } else {
        split(env, r, Factors::Two(a, b), a.len().div_ceil(2), scratch);
    }
}

/// `r = a * a`, for three or more limbs.
#[inline(never)]
pub fn sqr(env: Env, r: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
    split(env, &mut r[..2 * a.len()], Factors::Square(a), a.len().div_ceil(2), scratch);
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn split(env: Env, r: &mut [Limb], factors: Factors, n: usize, mut scratch: &mut [Limb]) {
    let (backend, (a, b)) = (env.backend, factors.pair());
    let ((a0, a1), (b0, b1)) = (a.split_at(n), b.split_at(n));
    let (v0, v_infinity) = r.split_at_mut(2 * n);

    let (a_difference, b_difference) = v0.split_at_mut(n);
    let a_negative = passes::difference(backend, a_difference, a0, a1);
    let negative = !factors.is_square() && a_negative != passes::difference(backend, b_difference, b0, b1);
    let v_minus = take(&mut scratch, 2 * n);
    factors.recurse(env, v_minus, a_difference, b_difference, scratch);
    factors.recurse(env, v0, a0, b0, scratch);
    factors.recurse(env, v_infinity, a1, b1, scratch);

    // r is four quarters. The second and the third both gain their own sum, which is formed once.
    let ((first, second), (third, fourth)) = (v0.split_at_mut(n), v_infinity.split_at_mut(n));
    let shared = rows::add(backend, third, Output, Limbs(second));
    let into_third = shared + rows::add(backend, second, Limbs(third), Limbs(first));
    let into_fourth = shared + passes::add(backend, third, Output, fourth);
    let (middle, fourth) = r[n..].split_at_mut(2 * n);
    // All of this is modulo the size of r, where a passing overflow cancels.
    if negative {
        passes::increase(fourth, into_fourth + rows::add(backend, middle, Output, Limbs(v_minus)));
    } else {
        passes::increase(fourth, into_fourth);
        passes::decrease(fourth, rows::sub(backend, middle, Output, Limbs(v_minus)));
    }
    passes::increase(&mut r[2 * n..], into_third);
}
