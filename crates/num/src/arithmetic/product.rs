//! Products.

use super::{operators::Operation, passes::add_row};
use crate::{
    BigInt, BigUint,
    unsigned::{
        Storage::{Large, Small},
        join, low_run, split, zeros,
    },
};
use alloc::vec::Vec;
use limbwise::Limb;

pub struct Times;

/// Up to this many limbs, a loop in place beats the call of a kernel for one row.
const LOOP_LIMBS: usize = crate::loops::loop_limbs(8, 20);

/// The low limb of `a b + carry`, whose high limb becomes the carry.
#[inline]
fn step(a: Limb, b: Limb, carry: &mut Limb) -> Limb {
    let product = (a as u128).wrapping_mul(b as u128) + *carry as u128;
    *carry = (product >> 64) as Limb;
    product as Limb
}

/// Replaces a large number's `limbs` by their product with `b`, which is not zero, plus `carry`.
#[inline]
fn scale(limbs: &mut Vec<Limb>, b: Limb, mut carry: Limb) {
    let r = limbs.as_mut_slice();
    if r.len() <= LOOP_LIMBS {
        each!(i in 0..r.len() => r[i] = step(r[i], b, &mut carry));
    } else {
        carry = limbwise::mul_1_in_place(r, b, carry);
    }
    if carry != 0 {
        limbs.push(carry);
    }
}

/// `value = value * power + chunk`, where `power` is not zero. If that makes it large, it gets `room` limbs.
#[inline]
pub fn push_chunk(value: &mut BigUint, power: Limb, mut chunk: Limb, room: usize) {
    match value.0 {
        Small([low, high]) => {
            let (low, high) = (step(low, power, &mut chunk), step(high, power, &mut chunk));
            value.0 = if chunk == 0 {
                Small([low, high])
            } else {
                let mut limbs = Vec::with_capacity(room);
                limbs.extend_from_slice(&[low, high, chunk]);
                Large(limbs)
            };
        }
        Large(ref mut limbs) => scale(limbs, power, chunk),
    }
}

/// `a` without its low zero limbs. Shifted numbers and powers of ten have many, and they need no arithmetic.
#[inline]
pub fn without_low_zeros(a: &[Limb]) -> &[Limb] {
    if let [0, ..] = a { &a[low_run(a, 0)..] } else { a }
}

fn row(large: &BigUint, b: Limb) -> BigUint {
    let (a, mut carry) = (large.padded(), 0);
    let mut product;
    match b {
        0 => return BigUint::ZERO,
        1 => return large.clone(),
        _ if a.len() > 2 * LOOP_LIMBS => {
            product = zeros(a.len());
            carry = if b.is_power_of_two() {
                limbwise::shl(&mut product, a, b.ilog2())
            } else {
                limbwise::mul_1(&mut product, a, b)
            };
        }
        _ if cfg!(optimised) => {
            product = Vec::with_capacity(a.len() + 1);
            product.extend(a.iter().map(|&a| step(a, b, &mut carry)));
        }
        _ => {
            product = zeros(a.len());
            let r = product.as_mut_slice();
            each!(i in 0..a.len() => r[i] = step(a[i], b, &mut carry));
        }
    }
    if carry != 0 {
        product.push(carry);
    }
    BigUint(Large(product))
}

/// The product of two small numbers, where that is large.
fn two_by_two([a0, a1]: [Limb; 2], [b0, b1]: [Limb; 2]) -> BigUint {
    let mut carry = 0;
    let (r0, r1, r2) = (step(a0, b0, &mut carry), step(a1, b0, &mut carry), carry);
    carry = r1;
    let r1 = step(a0, b1, &mut carry);
    let [r2, r3] = split(u128::from(a1) * u128::from(b1) + u128::from(carry) + u128::from(r2));
    let mut product = Vec::from([r0, r1, r2, r3]);
    product.truncate(3 + usize::from(r3 != 0));
    BigUint(Large(product))
}

