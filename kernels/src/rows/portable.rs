//! The passes in safe Rust.

#![forbid(unsafe_code)]

#[cfg(narrow)]
pub use crate::narrow::halves::{addmul_1, mul_1, submul_1};
#[cfg(not(narrow))]
use crate::word::{split, wide};
use crate::{
    Limb,
    Operand::{self, Limbs, Output},
    word::{add_carry, sub_borrow},
};

/// Sets each `r[i]` to `step(r[i], inputs[..][i], carry)`, upwards, four limbs to a loop iteration.
#[cfg_attr(optimised, inline(always))]
fn pass<const K: usize, C>(
    mut r: &mut [Limb],
    mut inputs: [&[Limb]; K],
    mut carry: C,
    step: impl Fn(Limb, [Limb; K], C) -> (Limb, C),
) -> C {
    #[cfg_attr(optimised, inline(always))]
    fn column<const K: usize>(inputs: [&[Limb]; K], i: usize) -> [Limb; K] {
        let mut limbs = [0; K];
        for k in 0..K {
            limbs[k] = inputs[k][i];
        }
        limbs
    }

    for input in &mut inputs {
        *input = &input[..r.len()];
    }
    while r.len() >= 4 {
        for (i, r) in r[..4].iter_mut().enumerate() {
            (*r, carry) = step(*r, column(inputs, i), carry);
        }
        r = &mut r[4..];
        for input in &mut inputs {
            *input = &input[4..];
        }
    }
    for (i, r) in r.iter_mut().enumerate() {
        (*r, carry) = step(*r, column(inputs, i), carry);
    }
    carry
}

/// The low and the high limb of `a * b + c + d`, which cannot overflow.
#[cfg(not(narrow))]
#[cfg_attr(optimised, inline(always))]
fn multiply_add(a: Limb, b: Limb, c: Limb, d: Limb) -> (Limb, Limb) {
    let (high, low) = split(wide(a, b) + u128::from(c) + u128::from(d));
    (low, high)
}

#[cfg(not(narrow))]
#[inline(never)]
pub fn mul_1(r: &mut [Limb], a: Operand, b: Limb, carry: Limb) -> Limb {
    match a {
        Limbs(a) => pass(r, [a], carry, |_, [a], carry| multiply_add(a, b, 0, carry)),
        Output => pass(r, [], carry, |r, [], carry| multiply_add(r, b, 0, carry)),
    }
}

#[cfg(not(narrow))]
#[inline(never)]
pub fn addmul_1(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    pass(r, [a], carry, |r, [a], carry| multiply_add(a, b, r, carry))
}

#[cfg(not(narrow))]
#[inline(never)]
pub fn submul_1(r: &mut [Limb], a: &[Limb], b: Limb, borrow: Limb) -> Limb {
    pass(r, [a], borrow, |r, [a], borrow| {
        // The borrow comes last, so that only two operations wait for the limb before.
        let (high, low) = split(wide(a, b));
        let (r, first) = r.overflowing_sub(low);
        let (r, second) = r.overflowing_sub(borrow);
        (r, high.wrapping_add(first.into()).wrapping_add(second.into()))
    })
}

#[cfg_attr(optimised, inline(always))]
fn chain(
    r: &mut [Limb],
    a: Operand,
    b: Operand,
    operation: impl Fn(Limb, Limb, bool) -> (Limb, bool),
) -> Limb {
    Limb::from(match (a, b) {
        (Limbs(a), Limbs(b)) => pass(r, [a, b], false, |_, [a, b], carry| operation(a, b, carry)),
        (Limbs(a), Output) => pass(r, [a], false, |r, [a], carry| operation(a, r, carry)),
        (Output, Limbs(b)) => pass(r, [b], false, |r, [b], carry| operation(r, b, carry)),
        (Output, Output) => pass(r, [], false, |r, [], carry| operation(r, r, carry)),
    })
}

#[inline(never)]
pub fn add(r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    chain(r, a, b, add_carry)
}

#[inline(never)]
pub fn sub(r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    chain(r, a, b, sub_borrow)
}

// The shifts carry no variable from limb to limb, so that they vectorise.

#[inline(never)]
pub fn shl(r: &mut [Limb], a: Operand, bits: u32) {
    let bits = bits % 64;
    if bits == 0 || r.is_empty() {
        return a.copy_to(r);
    }
    let funnel = |high: Limb, low: Limb| high << bits | low >> (64 - bits);
    match a {
        Limbs(a) => {
            r[1..].iter_mut().zip(a[1..].iter().zip(a)).for_each(|(r, (&high, &low))| *r = funnel(high, low))
        }
        Output => (1..r.len()).rev().for_each(|i| r[i] = funnel(r[i], r[i - 1])),
    }
    r[0] = a.or(r)[0] << bits;
}

#[inline(never)]
pub fn shr(r: &mut [Limb], a: Operand, bits: u32) {
    let bits = bits % 64;
    if bits == 0 || r.is_empty() {
        return a.copy_to(r);
    }
    let (top, funnel) = (r.len() - 1, |high: Limb, low: Limb| low >> bits | high << (64 - bits));
    match a {
        Limbs(a) => {
            r.iter_mut().zip(a[1..].iter().zip(a)).for_each(|(r, (&high, &low))| *r = funnel(high, low))
        }
        Output => (0..top).for_each(|i| r[i] = funnel(r[i + 1], r[i])),
    }
    r[top] = a.or(r)[top] >> bits;
}
