//! The middle product MP(X, Y) = sum of x_i y_j B^(i+j-n+1) over n - 1 <= i + j <= m - 1, for X of m limbs and Y
//! of n (Harvey and Zimmermann, "Short Division of Long Integers", 2011, equation 4).
//!
//! It has m - n + 1 columns and n rows, and fits two limbs more than it has columns. Squares use the transpose
//! of Karatsuba's product, corrected for the carries of its sums.

use crate::{Limb, context::Env, passes, scratch::take};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
    word::{split, wide},
};

/// `r = MP(x, y)`.
pub fn mul_middle(env: Env, r: &mut [Limb], x: &[Limb], y: &[Limb], scratch: &mut [Limb]) {
    let n = y.len();
    if x.len() + 1 == 2 * n && n % 2 == 0 && n >= env.thresholds.middle_karatsuba {
        return karatsuba(env, r, x, y, scratch);
    }
    r.fill(0);
    add_middle(env, r, x, y, scratch);
}

/// `r += MP(x, y)`, by cutting squares off the rectangle while they are large.
fn add_middle(env: Env, mut r: &mut [Limb], mut x: &[Limb], mut y: &[Limb], scratch: &mut [Limb]) {
    loop {
        let columns = x.len() + 1 - y.len();
        let side = columns.min(y.len()) & !1;
        if side < env.thresholds.middle_karatsuba {
            return add_basecase(env, r, x, y);
        }
        // The square takes the low columns of the top rows. What lies beside it is a thin strip.
        let (square, rest) = scratch.split_at_mut(side + 2);
        let (low_rows, top_rows) = y.split_at(y.len() - side);
        karatsuba(env, square, &x[..2 * side - 1], top_rows, rest);
        passes::add(env.backend, r, Output, square);
        if columns >= y.len() {
            add_basecase(env, r, &x[side..side + y.len() - 1], low_rows);
            r = &mut r[side..];
        } else {
            add_basecase(env, &mut r[side..], &x[side..side + columns - 1], top_rows);
            y = low_rows;
        }
        x = &x[side..];
    }
}

fn add_basecase(env: Env, r: &mut [Limb], x: &[Limb], y: &[Limb]) {
    let columns = x.len() + 1 - y.len();
    if columns < 3 {
        for column in 0..columns {
            let (mut sum, mut overflows) = (0u128, 0);
            for (&x, &y) in x[column..].iter().zip(y.iter().rev()) {
                let overflow;
                (sum, overflow) = sum.overflowing_add(wide(x, y));
                overflows += Limb::from(overflow);
            }
            passes::add(env.backend, &mut r[column..], Output, &[split(sum).1, split(sum).0, overflows]);
        }
        return;
    }
    let (low, high) = r.split_at_mut(columns);
    let row = |(x, &y): (&[Limb], &Limb)| u128::from(rows::addmul_1(env.backend, low, x, y, 0));
    let carries = x.windows(columns).zip(y.iter().rev()).map(row).sum();
    passes::add(env.backend, high, Output, &limbs(carries));
}

fn limbs(x: u128) -> [Limb; 2] {
    [split(x).1, split(x).0]
}

/// `r = MP(x, y)` for 2k limbs of `y` and 4k - 1 of `x`.
///
/// With x0, x1 and x2 the runs of 2k - 1 limbs at 0, k and 2k, and sums taken limb by limb without carries,
/// the low half is MP(x0 + x1, y1) - β and the high half MP(x1 + x2, y0) + β, where β = MP(x1, y1 - y0).
fn karatsuba(env: Env, r: &mut [Limb], x: &[Limb], y: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, k) = (env.backend, y.len() / 2);
    let (y0, y1) = y.split_at(k);
    let [x0, x1, x2] = [0, k, 2 * k].map(|start| &x[start..][..2 * k - 1]);
    let (beta, high) = (take(&mut scratch, k + 2), take(&mut scratch, k + 2));
    let (low, above) = r.split_at_mut(k + 2);

    of_sum(env, low, (x0, x1), y1, scratch);
    of_sum(env, high, (x1, x2), y0, scratch);
    if of_difference(env, beta, x1, (y1, y0), scratch) {
        passes::add(backend, low, Output, beta);
        passes::sub(backend, high, Output, beta);
    } else {
        passes::sub(backend, low, Output, beta);
        passes::add(backend, high, Output, beta);
    }
    above.fill(0);
    passes::add(backend, &mut r[k..], Output, high);
}

/// `r = MP(a + b, y)` for the limbwise sum. The carries of the real sum cancel within each row, but for its ends.
fn of_sum(env: Env, r: &mut [Limb], (a, b): (&[Limb], &[Limb]), y: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, k) = (env.backend, y.len());
    let sum = take(&mut scratch, a.len());
    let carry_out = rows::add(backend, sum, Limbs(a), Limbs(b));
    mul_middle(env, r, sum, y, scratch);

    let mask_of_carry_into = |i: usize| a[i].wrapping_add(b[i]).wrapping_sub(sum[i]);
    let (mut entering, mut leaving) = (0, u128::from(y[0] * carry_out));
    for i in 0..k - 1 {
        entering += u128::from(y[k - 2 - i] & mask_of_carry_into(i + 1));
        leaving += u128::from(y[k - 1 - i] & mask_of_carry_into(k + i));
    }
    passes::sub(backend, r, Output, &limbs(entering));
    passes::add(backend, &mut r[k..], Output, &limbs(leaving));
}

/// `r = ±MP(x, a - b)` for the limbwise difference, modulo the size of `r`; returns whether the sign is minus.
fn of_difference(
    env: Env,
    r: &mut [Limb],
    x: &[Limb],
    (a, b): (&[Limb], &[Limb]),
    mut scratch: &mut [Limb],
) -> bool {
    let (backend, k) = (env.backend, a.len());
    let difference = take(&mut scratch, k);
    let negative = passes::difference(backend, difference, a, b);
    let (a, b) = if negative { (b, a) } else { (a, b) };
    mul_middle(env, r, x, difference, scratch);

    let (mut bottom, mut top) = (0, 0);
    for j in 1..k {
        let mask_of_borrow = difference[j].wrapping_sub(a[j]).wrapping_add(b[j]);
        bottom += u128::from(x[k - 1 - j] & mask_of_borrow);
        top += u128::from(x[2 * k - 1 - j] & mask_of_borrow);
    }
    passes::add(backend, r, Output, &limbs(bottom));
    passes::sub(backend, &mut r[k..], Output, &limbs(top));
    negative
}