/// Whether `a` is long, and all its limbs between the first and the last are zero, as in 2^k + 1.
#[inline]
fn is_hollow(a: &[Limb]) -> bool {
    a.len() >= 8 && a[1] == 0 && low_run(&a[1..], 0) == a.len() - 2
}

/// `a b`, where neither is zero.
fn full(a: &[Limb], b: &[Limb]) -> BigUint {
    let mut product = zeros(a.len() + b.len());
    let (a, b) = (without_low_zeros(a), without_low_zeros(b));
    let skipped = product.len() - a.len() - b.len();
    if is_hollow(a) || is_hollow(b) {
        let (a, b) = if is_hollow(b) { (a, b) } else { (b, a) };
        add_row(&mut product[skipped..], a, b[0], false);
        add_row(&mut product[skipped + b.len() - 1..], a, b[b.len() - 1], false);
    } else if a[0] == b[0] && (core::ptr::eq(a, b) || a == b) {
        limbwise::sqr(&mut product[skipped..], a);
    } else {
        limbwise::mul(&mut product[skipped..], a, b);
    }
    BigUint::from_vec(product)
}

impl Operation<BigUint> for Times {
    #[inline]
    fn small(a: &BigUint, b: &BigUint) -> Option<BigUint> {
        match (&a.0, &b.0) {
            (&Small([a, 0]), &Small([b, 0])) => {
                Some(BigUint::from_small((a as u128).wrapping_mul(b as u128)))
            }
            (&Small(a), &Small(b)) => match join(a).overflowing_mul(join(b)) {
                (product, false) => Some(BigUint::from_small(product)),
                _ => None,
            },
            _ => None,
        }
    }

    fn fresh(a: &BigUint, b: &BigUint) -> BigUint {
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => two_by_two(*a, *b),
            (Large(_), &Small([limb, 0])) => row(a, limb),
            (&Small([limb, 0]), Large(_)) => row(b, limb),
            _ => full(a.padded(), b.padded()),
        }
    }

    fn onto_left(a: &mut BigUint, b: &BigUint) {
        match (&mut a.0, &b.0) {
            (_, Small([1, 0])) => {}
            (Large(product), &Small([b @ 2..=Limb::MAX, 0])) => scale(product, b, 0),
            (Small(_), &Small([b @ 2..=Limb::MAX, 0])) => push_chunk(a, b, 0, 4),
            _ => *a = Times::fresh(a, b),
        }
    }

    #[inline]
    fn onto_right(a: &BigUint, b: &mut BigUint) {
        Times::onto_left(b, a);
    }

    #[inline]
    fn prefers_right(a: &BigUint, _: &BigUint) -> bool {
        a.small().is_some()
    }
}

impl Operation<BigInt> for Times {
    #[inline]
    fn small(a: &BigInt, b: &BigInt) -> Option<BigInt> {
        #[allow(clippy::question_mark, reason = "unoptimised, `?` is two calls")]
        let Some(magnitude) = Times::small(&a.magnitude, &b.magnitude) else { return None };
        Some(BigInt { magnitude, sign: a.sign * b.sign })
    }

    #[inline]
    fn fresh(a: &BigInt, b: &BigInt) -> BigInt {
        BigInt { magnitude: Times::fresh(&a.magnitude, &b.magnitude), sign: a.sign * b.sign }
    }

    #[inline]
    fn onto_left(a: &mut BigInt, b: &BigInt) {
        Times::onto_left(&mut a.magnitude, &b.magnitude);
        a.sign = a.sign * b.sign;
    }

    #[inline]
    fn onto_right(a: &BigInt, b: &mut BigInt) {
        Times::onto_left(b, a);
    }

    #[inline]
    fn prefers_right(a: &BigInt, b: &BigInt) -> bool {
        Times::prefers_right(&a.magnitude, &b.magnitude)
    }
}
