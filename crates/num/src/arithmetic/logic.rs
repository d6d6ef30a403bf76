//! `&`, `|`, `^` and `!`.
//!
//! In two's complement a negative number is !(magnitude - 1), with ones above that for ever. So each operand is a
//! finite *body* XOR a *fill*, which is all ones for a negative number and zero otherwise.

use super::{operators::Operation, sum::ripple};
use crate::{
    BigInt, BigUint, Sign,
    unsigned::{
        Storage::{Large, Small},
        join, split,
    },
};
use alloc::vec::Vec;
use core::ops::Not;
use limbwise::Limb;

pub struct And;
pub struct Or;
pub struct Xor;

/// A commutative operation on each bit.
pub trait Bitwise {
    fn apply(a: Limb, b: Limb) -> Limb;

    /// Whether the result is settled wherever one operand is `fill`.
    #[inline]
    fn is_absorbed_by(fill: Limb) -> bool {
        Self::apply(fill, 0) == Self::apply(fill, !0)
    }

    #[inline]
    fn apply_to_two([a0, a1]: [Limb; 2], [b0, b1]: [Limb; 2]) -> [Limb; 2] {
        [Self::apply(a0, b0), Self::apply(a1, b1)]
    }
}

impl Bitwise for And {
    #[inline]
    fn apply(a: Limb, b: Limb) -> Limb {
        a & b
    }
}

impl Bitwise for Or {
    #[inline]
    fn apply(a: Limb, b: Limb) -> Limb {
        a | b
    }
}

impl Bitwise for Xor {
    #[inline]
    fn apply(a: Limb, b: Limb) -> Limb {
        a ^ b
    }
}

#[cfg_attr(optimised, inline(always))]
fn unsigned_fresh<B: Bitwise>(a: &[Limb], b: &[Limb]) -> BigUint {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (mut r, other) = match (a, b) {
        (&[a0, a1, ..], &[b0, b1]) if a.len() == 2 || B::is_absorbed_by(0) => {
            return BigUint(Small(B::apply_to_two([a0, a1], [b0, b1])));
        }
        _ if B::is_absorbed_by(0) => (b.to_vec(), a),
        _ => (a.to_vec(), b),
    };
    r.iter_mut().zip(other).for_each(|(r, &other)| *r = B::apply(*r, other));
    BigUint::from_vec(r)
}

#[cfg_attr(optimised, inline(always))]
fn unsigned_in_place<B: Bitwise>(a: &mut BigUint, b: &[Limb]) {
    let Large(r) = &mut a.0 else { return *a = unsigned_fresh::<B>(a.padded(), b) };
    r.iter_mut().zip(b).for_each(|(r, &b)| *r = B::apply(*r, b));
    if B::is_absorbed_by(0) {
        r.truncate(b.len());
    } else if b.len() > r.len() {
        r.extend_from_slice(&b[r.len()..]);
    }
    a.trim();
}

#[inline]
fn fill(a: &BigInt) -> Limb {
    if a.sign == Sign::Minus { !0 } else { 0 }
}

#[inline]
fn signed_small<B: Bitwise>(a: &BigInt, b: &BigInt) -> Option<BigInt> {
    let complement = |a: &BigInt| {
        let magnitude = a.magnitude.small()?;
        Some(split(if a.sign == Sign::Minus { magnitude.wrapping_neg() } else { magnitude }))
    };
    let low = join(B::apply_to_two(complement(a)?, complement(b)?));
    if B::apply(fill(a), fill(b)) == 0 {
        return Some(low.into());
    }
    // With ones above two zero limbs the result is -2^128, which is large.
    (low != 0).then(|| BigInt { sign: Sign::Minus, magnitude: low.wrapping_neg().into() })
}

/// The limbs that the result's body can have.
#[inline]
fn signed_len<B: Bitwise>(a: &BigInt, b: &BigInt) -> usize {
    let limit = |a: &BigInt| if B::is_absorbed_by(fill(a)) { a.magnitude.padded().len() } else { usize::MAX };
    a.magnitude.padded().len().max(b.magnitude.padded().len()).min(limit(a)).min(limit(b))
}

/// The result, where `r` holds the first operand's magnitude, cut or extended to [`signed_len`] limbs.
#[cfg_attr(optimised, inline(always))]
fn signed_onto<B: Bitwise>(mut r: Vec<Limb>, a_fill: Limb, b: &BigInt) -> BigInt {
    let (b_fill, b) = (fill(b), b.magnitude.padded());
    let r_fill = B::apply(a_fill, b_fill);
    if a_fill != 0 {
        decrement(&mut r);
    }
    // The bodies are combined. Above `b` either `r` has ended, or `b`'s fill leaves the body as it is.
    let combine = |r: &mut Limb, b: Limb| *r = B::apply(*r ^ a_fill, b ^ b_fill) ^ r_fill;
    let mut done = 0;
    if b_fill != 0 {
        for (r, &b) in r.iter_mut().zip(b) {
            combine(r, b.wrapping_sub(1));
            done += 1;
            if b != 0 {
                break;
            }
        }
    }
    r[done..].iter_mut().zip(&b[done..]).for_each(|(r, &b)| combine(r, b));
    if r_fill != 0 {
        increment(&mut r);
    }
    BigInt::signed(Sign::minus_if(r_fill != 0), BigUint::from_vec(r))
}

