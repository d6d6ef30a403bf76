//! Sums and differences.

use super::operators::Operation;
use crate::{
    BigInt, BigUint, Sign,
    unsigned::{
        Storage::{Large, Small},
        split,
    },
};
use alloc::{vec, vec::Vec};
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

/// One limb of a sum or difference, where `step` is the overflowing operation on limbs.
#[inline]
fn with_carry(a: Limb, b: Limb, carry: &mut bool, step: impl Fn(Limb, Limb) -> (Limb, bool)) -> Limb {
    let (limb, first) = step(a, b);
    let (limb, second) = step(limb, (*carry).into());
    *carry = first | second;
    limb
}

/// Adds or subtracts the no longer `b` in place. Returns the carry.
#[inline]
pub fn ripple(r: &mut [Limb], b: &[Limb], step: impl Fn(Limb, Limb) -> (Limb, bool)) -> bool {
    let (low, high) = r.split_at_mut(b.len());
    let mut carry = false;
    low.iter_mut().zip(b).for_each(|(r, &b)| *r = with_carry(*r, b, &mut carry, &step));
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

/// Fills the empty `r` with `a` and the no longer `b`, combined by `step` or by `kernel`. Returns the carry.
#[cfg_attr(optimised, inline(always))]
fn combine(
    r: &mut Vec<Limb>,
    (a, b): (&[Limb], &[Limb]),
    step: impl Fn(Limb, Limb) -> (Limb, bool),
    kernel: impl Fn(&mut [Limb], &[Limb], &[Limb]) -> Limb,
) -> bool {
    let (low, high) = a.split_at(b.len());
    let mut carry = false;
    if b.len() > LOOP_LIMBS {
        r.resize(b.len(), 0);
        carry = kernel(r, low, b) != 0;
    } else if high.is_empty() {
        r.extend(low.iter().zip(b).map(|(&a, &b)| with_carry(a, b, &mut carry, &step)));
    } else {
        r.extend_from_slice(a);
        return ripple(r, b, step);
    }
    if high.is_empty() {
        return carry;
    }
    r.extend_from_slice(high);
    carry && ripple(&mut r[b.len()..], &[1], step)
}

#[cfg_attr(optimised, inline(always))]
fn sum(a: &BigUint, b: &BigUint) -> BigUint {
    if let (Some(a), Some(b)) = (a.small(), b.small()) {
        let (low, carry) = a.overflowing_add(b);
        let [r0, r1] = split(low);
        return BigUint(if carry { Large(vec![r0, r1, 1]) } else { Small([r0, r1]) });
    }
    let (a, b) = (a.padded(), b.padded());
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut sum = Vec::with_capacity(a.len() + 1);
    if combine(&mut sum, (a, b), Limb::overflowing_add, limbwise::add) {
        sum.push(1);
    }
    BigUint(Large(sum))
}

#[cfg_attr(optimised, inline(always))]
fn difference(a: &BigUint, b: &BigUint) -> BigUint {
    let Large(a) = &a.0 else { return Difference::small(a, b).unwrap_or_else(|| underflow()) };
    let (mut difference, b) = (Vec::with_capacity(a.len() + 1), b.padded());
    if a.len() < b.len() || combine(&mut difference, (a, b), Limb::overflowing_sub, limbwise::sub) {
        underflow();
    }
    BigUint::from_vec(difference)
}

impl Operation<BigUint> for Plus {
    #[inline]
    fn small(a: &BigUint, b: &BigUint) -> Option<BigUint> {
        a.small()?.checked_add(b.small()?).map(BigUint::from_small)
    }

    fn fresh(a: &BigUint, b: &BigUint) -> BigUint {
        sum(a, b)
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
        difference(a, b)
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

#[cfg_attr(optimised, inline(always))]
fn fresh_sum(a: &BigInt, b_sign: Sign, b: &BigInt) -> BigInt {
    let (x, y) = (&a.magnitude, &b.magnitude);
    if a.sign == b_sign {
        return BigInt { sign: b_sign, magnitude: sum(x, y) };
    }
    let (sign, x, y) = match x.cmp(y) {
        Ordering::Less => (b_sign, y, x),
        Ordering::Equal => return BigInt::ZERO,
        Ordering::Greater => (a.sign, x, y),
    };
    BigInt { sign, magnitude: difference(x, y) }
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
