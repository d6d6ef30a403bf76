//! Toom's products (Toom, "The complexity of a scheme of functional elements realizing the multiplication of
//! integers", 1963).
//!
//! The factors are cut into parts, and multiplied at as many points as the product has coefficients:
//!
//! | parts | points |
//! | --- | --- |
//! | 3 by 2 | 0, ±1, ∞ |
//! | 3 by 3, 4 by 2 | 0, ±1, 2, ∞ |
//! | 4 by 4, 5 by 3 | 0, ±1, ±2, 1/2, ∞ |
//! | 12 or 13 in all | 0, ±1, ±2, ±4, ±1/2, ±1/4, and for 13 ∞ |

use super::{
    Factors,
    evaluate::{Evaluator, Point},
    interpolate, paired,
};
use crate::{Limb, context::Env, scratch::take};

/// The limbs of a part, unless rounding it up leaves the top part of a factor empty.
pub fn part_len((an, bn): (usize, usize), parts: (usize, usize)) -> Option<usize> {
    let n = an.div_ceil(parts.0).max(bn.div_ceil(parts.1));
    (an > (parts.0 - 1) * n && bn > (parts.1 - 1) * n).then_some(n)
}

/// `r = a * b`, in parts of `n` limbs, whose numbers are in the table above.
#[inline(never)]
pub(super) fn mul(env: Env, r: &mut [Limb], factors: Factors, n: usize, mut scratch: &mut [Limb]) {
    let (backend, (a, b)) = (env.backend, factors.pair());
    let (a_top, b_top) = ((a.len() - 1) / n * n, (b.len() - 1) / n * n);
    let degree = (a_top + b_top) / n;
    factors.recurse(env, &mut r[..2 * n], &a[..n], &b[..n], scratch);
    if degree != 10 {
        factors.recurse(env, &mut r[degree * n..], &a[a_top..], &b[b_top..], scratch);
    }

    let (value, room) = (2 * n + 2, take(&mut scratch, 5 * (n + 1)));
    let mut values =
        take(&mut scratch, if degree < 10 { (degree - 1) * value } else { paired::values_len(n) });
    let mut product = Evaluator { env, factors, room, scratch };
    if degree >= 10 {
        return paired::interpolate(r, product, degree, values);
    }
    let one = product.even_and_odd(Point::ONE, take(&mut values, 2 * value));
    match degree {
        3 => interpolate::four_points(backend, r, one),
        4 => interpolate::five_points(backend, r, one, product.at(Point::TWO, values)),
        _ => {
            let two = product.even_and_odd(Point::TWO, take(&mut values, 2 * value));
            interpolate::seven_points(backend, r, one, two, product.at(Point::HALF, values));
        }
    }
}
