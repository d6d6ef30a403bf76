//! Toom's products (Toom, "The complexity of a scheme of functional elements realizing the multiplication of
//! integers", 1963).
//!
//! The factors are cut into parts, and multiplied at as many points as the product has coefficients:
//!
//! | parts | points |
//! | --- | --- |
//! | 3 by 2 | 0, ±1, ∞ |
//! | 3 by 3, 4 by 2 | 0, ±1, 2, ∞ |
//! | 4 by 4 | 0, ±1, ±2, 1/2, ∞ |
//! | 12 or 13 in all | 0, ±1, ±2, ±4, ±1/2, ±1/4, and for 13 ∞ |

mod evaluate;
mod interpolate;
mod paired;

use super::{
    choose::{most_scratch, product},
    factors::Factors,
};
use crate::{Limb, env::Env, scratch::take};
use evaluate::{Evaluator, Point};

/// The numbers of parts that the table allows, the longer factor's first.
#[cfg(feature = "__internal")]
pub const PARTS: [(usize, usize); 10] =
    [(3, 2), (3, 3), (4, 2), (4, 4), (6, 6), (7, 6), (7, 5), (8, 5), (8, 4), (9, 4)];

/// The limbs of a part, unless rounding it up leaves the top part of a factor empty.
pub fn part_len((an, bn): (usize, usize), parts: (usize, usize)) -> Option<usize> {
    let n = an.div_ceil(parts.0).max(bn.div_ceil(parts.1));
    (an > (parts.0 - 1) * n && bn > (parts.1 - 1) * n).then_some(n)
}

/// The limbs that hold the product's values at all points but 0 and ∞, which go straight into the result.
fn values_len(degree: usize, n: usize) -> usize {
    if degree < 10 { (degree - 1) * (2 * n + 2) } else { paired::values_len(n) }
}

/// The scratch for parts of `n` limbs: the factors' values at one pair of points, the product's values, and what a
/// product of two values needs.
pub fn scratch(env: Env, (an, bn): (usize, usize), n: usize) -> usize {
    5 * (n + 1) + values_len((an - 1) / n + (bn - 1) / n, n) + most_scratch(env, n + 1, n + 1)
}

/// `r = a * b`, in parts of `n` limbs, whose numbers are in the table above.
#[inline(never)]
pub fn mul(env: Env, r: &mut [Limb], factors: Factors, n: usize, mut scratch: &mut [Limb]) {
    let (backend, (a, b)) = (env.backend, factors.pair());
    let (a_top, b_top) = ((a.len() - 1) / n * n, (b.len() - 1) / n * n);
    let degree = (a_top + b_top) / n;
    product(env, &mut r[..2 * n], factors.like(&a[..n], &b[..n]), scratch);
    if degree != 10 {
        product(env, &mut r[degree * n..], factors.like(&a[a_top..], &b[b_top..]), scratch);
    }

    let (value, room) = (2 * n + 2, take(&mut scratch, 5 * (n + 1)));
    let mut values = take(&mut scratch, values_len(degree, n));
    let mut evaluator = Evaluator { env, factors, room, scratch };
    if degree >= 10 {
        return paired::interpolate(r, evaluator, degree, values);
    }
    let one = evaluator.even_and_odd(Point::ONE, take(&mut values, 2 * value));
    match degree {
        3 => interpolate::four_points(backend, r, one),
        4 => interpolate::five_points(backend, r, one, evaluator.at(Point::TWO, values)),
        _ => {
            let two = evaluator.even_and_odd(Point::TWO, take(&mut values, 2 * value));
            interpolate::seven_points(backend, r, one, two, evaluator.at(Point::HALF, values));
        }
    }
}
