//! Sums and differences.

use super::operators::Operation;
use crate::{
    BigInt, BigUint, Sign,
    unsigned::Storage::{Large, Small},
};
use alloc::vec::Vec;
use core::cmp::Ordering;
use limbwise::Limb;

pub struct Plus;
pub struct Difference;

#[cold]
fn underflow() -> ! {
    panic!("Cannot subtract b from a because b is larger than a.")
}

/// Up to this many limbs, a loop in place beats the call of a kernel.
const LOOP_LIMBS: usize = 6;

/// Applies `step`, an overflowing sum or difference, to `r` and the no longer `b`. Returns the carry.
#[inline]
fn ripple(r: &mut [Limb], b: &[Limb], step: impl Fn(Limb, Limb) -> (Limb, bool)) -> bool {
    let (low, high) = r.split_at_mut(b.len());
    let mut carry = false;
    for (r, &b) in low.iter_mut().zip(b) {
        let (limb, first) = step(*r, b);
        let (limb, second) = step(limb, carry.into());
        (*r, carry) = (limb, first | second);
    }
    for r in high {
        if !carry {
            break;
        }
        (*r, carry) = step(*r, 1);
    }
    carry
}

#[inline]
fn add_in_place(r: &mut [Limb], b: &[Limb]) -> bool {
    if b.len() <= LOOP_LIMBS {
        ripple(r, b, Limb::overflowing_add)
    } else {
        limbwise::add_in_place(r, b) != 0
    }
}

#[inline]
fn sub_in_place(r: &mut [Limb], b: &[Limb]) -> bool {
    if b.len() <= LOOP_LIMBS {
        ripple(r, b, Limb::overflowing_sub)
    } else {
        limbwise::sub_in_place(r, b) != 0
    }
}

/// `a` and the no longer `b` combined in a new vector with room for a carry, and that carry.
#[inline]
fn combine(
    a: &[Limb],
    b: &[Limb],
    step: impl Fn(Limb, Limb) -> (Limb, bool),
    kernel: impl Fn(&mut [Limb], &[Limb], &[Limb]) -> Limb,
) -> (Vec<Limb>, bool) {
    let mut r = Vec::with_capacity(a.len() + 1);
    let mut carry = false;
    if b.len() <= 2 * LOOP_LIMBS {
        r.extend(a.iter().zip(b).map(|(&a, &b)| {
            let (limb, first) = step(a, b);
            let (limb, second) = step(limb, carry.into());
            carry = first | second;
            limb
        }));
    } else {
        r.resize(b.len(), 0);
        carry = kernel(&mut r, &a[..b.len()], b) != 0;
    }
    if a.len() > b.len() {
        r.extend_from_slice(&a[b.len()..]);
        carry = ripple(&mut r[b.len()..], &[carry.into()], step);
    }
    (r, carry)
}

impl Operation<BigUint> for Plus {
    #[inline]
    fn small(a: &BigUint, b: &BigUint) -> Option<BigUint> {
        a.small()?.checked_add(b.small()?).map(BigUint::from_small)
    }

    fn fresh(a: &BigUint, b: &BigUint) -> BigUint {
        let (a, b) = (a.padded(), b.padded());
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (mut sum, carry) = combine(a, b, Limb::overflowing_add, limbwise::add);
        if carry {
            sum.push(1);
        }
        BigUint::from_vec(sum)
    }

    fn onto_left(a: &mut BigUint, b: &BigUint) {
        let Large(sum) = &mut a.0 else { return *a = Plus::fresh(a, b) };
        let mut b = b.padded();
        if b.len() > sum.len() {
            let high;
            (b, high) = b.split_at(sum.len());
            sum.extend_from_slice(high);
        }
        if add_in_place(sum, b) {
            sum.push(1);
        }
    }

    #[inline]
    fn onto_right(a: &BigUint, b: &mut BigUint) {
        Plus::onto_left(b, a);
    }

    #[inline]
    fn prefers_right(a: &BigUint, b: &BigUint) -> bool {
        b.capacity() > a.capacity()
    }
}

impl Operation<BigUint> for Difference {
    #[inline]
    fn small(a: &BigUint, b: &BigUint) -> Option<BigUint> {
        a.small()?.checked_sub(b.small()?).map(BigUint::from_small)
    }

    fn fresh(a: &BigUint, b: &BigUint) -> BigUint {
        if let Small(_) = a.0 {
            return Difference::small(a, b).unwrap_or_else(|| underflow());
        }
        let (a, b) = (a.padded(), b.padded());
        if a.len() < b.len() {
            underflow();
        }
        let (difference, borrow) = combine(a, b, Limb::overflowing_sub, limbwise::sub);
        if borrow {
            underflow();
        }
        BigUint::from_vec(difference)
    }

