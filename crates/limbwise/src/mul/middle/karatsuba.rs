//! The transpose of Karatsuba's product, corrected for the carries of its sums (Harvey, "The Karatsuba integer middle
//! product", 2012).

use super::{basecase::limbs, choose};
use crate::{
    Limb,
    env::Env,
    linear::{long, passes},
    scratch::take,
};
use limbwise_kernels::Operand::{Limbs, Output};

/// The scratch for a square of `side` limbs: two half results, a sum of two runs of `x`, and what a half needs.
pub fn scratch(env: Env, side: usize) -> usize {
    2 * (side / 2 + 2) + (side - 1) + choose::most_scratch(env, side / 2)
}

/// `r = MP(x, y)` for 2k limbs of `y` and 4k - 1 of `x`.
///
/// With x0, x1 and x2 the runs of 2k - 1 limbs at 0, k and 2k, and sums taken limb by limb without carries,
/// the low half is MP(x0 + x1, y1) - β and the high half MP(x1 + x2, y0) + β, where β = MP(x1, y1 - y0).
pub fn mul_middle(env: Env, r: &mut [Limb], x: &[Limb], y: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, k) = (env.backend, y.len() / 2);
    let (y0, y1) = y.split_at(k);
    let [x0, x1, x2] = [0, k, 2 * k].map(|start| &x[start..][..2 * k - 1]);
    let (beta, high) = (take(&mut scratch, k + 2), take(&mut scratch, k + 2));
    let (low, above) = r.split_at_mut(k + 2);

    of_sum(env, low, (x0, x1), y1, scratch);
    of_sum(env, high, (x1, x2), y0, scratch);
    if of_difference(env, beta, x1, (y1, y0), scratch) {
        long::add(backend, low, Output, beta);
        long::sub(backend, high, Output, beta);
    } else {
        long::sub(backend, low, Output, beta);
        long::add(backend, high, Output, beta);
    }
    above.fill(0);
    long::add(backend, &mut r[k..], Output, high);
}

/// `r = MP(a + b, y)` for the limbwise sum. The carries of the real sum cancel within each row, but for its ends.
fn of_sum(env: Env, r: &mut [Limb], (a, b): (&[Limb], &[Limb]), y: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, k) = (env.backend, y.len());
    let sum = take(&mut scratch, a.len());
    let carry_out = long::add(backend, sum, Limbs(a), b);
    choose::mul_middle(env, r, sum, y, scratch);

    let mask_of_carry_into = |i: usize| a[i].wrapping_add(b[i]).wrapping_sub(sum[i]);
    let (mut entering, mut leaving) = (0, u128::from(y[0] * carry_out));
    for i in 0..k - 1 {
        entering += u128::from(y[k - 2 - i] & mask_of_carry_into(i + 1));
        leaving += u128::from(y[k - 1 - i] & mask_of_carry_into(k + i));
    }
    long::sub(backend, r, Output, &limbs(entering));
    long::add(backend, &mut r[k..], Output, &limbs(leaving));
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
    choose::mul_middle(env, r, x, difference, scratch);

    let (mut bottom, mut top) = (0, 0);
    for j in 1..k {
        let mask_of_borrow = difference[j].wrapping_sub(a[j]).wrapping_add(b[j]);
        bottom += u128::from(x[k - 1 - j] & mask_of_borrow);
        top += u128::from(x[2 * k - 1 - j] & mask_of_borrow);
    }
    long::add(backend, r, Output, &limbs(bottom));
    long::sub(backend, &mut r[k..], Output, &limbs(top));
    negative
}
