//! Toom's products (Toom, "The complexity of a scheme of functional elements realizing the multiplication of
//! integers", 1963).
//!
//! The factors are cut into parts of n limbs, read as polynomials in B^n, and multiplied at as many points as
//! the product has coefficients:
//!
//! | parts | points |
//! | --- | --- |
//! | 3 by 2 | 0, ±1, ∞ |
//! | 3 by 3, 4 by 2 | 0, ±1, 2, ∞ |
//! | 4 by 4, 5 by 3 | 0, ±1, ±2, 1/2, ∞ |
//!
//! An evaluation is below 31 B^n, so it has n + 1 limbs, and a product of two has 2n + 1.

use super::{Factors, interpolate};
use crate::{Backend, Limb, context::Env, passes, scratch::take};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

/// `r = a * b`, where `a` and `b` are long enough that each of their `parts` has a limb.
#[inline(never)]
pub(super) fn mul(
    env: Env,
    r: &mut [Limb],
    factors: Factors,
    parts: (usize, usize),
    mut scratch: &mut [Limb],
) {
    let (backend, (a, b)) = (env.backend, factors.pair());
    let n = a.len().div_ceil(parts.0).max(b.len().div_ceil(parts.1));
    let degree = parts.0 + parts.1 - 2;
    let values = take(&mut scratch, (degree - 1) * (2 * n + 2));
    let evaluations = take(&mut scratch, 4 * (n + 1));
    let (a_values, b_values) = evaluations.split_at_mut(2 * (n + 1));
    let ((a_plus, a_minus), (b_plus, b_minus)) = (a_values.split_at_mut(n + 1), b_values.split_at_mut(n + 1));

    let mut slots = values.chunks_exact_mut(2 * n + 2);
    let mut multiply = |a: &[Limb], b: &[Limb]| {
        let value = slots.next().expect("one slot for each point");
        factors.recurse(env, value, a, b, scratch);
        &mut value[..=2 * n]
    };
    let mut at_plus_and_minus = |x: Limb| {
        let odd = &mut r[..=n];
        let a_negative = evaluate_pair(backend, [a_plus, a_minus, odd], a, x);
        let negative =
            !factors.is_square() && a_negative != evaluate_pair(backend, [b_plus, b_minus, odd], b, x);
        interpolate::Pair { plus: multiply(a_plus, b_plus), minus: multiply(a_minus, b_minus), negative }
    };
    let one = at_plus_and_minus(1);
    let two = (degree == 6).then(|| at_plus_and_minus(2));
    // The point 2, or 1/2 where ±2 are taken.
    let last = (degree > 3).then(|| {
        evaluate_doubling(backend, a_plus, a, degree == 6);
        if !factors.is_square() {
            evaluate_doubling(backend, b_plus, b, degree == 6);
        }
        multiply(a_plus, b_plus)
    });
    factors.recurse(env, &mut r[..2 * n], &a[..n], &b[..n], scratch);
    factors.recurse(env, &mut r[degree * n..], &a[(parts.0 - 1) * n..], &b[(parts.1 - 1) * n..], scratch);

    match (two, last) {
        (Some(two), Some(half)) => interpolate::seven_points(backend, r, one, two, half),
        (None, Some(two)) => interpolate::five_points(backend, r, one, two),
        (_, None) => interpolate::four_points(backend, r, one),
    }
}

/// `r = sum of part * weight`, where `r` has a limb more than a part, and `terms` is not empty.
fn weighted_sum<'a>(backend: Backend, r: &mut [Limb], mut terms: impl Iterator<Item = (&'a [Limb], Limb)>) {
    let (first, weight) = terms.next().expect("at least one term");
    let (low, high) = r.split_at_mut(first.len());
    passes::clear(high);
    high[0] = match terms.next() {
        Some((second, 1)) if weight == 1 => passes::add(backend, low, Limbs(first), second),
        second => {
            let out = rows::shl(backend, low, Limbs(first), weight.trailing_zeros());
            out + second.map_or(0, |(second, weight)| passes::addmul(backend, low, second, weight))
        }
    };
    for (part, weight) in terms {
        match weight {
            1 => passes::add(backend, r, Output, part),
            _ => passes::addmul(backend, r, part, weight),
        };
    }
}

/// Evaluates `a` at `x` and, without the sign, at `-x`, for `x` = 1 or 2. Returns whether the second is negative.
fn evaluate_pair(backend: Backend, [plus, minus, odd]: [&mut [Limb]; 3], a: &[Limb], x: Limb) -> bool {
    let terms = a.chunks(plus.len() - 1).enumerate().map(|(i, part)| (part, x.pow(i as u32)));
    weighted_sum(backend, plus, terms.clone().step_by(2));
    weighted_sum(backend, odd, terms.skip(1).step_by(2));
    let negative = passes::difference(backend, minus, plus, odd);
    rows::add(backend, plus, Output, Limbs(odd));
    negative
}

/// Evaluates `a` at 2, or if `reversed` at 1/2, scaled to an integer.
fn evaluate_doubling(backend: Backend, r: &mut [Limb], a: &[Limb], reversed: bool) {
    let parts = a.chunks(r.len() - 1);
    let degree = parts.len() - 1;
    let terms = parts.enumerate().map(|(i, part)| (part, 1 << if reversed { degree - i } else { i }));
    weighted_sum(backend, r, terms);
}
