//! Recovers the coefficients c0, c1, ... of a Toom product from its values, and sums them into the result.
//!
//! On entry the result holds c0 at its bottom and the leading coefficient at its top. Values have 2n + 1 limbs.
//! Every intermediate is a combination of coefficients with no negative weight, so nothing here has a sign.

use crate::{
    Backend, Limb,
    linear::{hensel::divide_by_factor_of_max, long},
};
use limbwise_kernels::{Operand::Output, rows};

/// The sums of the even and of the odd terms at a point.
type Pair<'a> = [&'a mut [Limb]; 2];

/// Adds `c[i] * B^(n (i + 1))` to `r`, whose limbs between c0 and the leading coefficient hold nothing yet.
fn recompose(backend: Backend, r: &mut [Limb], c: &[&[Limb]]) {
    let n = c[0].len() / 2;
    let leading = (c.len() + 1) * n;
    // The even coefficients tile that gap, so they are copied, and only what overlaps is added.
    let copied = |i: usize| if i % 2 == 1 { (2 * n).min(leading - (i + 1) * n) } else { 0 };
    for (i, c) in c.iter().enumerate() {
        r[(i + 1) * n..][..copied(i)].copy_from_slice(&c[..copied(i)]);
    }
    for (i, c) in c.iter().enumerate() {
        let r = &mut r[(i + 1) * n + copied(i)..];
        let c = &c[copied(i)..];
        // What does not fit is zero, since the product fits.
        let fitting = c.len().min(r.len());
        long::add(backend, r, Output, &c[..fitting]);
    }
}

/// From the values at 0, ±1 and ∞.
pub fn four_points(backend: Backend, r: &mut [Limb], one: Pair) {
    let [c2, c1] = one;
    let n = c1.len() / 2;
    long::sub(backend, c2, Output, &r[..2 * n]);
    long::sub(backend, c1, Output, &r[3 * n..]);
    recompose(backend, r, &[c1, c2]);
}

/// From the values at 0, ±1, 2 and ∞.
pub fn five_points(backend: Backend, r: &mut [Limb], one: Pair, two: &mut [Limb]) {
    let n = two.len() / 2;
    let (c0, c4) = (&r[..2 * n], &r[4 * n..]);
    let [c2, odd] = one;
    long::sub(backend, c2, Output, c0);
    long::sub(backend, c2, Output, c4);

    long::sub(backend, two, Output, c0);
    long::shr(backend, two, Output, 1); // c1 + 2 c2 + 4 c3 + 8 c4
    long::submul(backend, two, c2, 2);
    long::submul(backend, two, c4, 8);
    long::sub(backend, two, Output, odd);
    divide_by_factor_of_max(two, 3); // c3
    long::sub(backend, odd, Output, two); // c1
    recompose(backend, r, &[odd, c2, two]);
}

/// From the values at 0, ±1, ±2, 1/2 and ∞.
pub fn seven_points(backend: Backend, r: &mut [Limb], one: Pair, two: Pair, half: &mut [Limb]) {
    let n = half.len() / 2;
    let (c0, c6) = (&r[..2 * n], &r[6 * n..]);
    let ([even1, odd1], [even2, odd2]) = (one, two);

    long::sub(backend, even1, Output, c0);
    long::sub(backend, even1, Output, c6); // c2 + c4
    long::sub(backend, even2, Output, c0);
    long::submul(backend, even2, c6, 64);
    long::shr(backend, even2, Output, 2); // c2 + 4 c4
    long::sub(backend, even2, Output, even1);
    divide_by_factor_of_max(even2, 3);
    long::sub(backend, even1, Output, even2);
    let (c2, c4) = (even1, even2);

    long::submul(backend, half, c0, 64);
    long::submul(backend, half, c2, 16);
    long::submul(backend, half, c4, 4);
    long::sub(backend, half, Output, c6);
    long::shr(backend, half, Output, 1); // 16 c1 + 4 c3 + c5
    long::shr(backend, odd2, Output, 1); // c1 + 4 c3 + 16 c5
    long::sub(backend, half, Output, odd1);
    divide_by_factor_of_max(half, 3); // 5 c1 + c3
    long::sub(backend, odd2, Output, odd1);
    divide_by_factor_of_max(odd2, 3); // c3 + 5 c5
    rows::mul_1(backend, odd1, Output, 5, 0);
    long::sub(backend, odd1, Output, half);
    long::sub(backend, odd1, Output, odd2);
    divide_by_factor_of_max(odd1, 3); // c3
    for c in [&mut *half, &mut *odd2] {
        long::sub(backend, c, Output, odd1);
        divide_by_factor_of_max(c, 5);
    }
    recompose(backend, r, &[half, c2, odd1, c4, odd2]);
}
