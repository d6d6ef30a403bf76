//! Pope and Stein's long division in any base B (Verma, "Implementing Basic Arithmetic for Large Integers:
//! Division", 2021).
//!
//! Both operands are scaled by f = floor(B/(e + 1)), where e is the divisor's top digit, which makes that digit at
//! least (B - 1)/2. The estimate min(floor((y z)/e), B - 1) from the top digits y and z of the remainder is then
//! at most two too large. Invariant: the remainder is below the divisor.

use super::{Digit, base::Base};
use crate::Limb;

/// Divides `w`, whose top lane is zero, by `b`. The remainder replaces its low `b.len()` lanes, and the quotient
/// the others.
pub fn divide(base: Base, w: &mut [Limb], b: &mut [Limb]) {
    let n = b.len();
    let f = base.value / (b[n - 1] + 1);
    for digits in [&mut *w, &mut *b] {
        digits.iter_mut().for_each(|digit| *digit *= f);
        base.normalise(digits);
    }
    let e = Base::new(b[n - 1] as Digit);
    for j in (0..w.len() - n).rev() {
        let (x, y) = w[j..=j + n].split_at_mut(n);
        let mut digit = e.div_rem(y[0] * base.value + x[n - 1]).0.min(base.value - 1);
        let mut owed = subtract_multiple(base, x, b, digit) - y[0];
        while owed != 0 {
            digit -= 1;
            owed -= add(base, x, b);
        }
        y[0] = digit;
    }
    let f = Base::new(f as Digit);
    w[..n].iter_mut().rev().fold(0, |rest, digit| {
        let remainder;
        (*digit, remainder) = f.div_rem(rest * base.value + *digit);
        remainder
    });
}

/// `x -= b * digit`; returns the borrow.
fn subtract_multiple(base: Base, x: &mut [Limb], b: &[Limb], digit: Limb) -> Limb {
    let pairs = x.iter_mut().zip(b);
    if base.value.is_power_of_two() {
        let bits = base.value.trailing_zeros();
        let step = |carry: i64, (x, b): (&mut Limb, &Limb)| {
            let difference = *x as i64 - (b * digit) as i64 + carry;
            *x = difference as Limb & (base.value - 1);
            difference >> bits
        };
        return pairs.fold(0, step).unsigned_abs();
    }
    // The division by the base does not wait for the borrow, which only takes a digit down by one base more.
    pairs.fold(0, |borrow, (x, b)| {
        let (high, low) = base.div_rem(b * digit + base.value - 1 - *x);
        let (difference, short) = (base.value - 1 - low).overflowing_sub(borrow);
        *x = difference.min(difference.wrapping_add(base.value));
        high + Limb::from(short)
    })
}

/// `x += b`; returns the carry.
fn add(base: Base, x: &mut [Limb], b: &[Limb]) -> Limb {
    x.iter_mut().zip(b).fold(0, |carry, (x, b)| {
        let sum = *x + b + carry;
        *x = sum.min(sum.wrapping_sub(base.value));
        Limb::from(sum >= base.value)
    })
}