#[inline]
fn decrement(r: &mut [Limb]) {
    ripple(r, &[1], Limb::overflowing_sub);
}

#[inline]
fn increment(r: &mut Vec<Limb>) {
    if ripple(r, &[1], Limb::overflowing_add) {
        r.push(1);
    }
}

#[cfg_attr(optimised, inline(always))]
fn signed_fresh<B: Bitwise>(a: &BigInt, b: &BigInt) -> BigInt {
    if fill(a) | fill(b) == 0 {
        return unsigned_fresh::<B>(a.magnitude.padded(), b.magnitude.padded()).into();
    }
    let (a, b) = if a.magnitude.padded().len() >= b.magnitude.padded().len() { (a, b) } else { (b, a) };
    signed_onto::<B>(a.magnitude.padded()[..signed_len::<B>(a, b)].to_vec(), fill(a), b)
}

#[inline]
fn signed_in_place<B: Bitwise>(a: &mut BigInt, b: &BigInt) {
    if fill(a) | fill(b) == 0 {
        unsigned_in_place::<B>(&mut a.magnitude, b.magnitude.padded());
        return a.set_sign(Sign::Plus);
    }
    let (len, a_fill) = (signed_len::<B>(a, b), fill(a));
    *a = match &mut a.magnitude.0 {
        Large(r) if r.capacity() >= len => {
            r.resize(len, 0);
            signed_onto::<B>(core::mem::take(r), a_fill, b)
        }
        _ => signed_fresh::<B>(a, b),
    };
}

// A blanket `impl` would be compiled in each caller's crate, and unoptimised where that is.
macro_rules! operations {
    ($($B:ident)*) => {$(
        impl Operation<BigUint> for $B {
            #[inline]
            fn small(a: &BigUint, b: &BigUint) -> Option<BigUint> {
                let (Small(a), Small(b)) = (&a.0, &b.0) else { return None };
                Some(BigUint(Small($B::apply_to_two(*a, *b))))
            }

            fn fresh(a: &BigUint, b: &BigUint) -> BigUint {
                unsigned_fresh::<$B>(a.padded(), b.padded())
            }

            fn onto_left(a: &mut BigUint, b: &BigUint) {
                unsigned_in_place::<$B>(a, b.padded());
            }

            #[inline]
            fn onto_right(a: &BigUint, b: &mut BigUint) {
                $B::onto_left(b, a);
            }

            #[inline]
            fn prefers_right(a: &BigUint, b: &BigUint) -> bool {
                !$B::is_absorbed_by(0) && b.capacity() > a.capacity()
            }
        }

        impl Operation<BigInt> for $B {
            #[inline]
            fn small(a: &BigInt, b: &BigInt) -> Option<BigInt> {
                signed_small::<$B>(a, b)
            }

            fn fresh(a: &BigInt, b: &BigInt) -> BigInt {
                signed_fresh::<$B>(a, b)
            }

            fn onto_left(a: &mut BigInt, b: &BigInt) {
                signed_in_place::<$B>(a, b);
            }

            #[inline]
            fn onto_right(a: &BigInt, b: &mut BigInt) {
                $B::onto_left(b, a);
            }

            #[inline]
            fn prefers_right(a: &BigInt, b: &BigInt) -> bool {
                $B::prefers_right(&a.magnitude, &b.magnitude)
            }
        }
    )*};
}

operations!(And Or Xor);

impl Not for BigInt {
    type Output = BigInt;

    #[inline]
    fn not(mut self) -> BigInt {
        if self.sign == Sign::Minus {
            self.magnitude -= 1u32;
            self.set_sign(Sign::Plus);
        } else {
            self.magnitude += 1u32;
            self.sign = Sign::Minus;
        }
        self
    }
}

impl Not for &BigInt {
    type Output = BigInt;

    #[inline]
    fn not(self) -> BigInt {
        let Large(limbs) = &self.magnitude.0 else { return &BigInt::NEG_ONE - self };
        let mut r = limbs.clone();
        if self.sign == Sign::Minus {
            decrement(&mut r);
            return BigInt { sign: Sign::Plus, magnitude: BigUint::from_vec(r) };
        }
        increment(&mut r);
        BigInt { sign: Sign::Minus, magnitude: BigUint(Large(r)) }
    }
}
