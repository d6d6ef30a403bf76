//! Karatsuba's product (Karatsuba and Ofman, "Multiplication of multidigit numbers on automata", 1962), in the
//! subtractive form, where no evaluation grows by a limb:
//!
//! a b = v0 + (v0 + v∞ - (a0 - a1)(b0 - b1)) x + v∞ x², with x = B^n, v0 = a0 b0 and v∞ = a1 b1.

use super::{Factors, is_plain_mul, is_plain_sqr};
use crate::{Backend, Limb, context::Env, passes, scratch::take};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    product, rows,
};

/// `r = a * b`, for `a` at least as long as `b`, and the two together at least three halves of `a`, rounded up.
/// Equal operands have three or more limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn mul(env: Env, r: &mut [Limb], factors: Factors, scratch: &mut [Limb]) {
    let (backend, (a, b)) = (env.backend, factors.pair());
    let (n, is_odd) = (a.len().div_ceil(2), a.len() % 2 == 1);
    match factors {
        Factors::Square(_) if !is_plain_sqr(env, n) => upper_level::<true>(env, r, a, b, scratch),
        Factors::Square(_) if is_odd => last_level::<true, 1>(backend, r, a, b, scratch),
        Factors::Square(_) => last_level::<true, 0>(backend, r, a, b, scratch),
        _ if a.len() != b.len() || !is_plain_mul(env, n, n) => upper_level::<false>(env, r, a, b, scratch),
        _ if is_odd => last_level::<false, 1>(backend, r, a, b, scratch),
        _ => last_level::<false, 0>(backend, r, a, b, scratch),
    }
}

#[inline(never)]
fn upper_level<const SQUARE: bool>(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    fn factors<'a, const SQUARE: bool>(a: &'a [Limb], b: &'a [Limb]) -> Factors<'a> {
        if SQUARE { Factors::Square(a) } else { Factors::Two(a, b) }
    }
    let (n, b) = (a.len().div_ceil(2), if SQUARE { a } else { b });
    let from = if SQUARE { env.thresholds.sqr_karatsuba } else { env.thresholds.mul_karatsuba };
    split::<SQUARE>(
        env.backend,
        r,
        (a, b),
        n,
        scratch,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |r, a, b, scratch| match a.len() {
            n if n >= from && n == b.len() => mul(env, r, factors::<SQUARE>(a, b), scratch),
            _ if SQUARE => super::sqr(env, r, a, scratch),
            _ => super::mul(env, r, a, b, scratch),
        },
    );
}

/// Equal operands, whose halves go to the basecase. Most splits are of this kind, and a copy of the code that knows
/// all its lengths saves them a twentieth of their time.
#[inline(never)]
fn last_level<const SQUARE: bool, const ODD: usize>(
    backend: Backend,
    r: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    scratch: &mut [Limb],
) {
    let n = a.len().div_ceil(2);
    assert!(n >= 2);
    let [a, b] = [a, if SQUARE { a } else { b }].map(|factor| &factor[..2 * n - ODD]);
    split::<SQUARE>(
        backend,
        &mut r[..2 * a.len()],
        (a, b),
        n,
        scratch,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |r, a, b, _| if SQUARE { product::sqr(backend, r, a) } else { product::mul(backend, r, a, b) },
    );
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn split<const SQUARE: bool>(
    backend: Backend,
    r: &mut [Limb],
    (a, b): (&[Limb], &[Limb]),
    n: usize,
    mut scratch: &mut [Limb],
    multiply: impl Fn(&mut [Limb], &[Limb], &[Limb], &mut [Limb]),
) {
    let ((a0, a1), (b0, b1)) = (a.split_at(n), b.split_at(n));
    let (v0, v_infinity) = r.split_at_mut(2 * n);

    let (a_difference, b_difference) = v0.split_at_mut(n);
    let a_negative = passes::difference(backend, a_difference, a0, a1);
    let negative = !SQUARE && a_negative != passes::difference(backend, b_difference, b0, b1);
    let v_minus = take(&mut scratch, 2 * n);
    multiply(v_minus, a_difference, b_difference, scratch);
    multiply(v0, a0, b0, scratch);
    multiply(v_infinity, a1, b1, scratch);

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
