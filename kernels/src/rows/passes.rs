//! Linear passes on operands of unequal length.

#![forbid(unsafe_code)]

use crate::{
    Backend, Limb,
    Operand::{self, Limbs, Output},
    rows,
};
use core::cmp::Ordering;

/// `a` without its leading zero limbs.
#[inline]
pub const fn significant(mut a: &[Limb]) -> &[Limb] {
    while let [rest @ .., 0] = a {
        a = rest;
    }
    a
}

/// The zero limbs at the bottom of `a`.
#[inline]
pub fn low_zeros(a: &[Limb]) -> usize {
    #[inline(never)]
    fn by_blocks(a: &[Limb]) -> usize {
        let blocks =
            a.chunks_exact(8).take_while(|block| block.iter().fold(0, |any, limb| any | limb) == 0).count();
        8 * blocks + a[8 * blocks..].iter().take_while(|&&limb| limb == 0).count()
    }
    match *a {
        [] | [1..=Limb::MAX, ..] => 0,
        [_, 1..=Limb::MAX, ..] => 1,
        _ => by_blocks(a),
    }
}

/// Compares numbers of the same length.
#[inline]
pub fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    #[cold]
    fn limb_by_limb(mut a: &[Limb], b: &[Limb]) -> Ordering {
        let mut b = &b[..a.len()];
        while let (Some((a_rest, x)), Some((b_rest, y))) =
            (a.split_last_chunk::<4>(), b.split_last_chunk::<4>())
        {
            if (0..4).fold(0, |any, i| any | x[i] ^ y[i]) != 0 {
                break;
            }
            (a, b) = (a_rest, b_rest);
        }
        a.iter().zip(b).rfind(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| a.cmp(b))
    }
    match (a.last(), b.last()) {
        (Some(a), Some(b)) if a != b => a.cmp(b),
        _ => limb_by_limb(a, b),
    }
}

/// Zeroes `r`, without calling `memset` for the common empty slice.
#[inline]
pub fn clear(r: &mut [Limb]) {
    #[inline(never)]
    fn fill(r: &mut [Limb]) {
        r.fill(0);
    }
    match r {
        [] => {}
        [limb] => *limb = 0,
        _ => fill(r),
    }
}

/// `r = a`, cut or extended with zeros.
#[inline]
pub fn assign(r: &mut [Limb], a: &[Limb]) {
    let (low, high) = r.split_at_mut(a.len().min(r.len()));
    low.copy_from_slice(&a[..low.len()]);
    clear(high);
}

/// The loop stays out of line: a carry seldom passes the first limb, and its set-up would cost every caller.
#[cfg_attr(optimised, inline(always))]
fn ripple(r: &mut [Limb], limb: Limb, operation: impl Fn(Limb, Limb) -> (Limb, bool)) -> Limb {
    #[cold]
    #[inline(never)]
    fn onwards(r: &mut [Limb], operation: impl Fn(Limb, Limb) -> (Limb, bool)) -> Limb {
        let passes_on = |r: &mut Limb| {
            let overflow;
            (*r, overflow) = operation(*r, 1);
            overflow
        };
        r.iter_mut().all(passes_on).into()
    }
    let [first, rest @ ..] = r else { return limb };
    let overflow;
    (*first, overflow) = operation(*first, limb);
    if overflow { onwards(rest, operation) } else { 0 }
}

/// `r += limb`; returns the carry.
#[inline]
pub fn increase(r: &mut [Limb], limb: impl Into<Limb>) -> Limb {
    ripple(r, limb.into(), Limb::overflowing_add)
}

/// `r -= limb`; returns the borrow.
#[inline]
pub fn decrease(r: &mut [Limb], limb: impl Into<Limb>) -> Limb {
    ripple(r, limb.into(), Limb::overflowing_sub)
}

