//! Products.

use super::operators::Operation;
use crate::{
    BigInt, BigUint,
    unsigned::{
        Storage::{Large, Small},
        split, zeros,
    },
};
use alloc::vec::Vec;
use limbwise::Limb;

pub struct Times;

/// Up to this many limbs, a loop in place beats the call of a kernel for one row.
const LOOP_LIMBS: usize = 8;

/// The low limb of `a b + carry`, whose high limb becomes the carry.
#[inline]
fn step(a: Limb, b: Limb, carry: &mut Limb) -> Limb {
    let low;
    [low, *carry] = split(u128::from(a) * u128::from(b) + u128::from(*carry));
    low
}

/// `a` without its low zero limbs. Shifted numbers and powers of ten have many, and they need no arithmetic.
#[inline]
pub fn without_low_zeros(a: &[Limb]) -> &[Limb] {
    &a[a.iter().take_while(|&&limb| limb == 0).count()..]
}

fn row(a: &[Limb], b: Limb) -> BigUint {
    if b == 0 {
        return BigUint::ZERO;
    }
    let (mut product, mut carry) = (Vec::with_capacity(a.len() + 1), 0);
    if a.len() <= 2 * LOOP_LIMBS {
        product.extend(a.iter().map(|&a| step(a, b, &mut carry)));
    } else {
        product.resize(a.len(), 0);
        carry = limbwise::mul_1(&mut product, a, b);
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

/// `a b`, where neither is zero.
fn full(a: &[Limb], b: &[Limb]) -> BigUint {
    let mut product = zeros(a.len() + b.len());
    let (a, b) = (without_low_zeros(a), without_low_zeros(b));
    let skipped = product.len() - a.len() - b.len();
    if a[0] == b[0] && (core::ptr::eq(a, b) || a == b) {
        limbwise::sqr(&mut product[skipped..], a);
    } else {
        limbwise::mul(&mut product[skipped..], a, b);
    }
    BigUint::from_vec(product)
}

impl Operation<BigUint> for Times {
    #[inline]
    fn small(a: &BigUint, b: &BigUint) -> Option<BigUint> {
        let (a, b) = (a.small()?, b.small()?);
        if (a | b) >> 64 == 0 {
            return Some(BigUint::from_small(u128::from(a as Limb) * u128::from(b as Limb)));
        }
        a.checked_mul(b).map(BigUint::from_small)
    }

    fn fresh(a: &BigUint, b: &BigUint) -> BigUint {
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => two_by_two(*a, *b),
            (Large(a), Small([b, 0])) | (Small([b, 0]), Large(a)) => row(a, *b),
            _ => full(a.padded(), b.padded()),
        }
    }

    fn onto_left(a: &mut BigUint, b: &BigUint) {
        match (&mut a.0, &b.0) {
            (Large(product), &Small([b @ 1..=Limb::MAX, 0])) => {
                let mut carry = 0;
                if product.len() <= LOOP_LIMBS {
                    product.iter_mut().for_each(|a| *a = step(*a, b, &mut carry));
                } else {
                    carry = limbwise::mul_1_in_place(product, b, 0);
                }
                if carry != 0 {
                    product.push(carry);
                }
            }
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
        Some(BigInt { magnitude: Times::small(&a.magnitude, &b.magnitude)?, sign: a.sign * b.sign })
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
