//! Sums and differences.

use super::operators::Operation;
use crate::{
    BigInt, BigUint, Sign,
    unsigned::{
        Storage::{Large, Small},
        join, low_run, split,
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
const LOOP_LIMBS: usize = crate::loops::loop_limbs(6, 12);

/// One limb of a sum, or with `SUB` of a difference.
#[inline]
fn with_carry<const SUB: bool>(a: Limb, b: Limb, carry: &mut bool) -> Limb {
    let (limb, first) = if SUB { a.overflowing_sub(b) } else { a.overflowing_add(b) };
    let (limb, second) =
        if SUB { limb.overflowing_sub(*carry as Limb) } else { limb.overflowing_add(*carry as Limb) };
    *carry = first | second;
    limb
}

/// Adds the no longer `b` in place, or with `SUB` subtracts it. Returns the carry.
#[inline]
pub fn ripple<const SUB: bool>(r: &mut [Limb], b: &[Limb]) -> bool {
    assert!(b.len() <= r.len());
    let mut carry = false;
    each!(i in 0..b.len() => r[i] = with_carry::<SUB>(r[i], b[i], &mut carry));
    if carry && b.len() < r.len() {
        r[b.len()] = with_carry::<SUB>(r[b.len()], 0, &mut carry);
        return carry && carry_on::<SUB>(&mut r[b.len() + 1..]);
    }
    carry
}

/// Adds or subtracts 1, which passes a run of limbs that wrap. Returns whether it passes all.
#[inline]
fn carry_on<const SUB: bool>(r: &mut [Limb]) -> bool {
    if r.len() >= 32 {
        return carry_far(r, SUB);
    }
    let (mut i, mut carry) = (0, true);
    while carry && i < r.len() {
        r[i] = with_carry::<SUB>(r[i], 0, &mut carry);
        i += 1;
    }
    carry
}

#[cold]
fn carry_far(r: &mut [Limb], subtracts: bool) -> bool {
    let (wraps, step) = if subtracts { (0, Limb::MAX) } else { (Limb::MAX, 1) };
    let run = low_run(r, wraps);
    each!(i in 0..run => r[i] = !wraps);
    if run < r.len() {
        r[run] = r[run].wrapping_add(step);
    }
    run == r.len()
}

/// [`ripple`] for a `b` of any length.
#[cfg_attr(optimised, inline(always))]
fn in_place<const SUB: bool>(r: &mut [Limb], b: &[Limb]) -> bool {
    match b.len() {
        ..=LOOP_LIMBS => ripple::<SUB>(r, b),
        _ if SUB => limbwise::sub_in_place(r, b) != 0,
        _ => limbwise::add_in_place(r, b) != 0,
    }
}

/// The same into a new buffer.
#[cfg_attr(optimised, inline(always))]
fn combine<const SUB: bool>(a: &[Limb], b: &[Limb]) -> (Vec<Limb>, bool) {
    let (mut r, mut carry);
    if !cfg!(optimised) {
        // The fewest calls of `Vec`'s methods.
        r = a.to_vec();
        carry = in_place::<SUB>(&mut r, b);
        return (r, carry);
    }
    let (low, high) = a.split_at(b.len());
    (r, carry) = (Vec::with_capacity(a.len() + 1), false);
    if b.len() > LOOP_LIMBS {
        r.resize(b.len(), 0);
        carry = 0 != if SUB { limbwise::sub(&mut r, low, b) } else { limbwise::add(&mut r, low, b) };
        if !high.is_empty() {
            r.extend_from_slice(high);
            carry = carry && ripple::<SUB>(&mut r[b.len()..], &[1]);
        }
    } else if high.is_empty() {
        r.extend(low.iter().zip(b).map(|(&a, &b)| with_carry::<SUB>(a, b, &mut carry)));
    } else {
        r.extend_from_slice(a);
        carry = ripple::<SUB>(&mut r, b);
    }
    (r, carry)
}

#[cfg_attr(optimised, inline(always))]
fn sum(a: &BigUint, b: &BigUint) -> BigUint {
    if let (&Small(a), &Small(b)) = (&a.0, &b.0) {
        let (low, carry) = join(a).overflowing_add(join(b));
        let [r0, r1] = split(low);
        return BigUint(if carry { Large(vec![r0, r1, 1]) } else { Small([r0, r1]) });
    }
    let (a, b) = (a.padded(), b.padded());
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (mut sum, carry) = combine::<false>(a, b);
    if carry {
        sum.push(1);
    }
    BigUint(Large(sum))
}

#[cfg_attr(optimised, inline(always))]
fn difference(a: &BigUint, b: &BigUint) -> BigUint {
    let Large(a) = &a.0 else { return Difference::small(a, b).unwrap_or_else(|| underflow()) };
    let (a, b) = (a.as_slice(), b.padded());
    if a.len() < b.len() {
        underflow();
    }
    let (difference, false) = combine::<true>(a, b) else { underflow() };
    BigUint::from_vec(difference)
}

impl Operation<BigUint> for Plus {
    #[inline]
    fn small(a: &BigUint, b: &BigUint) -> Option<BigUint> {
        let (&Small(a), &Small(b)) = (&a.0, &b.0) else { return None };
        let (sum, false) = join(a).overflowing_add(join(b)) else { return None };
        Some(BigUint::from_small(sum))
    }

    fn fresh(a: &BigUint, b: &BigUint) -> BigUint {
        sum(a, b)
    }

    fn onto_left(a: &mut BigUint, b: &BigUint) {
        // A new buffer costs less than a longer one.
        let sum = match &mut a.0 {
            Large(sum) if sum.capacity() >= b.padded().len() => sum,
            _ => return *a = Plus::fresh(a, b),
        };
        let mut b = b.padded();
        if b.len() > sum.len() {
            let high;
            (b, high) = b.split_at(sum.len());
            sum.extend_from_slice(high);
        }
        if in_place::<false>(sum, b) {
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
        let (&Small(a), &Small(b)) = (&a.0, &b.0) else { return None };
        let (difference, false) = join(a).overflowing_sub(join(b)) else { return None };
        Some(BigUint::from_small(difference))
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
        if in_place::<true>(difference, b) {
            // Whoever catches the panic still finds `a` as it was.
            in_place::<false>(difference, b);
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
                    borrow = ripple::<true>(&mut difference[low.len()..], &[borrow.into()]);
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
    let (&Small(x), &Small(y)) = (&a.magnitude.0, &b.magnitude.0) else { return None };
    let (x, y) = (join(x), join(y));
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
    if let Sign::NoSign = a.sign {
        return *a = BigInt { sign: b_sign, magnitude: y.clone() };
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
