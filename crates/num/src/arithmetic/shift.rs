//! Shifts by any primitive.

use crate::{
    BigInt, BigUint, Sign,
    unsigned::{
        Storage::{Large, Small},
        join, zeros,
    },
};
use alloc::{vec, vec::Vec};
use core::{
    iter::repeat_n,
    mem::replace,
    ops::{Shl, ShlAssign, Shr, ShrAssign},
};
use limbwise::Limb;
use num_traits::Zero;

/// Up to this many limbs, a loop in place beats the call of a kernel.
const LOOP_LIMBS: usize = crate::loops::loop_limbs(8, 12);

/// A shift's whole limbs, or as many as `usize` holds, and its bits beyond them.
#[inline]
fn limbs_and_bits(shift: u128) -> (usize, u32) {
    (if shift >> 6 > usize::MAX as u128 { usize::MAX } else { (shift >> 6) as usize }, (shift % 64) as u32)
}

/// The high limb of two, after a shift left by `bits` < 64.
#[inline]
fn funnel_left(high: Limb, low: Limb, bits: u32) -> Limb {
    (((high as u128) << 64 | low as u128) << (bits % 64) >> 64) as Limb
}

/// The low limb of two, after a shift right by `bits` < 64.
#[inline]
fn funnel_right(high: Limb, low: Limb, bits: u32) -> Limb {
    (((high as u128) << 64 | low as u128) >> (bits % 64)) as Limb
}

/// For a result that is large or zero.
fn shifted_left(a: &[Limb], shift: u128) -> BigUint {
    if a.is_empty() {
        return BigUint::ZERO;
    }
    let (limbs, bits) = limbs_and_bits(shift);
    if let (&[low, high], 0) = (a, limbs) {
        return BigUint(Large(vec![low << bits, funnel_left(high, low, bits), funnel_left(0, high, bits)]));
    }
    let len = limbs.saturating_add(a.len());
    let mut r = if cfg!(optimised) { Vec::with_capacity(len.saturating_add(1)) } else { zeros(len) };
    let (mut below, is_short) = (0, a.len() <= LOOP_LIMBS);
    let carry = if cfg!(optimised) && (is_short || bits == 0) {
        r.resize(limbs, 0);
        if is_short {
            r.extend(a.iter().map(|&limb| funnel_left(limb, replace(&mut below, limb), bits)));
        } else {
            r.extend_from_slice(a);
        }
        funnel_left(0, below, bits)
    } else if bits == 0 && a.len() > 2 {
        r[limbs..].copy_from_slice(a);
        0
    } else if is_short {
        let r = r.as_mut_slice();
        each!(i in 0..a.len() => (r[limbs + i], below) = (funnel_left(a[i], below, bits), a[i]));
        funnel_left(0, below, bits)
    } else {
        r.resize(len, 0);
        limbwise::shl(&mut r[limbs..], a, bits)
    };
    if carry != 0 {
        r.push(carry);
    }
    BigUint::from_vec(r)
}

fn shift_left(a: &mut BigUint, shift: u128) {
    let (limbs, bits) = limbs_and_bits(shift);
    match &mut a.0 {
        Large(r) if limbs == 0 || limbs < r.capacity() - r.len() => {
            let carry = if r.len() <= LOOP_LIMBS {
                let top = r.iter_mut().fold(0, |below, r| replace(r, funnel_left(*r, below, bits)));
                funnel_left(0, top, bits)
            } else {
                limbwise::shl_in_place(r, bits)
            };
            if carry != 0 {
                r.push(carry);
            }
            if limbs > 0 {
                r.splice(..0, repeat_n(0, limbs));
            }
        }
        _ => *a = shifted_left(a.limbs(), shift),
    }
}

fn shifted_right(a: &[Limb], shift: u128) -> BigUint {
    let (limbs, bits) = limbs_and_bits(shift);
    match *a.get(limbs..).unwrap_or(&[]) {
        [] => BigUint::ZERO,
        [a0] => (a0 >> bits).into(),
        [a0, a1] => (join([a0, a1]) >> bits).into(),
        ref a @ [.., top] if a.len() <= LOOP_LIMBS => {
            let mut limbs = zeros(a.len());
            let r = limbs.as_mut_slice();
            each!(i in 1..a.len() => r[i - 1] = funnel_right(a[i], a[i - 1], bits));
            r[a.len() - 1] = top >> bits;
            BigUint::from_vec(limbs)
        }
        ref a => BigUint::build(a.len(), |r| _ = limbwise::shr(r, a, bits)),
    }
}

fn shift_right(a: &mut BigUint, shift: u128) {
    let (limbs, bits) = limbs_and_bits(shift);
    match &mut a.0 {
        Large(r) if limbs == 0 && r.len() == 3 && r[2] >> bits == 0 => {
            a.0 = Small([funnel_right(r[1], r[0], bits), funnel_right(r[2], r[1], bits)]);
        }
        Large(r) if limbs <= r.len() / 2 => {
            if limbs > 0 {
                r.drain(..limbs);
            }
            if r.len() <= LOOP_LIMBS {
                r.iter_mut().rfold(0, |above, r| replace(r, funnel_right(above, *r, bits)));
            } else {
                limbwise::shr_in_place(r, bits);
            }
            a.trim();
        }
        _ => *a = shifted_right(a.padded(), shift),
    }
}

