//! Interpolation for Toom products of degree 10 and 11.
//!
//! Without c0 and c11, the odd and the even terms at x are polynomials of degree 4 in z = x². They are joined into
//! one, P(z), whose coefficients are y_i = c_(2i+1) + c_(2i+2) B^n, so one system of five unknowns serves both. Its
//! points are 1, 4, 16, 1/4 and 1/16, and sums and differences of opposite points split it again.
//!
//! The values of P have 3n + 1 limbs. Differences wrap, and only what is not negative is shifted.

use super::evaluate::{Evaluator, Point};
use crate::{
    Backend, Limb,
    linear::{
        hensel::{divide_both, divide_by_factor_of_max},
        long,
    },
    scratch::take,
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

/// The limbs that [`interpolate`] needs for parts of `n`.
pub fn values_len(n: usize) -> usize {
    5 * (3 * n + 1) + 2 * (2 * n + 2)
}

/// Completes `r`, which holds c0 at its bottom and, if `degree` is 11, c11 at its top.
pub(super) fn interpolate(r: &mut [Limb], mut product: Evaluator, degree: usize, mut values: &mut [Limb]) {
    let (backend, n) = (product.env.backend, product.room.len() / 5 - 1);
    let mut p = [(); 5].map(|()| take(&mut values, 3 * n + 1));
    let gap_end = if degree == 11 { 11 * n } else { r.len() };
    for (p, (log, inverse)) in p.iter_mut().zip([(0, false), (1, false), (1, true), (2, false), (2, true)]) {
        let point = Point { log, inverse };
        let [even, odd] = product.even_and_odd(point, values);
        remove(backend, even, &r[..2 * n], point.weight(0, degree));
        if degree == 11 {
            remove(backend, odd, &r[gap_end..], point.weight(11, degree));
        }
        // The lowest weight that is left in each sum.
        let (even_weight, odd_weight) = if inverse { (10, 9) } else { (2, 1) };
        long::shr(backend, &mut p[n..], Limbs(even), point.weight(even_weight, degree).ilog2());
        long::shr(backend, odd, Output, point.weight(odd_weight, degree).ilog2());
        p[..n].copy_from_slice(&odd[..n]);
        long::add(backend, &mut p[n..], Output, &odd[n..]);
    }

    // The top 2n limbs of each y_i, but for its last, tile the gap in r. The rest is added.
    let y = solve(backend, p, values);
    let copied = |i: usize| (2 * n).min(gap_end - (2 * i + 2) * n);
    for (i, y) in y.iter().enumerate() {
        r[(2 * i + 2) * n..][..copied(i)].copy_from_slice(&y[n..][..copied(i)]);
    }
    for (i, y) in y.iter().enumerate() {
        let r = &mut r[(2 * i + 1) * n..];
        long::add(backend, r, Output, &y[..n]);
        // What does not fit is zero, since the product fits.
        let top = &y[n + copied(i)..y.len().min(r.len())];
        long::add(backend, &mut r[n + copied(i)..], Output, top);
    }
}

fn remove(backend: Backend, sum: &mut [Limb], coefficient: &[Limb], weight: Limb) {
    match weight {
        1 => long::sub(backend, sum, Output, coefficient),
        _ => long::submul(backend, sum, coefficient, weight),
    };
}

/// From P at 1, 4, 1/4, 16 and 1/16 to y0, ..., y4. `spare` has room for one more value.
fn solve<'a>(backend: Backend, p: [&'a mut [Limb]; 5], spare: &'a mut [Limb]) -> [&'a mut [Limb]; 5] {
    let [one, sum4, fourth, sum16, sixteenth] = p;
    // With s0 = y4 + y0, s1 = y3 + y1, d0 = y4 - y0 and d1 = y3 - y1:
    let difference4 = &mut spare[..one.len()];
    long::sub(backend, difference4, Limbs(sum4), fourth); // 255 d0 + 60 d1
    long::add(backend, sum4, Output, fourth);
    let difference16 = fourth;
    long::sub(backend, difference16, Limbs(sum16), sixteenth); // 65535 d0 + 4080 d1
    long::add(backend, sum16, Output, sixteenth);
    long::submul(backend, sum4, one, 32); // 225 s0 + 36 s1
    long::submul(backend, sum16, one, 512); // 65025 s0 + 3600 s1

    let (s0, d0) = (sum16, difference16);
    long::submul(backend, s0, sum4, 100);
    long::submul(backend, d0, difference4, 68);
    divide_both::<42_525, 48_195>(s0, d0);

    let s1 = sum4;
    long::submul(backend, s1, s0, 225);
    long::shr(backend, s1, Output, 2);
    divide_by_factor_of_max(s1, 3);
    divide_by_factor_of_max(s1, 3);
    let (y2, y3, y4) = (one, difference4, d0);
    long::sub(backend, y2, Output, s0);
    long::sub(backend, y2, Output, s1);
    long::submul(backend, y3, y4, 255);
    rows::addmul_1(backend, y3, s1, 60, 0); // 120 y3
    long::shr(backend, y3, Output, 3);
    divide_by_factor_of_max(y3, 15);
    long::add(backend, y4, Output, s0);
    long::shr(backend, y4, Output, 1);
    long::sub(backend, s0, Output, y4);
    long::sub(backend, s1, Output, y3);
    [s0, s1, y2, y3, y4]
}
