//! `&`, `|`, `^` and `!`.
//!
//! In two's complement a negative number is !(magnitude - 1), with ones above that for ever. So each operand is a
//! finite *body* XOR a *fill*, which is all ones for a negative number and zero otherwise.

use super::{operators::Operation, sum::ripple};
use crate::{
    BigInt, BigUint, Sign,
    unsigned::{
        Storage::{Large, Small},
        join, low_run, split,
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

/// Applies `B` to as many limbs as both have.
#[cfg_attr(optimised, inline(always))]
fn apply_all<B: Bitwise>(r: &mut [Limb], b: &[Limb]) {
    let (len, mut done) = (if r.len() < b.len() { r.len() } else { b.len() }, 0);
    if cfg!(optimised) && len >= 32 {
        // A cache line in each turn, so that the loop's own place in memory does not matter.
        for (r, b) in r.chunks_exact_mut(8).zip(b.chunks_exact(8)) {
            let block: [Limb; 8] = core::array::from_fn(|i| B::apply(r[i], b[i]));
            r.copy_from_slice(&block);
        }
        done = len / 8 * 8;
    }
    each!(i in done..len => r[i] = B::apply(r[i], b[i]));
}

#[cfg_attr(optimised, inline(always))]
fn unsigned_fresh<B: Bitwise>(a: &[Limb], b: &[Limb]) -> BigUint {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut r;
    match (a, b) {
        (&[a0, a1, ..], &[b0, b1]) if a.len() == 2 || B::is_absorbed_by(0) => {
            return BigUint(Small(B::apply_to_two([a0, a1], [b0, b1])));
        }
        _ if cfg!(optimised) && (a.len() == b.len() || B::is_absorbed_by(0)) => {
            r = Vec::with_capacity(b.len());
            r.extend(a.iter().zip(b).map(|(&a, &b)| B::apply(a, b)));
        }
        _ => {
            let (copied, other) = if B::is_absorbed_by(0) { (b, a) } else { (a, b) };
            r = copied.to_vec();
            apply_all::<B>(&mut r, other);
        }
    }
    BigUint::from_vec(r)
}

#[cfg_attr(optimised, inline(always))]
fn unsigned_in_place<B: Bitwise>(a: &mut BigUint, b: &[Limb]) {
    let Large(r) = &mut a.0 else { return *a = unsigned_fresh::<B>(a.padded(), b) };
    // Equal operands cancel. Comparing them takes one pass, and finding the zero afterwards a second.
    if cfg!(optimised) && B::apply(1, 1) == 0 && r.last() == b.last() && r[..] == *b {
        return *a = BigUint::ZERO;
    }
    apply_all::<B>(r, b);
    if B::is_absorbed_by(0) {
        r.truncate(b.len());
    } else if b.len() > r.len() {
        r.extend_from_slice(&b[r.len()..]);
    }
    a.trim();
}

#[inline]
fn fill(a: &BigInt) -> Limb {
    if let Sign::Minus = a.sign { !0 } else { 0 }
}

/// The result, where its body has two limbs at most, and from the low two of each magnitude.
#[inline]
fn signed_two<B: Bitwise>(a: [Limb; 2], a_fill: Limb, b: [Limb; 2], b_fill: Limb) -> Option<BigInt> {
    let a = if a_fill != 0 { split(join(a).wrapping_neg()) } else { a };
    let b = if b_fill != 0 { split(join(b).wrapping_neg()) } else { b };
    match (B::apply_to_two(a, b), B::apply(a_fill, b_fill)) {
        ([0, 0], 0) => Some(BigInt::ZERO),
        (low, 0) => Some(BigInt { sign: Sign::Plus, magnitude: BigUint(Small(low)) }),
        // With ones above two zero limbs the result is -2^128, which is large.
        ([0, 0], _) => None,
        (low, _) => {
            Some(BigInt { sign: Sign::Minus, magnitude: BigUint::from_small(join(low).wrapping_neg()) })
        }
    }
}

#[inline]
fn signed_small<B: Bitwise>(a: &BigInt, b: &BigInt) -> Option<BigInt> {
    // A small mask leaves only the other operand's low limbs.
    let masks = |x| cfg!(optimised) && fill(x) == 0 && B::is_absorbed_by(0);
    let (x, y) = match (&a.magnitude.0, &b.magnitude.0) {
        (&Small(x), &Small(y)) => (x, y),
        (Large(x), &Small(y)) if masks(b) => (*x.first_chunk()?, y),
        (&Small(x), Large(y)) if masks(a) => (x, *y.first_chunk()?),
        _ => return None,
    };
    signed_two::<B>(x, fill(a), y, fill(b))
}

/// The limbs that the result's body can have, from those of the operands and their fills.
#[inline]
fn signed_len<B: Bitwise>(a: usize, a_fill: Limb, b: usize, b_fill: Limb) -> usize {
    let (shorter, fill, longer) = if a < b { (a, a_fill, b) } else { (b, b_fill, a) };
    if B::is_absorbed_by(fill) { shorter } else { longer }
}

/// The result, where `r` holds the first operand's magnitude, cut or extended to [`signed_len`] limbs.
#[cfg_attr(optimised, inline(always))]
fn signed_onto<B: Bitwise>(mut limbs: Vec<Limb>, a_fill: Limb, mut b: &[Limb], b_fill: Limb) -> BigInt {
    let (mut r, r_fill) = (limbs.as_mut_slice(), B::apply(a_fill, b_fill));
    let is_masked = B::is_absorbed_by(0) && b_fill == 0;
    if r[0] == 0 && (is_masked || b[0] == 0) {
        // Where both operands start with zeros, so does the result, with either sign. Under a mask one is enough.
        let zeros = low_run(&r[..r.len() - 1], 0).min(if is_masked { b.len() } else { low_run(b, 0) });
        (r, b) = (&mut r[zeros..], &b[zeros..]);
    }
    if a_fill != 0 {
        ripple::<true>(r, &[1]);
    }
    // The bodies are combined. Above `b` either `r` has ended, or `b`'s fill leaves the body as it is.
    let (len, mut done, mut borrows) = (if r.len() < b.len() { r.len() } else { b.len() }, 0, b_fill != 0);
    while borrows && done < len {
        r[done] = B::apply(r[done] ^ a_fill, b[done].wrapping_neg()) ^ r_fill;
        (borrows, done) = (b[done] == 0, done + 1);
    }
    each!(i in done..len => r[i] = B::apply(r[i] ^ a_fill, b[i] ^ b_fill) ^ r_fill);
    if r_fill == 0 {
        return BigInt::signed(Sign::Plus, BigUint::from_vec(limbs));
    }
    if ripple::<false>(r, &[1]) {
        limbs.push(1);
    }
    BigInt { sign: Sign::Minus, magnitude: BigUint::from_vec(limbs) }
}

#[cfg_attr(optimised, inline(always))]
fn signed_fresh<B: Bitwise>(a: &BigInt, b: &BigInt) -> BigInt {
    let (x, y) = ((a.magnitude.padded(), fill(a)), (b.magnitude.padded(), fill(b)));
    if x.1 | y.1 == 0 {
        return BigInt::signed(Sign::Plus, unsigned_fresh::<B>(x.0, y.0));
    }
    let ((a, a_fill), (b, b_fill)) = if x.0.len() >= y.0.len() { (x, y) } else { (y, x) };
    let len = signed_len::<B>(a.len(), a_fill, b.len(), b_fill);
    if len == 2 {
        if let Some(result) = signed_two::<B>([a[0], a[1]], a_fill, [b[0], b[1]], b_fill) {
            return result;
        }
    }
    signed_onto::<B>(a[..len].to_vec(), a_fill, b, b_fill)
}

#[inline]
fn signed_in_place<B: Bitwise>(a: &mut BigInt, b: &BigInt) {
    if fill(a) | fill(b) == 0 {
        unsigned_in_place::<B>(&mut a.magnitude, b.magnitude.padded());
        return a.set_sign(Sign::Plus);
    }
    let (a_fill, limbs) = (fill(a), b.magnitude.padded());
    let len = signed_len::<B>(a.magnitude.padded().len(), a_fill, limbs.len(), fill(b));
    *a = match &mut a.magnitude.0 {
        Large(r) if r.capacity() >= len => {
            r.resize(len, 0);
            signed_onto::<B>(core::mem::take(r), a_fill, limbs, fill(b))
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
            ripple::<true>(&mut r, &[1]);
            return BigInt { sign: Sign::Plus, magnitude: BigUint::from_vec(r) };
        }
        if ripple::<false>(&mut r, &[1]) {
            r.push(1);
        }
        BigInt { sign: Sign::Minus, magnitude: BigUint(Large(r)) }
    }
}