/// A shift of `T` in one direction, in the two forms that all others come from.
trait Shift<T> {
    fn fresh(a: &T, shift: u128) -> T;

    fn in_place(a: &mut T, shift: u128);
}

struct Left;
struct Right;

impl Left {
    #[inline]
    fn count(shift: impl TryInto<u128>) -> u128 {
        shift.try_into().unwrap_or_else(|_| panic!("attempt to shift left with negative"))
    }
}

impl Right {
    #[inline]
    fn count(shift: impl TryInto<u128>) -> u128 {
        shift.try_into().unwrap_or_else(|_| panic!("attempt to shift right with negative"))
    }
}

#[inline]
fn small_left(a: &BigUint, shift: u128) -> Option<BigUint> {
    a.small().filter(|&a| shift < 128 && a << shift >> shift == a).map(|a| (a << shift).into())
}

#[inline]
fn small_right(a: &BigUint, shift: u128) -> Option<BigUint> {
    a.small().map(|a| if shift < 128 { a >> shift } else { 0 }.into())
}

impl Shift<BigUint> for Left {
    #[inline]
    fn fresh(a: &BigUint, shift: u128) -> BigUint {
        small_left(a, shift).unwrap_or_else(|| shifted_left(a.limbs(), shift))
    }

    #[inline]
    fn in_place(a: &mut BigUint, shift: u128) {
        match small_left(a, shift) {
            Some(result) => *a = result,
            None => shift_left(a, shift),
        }
    }
}

impl Shift<BigUint> for Right {
    #[inline]
    fn fresh(a: &BigUint, shift: u128) -> BigUint {
        small_right(a, shift).unwrap_or_else(|| shifted_right(a.padded(), shift))
    }

    #[inline]
    fn in_place(a: &mut BigUint, shift: u128) {
        match small_right(a, shift) {
            Some(result) => *a = result,
            None => shift_right(a, shift),
        }
    }
}

impl Shift<BigInt> for Left {
    #[inline]
    fn fresh(a: &BigInt, shift: u128) -> BigInt {
        BigInt { sign: a.sign, magnitude: Left::fresh(&a.magnitude, shift) }
    }

    #[inline]
    fn in_place(a: &mut BigInt, shift: u128) {
        Left::in_place(&mut a.magnitude, shift);
    }
}

/// Whether rounding down makes the magnitude one greater: `a` is negative, and a set bit is shifted out.
#[inline]
fn rounds_away(a: &BigInt, shift: u128) -> bool {
    a.sign == Sign::Minus && a.trailing_zeros().is_some_and(|zeros| shift > zeros.into())
}

impl Shift<BigInt> for Right {
    #[inline]
    fn fresh(a: &BigInt, shift: u128) -> BigInt {
        let mut magnitude = Right::fresh(&a.magnitude, shift);
        if rounds_away(a, shift) {
            magnitude += 1u32;
        }
        BigInt::signed(a.sign, magnitude)
    }

    #[inline]
    fn in_place(a: &mut BigInt, shift: u128) {
        let away = rounds_away(a, shift);
        Right::in_place(&mut a.magnitude, shift);
        if away {
            a.magnitude += 1u32;
        } else if a.magnitude.is_zero() {
            a.sign = Sign::NoSign;
        }
    }
}

macro_rules! forms {
    ($T:ty, $S:ty, $Trait:ident $method:ident, $Assign:ident $assign:ident, |$shift:ident: $P:ty| $value:expr) => {
        impl $Trait<$P> for &$T {
            type Output = $T;

            #[inline]
            fn $method(self, $shift: $P) -> $T {
                <$S>::fresh(self, <$S>::count($value))
            }
        }

        impl $Trait<$P> for $T {
            type Output = $T;

            #[inline]
            fn $method(mut self, $shift: $P) -> $T {
                self.$assign($shift);
                self
            }
        }

        impl $Assign<$P> for $T {
            #[inline]
            fn $assign(&mut self, $shift: $P) {
                <$S>::in_place(self, <$S>::count($value));
            }
        }
    };
    ($T:ty: $($P:ty)*) => {$(
        forms!($T, Left, Shl shl, ShlAssign shl_assign, |shift: $P| shift);
        forms!($T, Left, Shl shl, ShlAssign shl_assign, |shift: &$P| *shift);
        forms!($T, Right, Shr shr, ShrAssign shr_assign, |shift: $P| shift);
        forms!($T, Right, Shr shr, ShrAssign shr_assign, |shift: &$P| *shift);
    )*};
}

forms!(BigUint: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
forms!(BigInt: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