    fn onto_left(a: &mut BigUint, b: &BigUint) {
        let Large(difference) = &mut a.0 else { return *a = Difference::fresh(a, b) };
        let b = b.padded();
        if difference.len() < b.len() {
            underflow();
        }
        if sub_in_place(difference, b) {
            // Whoever catches the panic still finds `a` as it was.
            add_in_place(difference, b);
            underflow();
        }
        a.trim();
    }

    fn onto_right(a: &BigUint, b: &mut BigUint) {
        match (a.padded(), &mut b.0) {
            (a, Large(difference)) if (difference.len()..=difference.capacity()).contains(&a.len()) => {
                let (low, high) = a.split_at(difference.len());
                let mut borrow = limbwise::sub_reversed_in_place(difference, low) != 0;
                if !high.is_empty() {
                    difference.extend_from_slice(high);
                    borrow = sub_in_place(&mut difference[low.len()..], &[borrow.into()]);
                }
                if borrow {
                    underflow();
                }
                b.trim();
            }
            _ => *b = Difference::fresh(a, b),
        }
    }
}

/// `a + b`, where `b` is taken with the sign `b_sign`. A zero's sign differs from any other, so it is subtracted.
#[inline]
fn small_sum(a: &BigInt, b_sign: Sign, b: &BigInt) -> Option<BigInt> {
    let (x, y) = (a.magnitude.small()?, b.magnitude.small()?);
    let (sign, magnitude) = if a.sign == b_sign {
        (b_sign, x.checked_add(y)?)
    } else if x < y {
        (b_sign, y - x)
    } else {
        (if x == y { Sign::NoSign } else { a.sign }, x - y)
    };
    Some(BigInt { sign, magnitude: BigUint::from_small(magnitude) })
}

#[inline]
fn fresh_sum(a: &BigInt, b_sign: Sign, b: &BigInt) -> BigInt {
    let (x, y) = (&a.magnitude, &b.magnitude);
    if a.sign == b_sign {
        return BigInt { sign: b_sign, magnitude: Plus::fresh(x, y) };
    }
    match x.cmp(y) {
        Ordering::Less => BigInt { sign: b_sign, magnitude: Difference::fresh(y, x) },
        Ordering::Equal => BigInt::ZERO,
        Ordering::Greater => BigInt { sign: a.sign, magnitude: Difference::fresh(x, y) },
    }
}

#[inline]
fn accumulate(a: &mut BigInt, b_sign: Sign, b: &BigInt) {
    let (x, y) = (&mut a.magnitude, &b.magnitude);
    if a.sign == b_sign {
        return Plus::onto_left(x, y);
    }
    match (*x).cmp(y) {
        Ordering::Less => {
            Difference::onto_right(y, x);
            a.sign = b_sign;
        }
        Ordering::Equal => *a = BigInt::ZERO,
        Ordering::Greater => Difference::onto_left(x, y),
    }
}

impl Operation<BigInt> for Plus {
    #[inline]
    fn small(a: &BigInt, b: &BigInt) -> Option<BigInt> {
        small_sum(a, b.sign, b)
    }

    fn fresh(a: &BigInt, b: &BigInt) -> BigInt {
        fresh_sum(a, b.sign, b)
    }

    fn onto_left(a: &mut BigInt, b: &BigInt) {
        accumulate(a, b.sign, b);
    }

    #[inline]
    fn onto_right(a: &BigInt, b: &mut BigInt) {
        Plus::onto_left(b, a);
    }

    #[inline]
    fn prefers_right(a: &BigInt, b: &BigInt) -> bool {
        Plus::prefers_right(&a.magnitude, &b.magnitude)
    }
}

impl Operation<BigInt> for Difference {
    #[inline]
    fn small(a: &BigInt, b: &BigInt) -> Option<BigInt> {
        small_sum(a, -b.sign, b)
    }

    fn fresh(a: &BigInt, b: &BigInt) -> BigInt {
        fresh_sum(a, -b.sign, b)
    }

    fn onto_left(a: &mut BigInt, b: &BigInt) {
        accumulate(a, -b.sign, b);
    }

    #[inline]
    fn onto_right(a: &BigInt, b: &mut BigInt) {
        b.sign = -b.sign;
        Plus::onto_left(b, a);
    }

    #[inline]
    fn prefers_right(a: &BigInt, b: &BigInt) -> bool {
        Plus::prefers_right(a, b)
    }
}