/// Applies `limb` to `a`, and copies the limbs that its carry does not reach.
#[cfg_attr(optimised, inline(always))]
fn carry_over(
    r: &mut [Limb],
    a: Operand,
    limb: Limb,
    operation: impl Fn(Limb, Limb) -> (Limb, bool),
) -> Limb {
    #[inline(never)]
    fn apart(
        r: &mut [Limb],
        a: &[Limb],
        mut carry: Limb,
        operation: impl Fn(Limb, Limb) -> (Limb, bool),
    ) -> Limb {
        let (a, mut done) = (&a[..r.len()], 0);
        for (r, &a) in r.iter_mut().zip(a) {
            let overflow;
            (*r, overflow) = operation(a, carry);
            (done, carry) = (done + 1, 1);
            if !overflow {
                carry = 0;
                break;
            }
        }
        match (&mut r[done..], &a[done..]) {
            // A few limbs cost less than a call to copy them.
            (r @ ([_] | [_, _] | [_, _, _]), a) => {
                [0, r.len() / 2, r.len() - 1].into_iter().for_each(|i| r[i] = a[i])
            }
            ([], _) => {}
            (r, a) => r.copy_from_slice(a),
        }
        carry
    }
    match (a, &mut *r) {
        (Output, _) | (_, []) => ripple(r, limb, operation),
        (Limbs(&[a]), [r]) => {
            let overflow;
            (*r, overflow) = operation(a, limb);
            overflow.into()
        }
        (Limbs(a), _) => apart(r, a, limb, operation),
    }
}

/// `r = a + limb`; returns the carry.
#[cfg_attr(optimised, inline(always))]
pub fn add_1(r: &mut [Limb], a: Operand, limb: Limb) -> Limb {
    carry_over(r, a, limb, Limb::overflowing_add)
}

/// `r = a - limb`; returns the borrow.
#[cfg_attr(optimised, inline(always))]
pub fn sub_1(r: &mut [Limb], a: Operand, limb: Limb) -> Limb {
    carry_over(r, a, limb, Limb::overflowing_sub)
}

/// `r = a + b`, where `b` may be shorter; returns the carry.
#[cfg_attr(optimised, inline(always))]
pub fn add(backend: Backend, r: &mut [Limb], a: Operand, b: &[Limb]) -> Limb {
    let (low, high) = r.split_at_mut(b.len());
    add_1(high, a.part(b.len()..), rows::add(backend, low, a.part(..b.len()), Limbs(b)))
}

/// `r = a - b`, where `b` may be shorter; returns the borrow.
#[cfg_attr(optimised, inline(always))]
pub fn sub(backend: Backend, r: &mut [Limb], a: Operand, b: &[Limb]) -> Limb {
    let (low, high) = r.split_at_mut(b.len());
    sub_1(high, a.part(b.len()..), rows::sub(backend, low, a.part(..b.len()), Limbs(b)))
}

/// `r += a * b`, where `a` may be shorter; returns the carry.
#[inline]
pub fn addmul(backend: Backend, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    let (low, high) = r.split_at_mut(a.len());
    increase(high, rows::addmul_1(backend, low, a, b, 0))
}

/// `r -= a * b`, where `a` may be shorter; returns the borrow.
#[inline]
pub fn submul(backend: Backend, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    let (low, high) = r.split_at_mut(a.len());
    decrease(high, rows::submul_1(backend, low, a, b, 0))
}

/// Subtracts `d` from `u`, of the same length, unless `u` is smaller; returns how often it did.
#[inline]
pub fn reduce_once(backend: Backend, u: &mut [Limb], d: &[Limb]) -> Limb {
    let reduces = compare(u, d).is_ge();
    if reduces {
        rows::sub(backend, u, Output, Limbs(d));
    }
    Limb::from(reduces)
}

/// The first `len` limbs of `output`, with the others zeroed.
#[inline]
pub fn fit(output: &mut [Limb], len: usize) -> &mut [Limb] {
    let (used, spare) = output.split_at_mut(len);
    clear(spare);
    used
}
