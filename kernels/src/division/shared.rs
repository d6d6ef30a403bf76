//! Schoolbook division on the rows of `product/shared.rs`. The plan and its bounds are those of
//! `asm/x86_64/division/div_medium.S`, steps 5 and 6.
//!
//! The scalar multiplier takes the top three columns of a row and the next estimate, while NEON takes the rest. LLVM chains
//! no subtractions on aarch64, so a row adds q times the complement of D, and q. For n limbs that gives X - q D + q B^n.

#![forbid(unsafe_code)]

use super::{WideReciprocal, normalised_top};
use crate::{
    Limb,
    Operand::{self, Limbs},
    assembly::sizes::{MEDIUM_DIVISOR_LIMBS, MEDIUM_TOTAL_LIMBS},
    backend::Native,
    product::shared::Shared,
    rarely,
    rows::assembly::{shl, shr},
    scratch::on_unzeroed_stack,
    word::{add_carry, funnel, join, split, wide},
};

/// The rows, if they are the fastest for a quotient of `qn` limbs and a divisor of `dn`. Each column beyond five gains a
/// little in each row, and eight such gains repay the copies.
#[cfg_attr(optimised, inline(always))]
pub fn of(cpu: Native, qn: usize, dn: usize) -> Option<Shared> {
    let fits = || (6..=MEDIUM_DIVISOR_LIMBS).contains(&dn) && qn <= MEDIUM_TOTAL_LIMBS - dn;
    Shared::of(cpu).filter(|_| fits() && qn * (dn - 5) >= 8)
}

/// [`Medium::div_rem`](super::Medium::div_rem), for a shape that [`of`] takes.
#[inline(never)]
pub fn div_rem(
    (cpu, shared): (Native, Shared),
    [q, r]: [&mut [Limb]; 2],
    u: Operand,
    d: &[Limb],
    v: Option<&WideReciprocal>,
) {
    let (n, len, (shift, (d1, d0))) = (d.len(), u.len(r), normalised_top(d));
    let v = v.copied().unwrap_or_else(|| WideReciprocal::new(d1, d0));
    on_unzeroed_stack::<{ MEDIUM_TOTAL_LIMBS + MEDIUM_DIVISOR_LIMBS }, _>(n + len + 1, |stack| {
        let (complement, x) = stack.split_at_mut(n);
        shl(cpu, complement, Limbs(d), shift);
        shl(cpu, &mut x[..len], Limbs(u.or(r)), shift);
        x[len] = funnel(0, u.or(r)[len - 1], shift);
        complement.iter_mut().for_each(|limb| *limb = !*limb);
        divide(shared, q, x, complement, v);
        shr(cpu, &mut r[..n], Limbs(&x[..n]), shift);
    });
}

/// [`schoolbook`](super::schoolbook), for a shape that [`of`] takes.
#[inline(never)]
pub fn in_place(cpu: Shared, q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    let v = WideReciprocal::new(d[d.len() - 1], d[d.len() - 2]);
    on_unzeroed_stack::<MEDIUM_DIVISOR_LIMBS, _>(d.len(), |complement| {
        complement.iter_mut().zip(d).for_each(|(complement, limb)| *complement = !limb);
        divide(cpu, q, u, complement, v);
    });
}

/// Divides `u`, whose top is below the normalised D, in place. <u1, u0, um> are the top three limbs of the remainder.
#[inline(never)]
fn divide(cpu: Shared, q: &mut [Limb], u: &mut [Limb], complement: &[Limb], v: WideReciprocal) {
    let (n, (rest, &top)) =
        (complement.len(), complement.split_last_chunk::<3>().expect("D has three limbs"));
    let three = |x: &[Limb]| *x.last_chunk::<3>().expect("so has the remainder");
    // It wraps only on an early input that the rare branch replaces.
    let estimate = |u1, u0| {
        let terms = [wide(u0, v.v1) >> 64, wide(u1, v.v0) >> 64, wide(u1, v.v1)];
        split(terms.into_iter().fold(join((u1, u0)), u128::wrapping_add)).0
    };
    let (mut rows, d_top, [mut um, mut u0, mut u1]) = (q.len(), !top[2], three(u));
    assert!(rows >= 1 && u.len() == rows + n);
    if u1 == 0 && u0 < d_top {
        rows -= 1;
        (q[rows], [um, u0, u1]) = (0, three(&u[..rows + n]));
    }
    let mut next = estimate(u1, u0);
    for (i, q) in q[..rows].iter_mut().enumerate().rev() {
        let (x, digit) = (&mut u[i..][..n], next);
        let mut window = [x[n - 3], um, u0];
        um = cpu.row_with(digit, &top, 0..0).add_to(&mut window, 0);
        let over = u1.wrapping_add(window[2]).wrapping_sub(digit);
        (*q, next) = (digit, estimate(window[1], window[0]));
        let mut carry;
        (um, carry) = um.overflowing_add(cpu.pass(&mut x[..n - 3], Some(rest), digit, digit, 4));
        (u0, carry) = add_carry(window[0], 0, carry);
        (u1, carry) = add_carry(window[1], 0, carry);
        if carry || over != 0 || u1 >= d_top {
            rarely();
            x[n - 3..].copy_from_slice(&[um, u0, u1]);
            *q += Limb::from(reduce(x, over.wrapping_add(carry.into()), complement));
            [um, u0, u1] = three(x);
            next = estimate(u1, u0);
        }
    }
    u[n - 3..n].copy_from_slice(&[um, u0, u1]);
}

/// Takes D off the remainder `x`, which has the limb `over` above it, if that fits. Returns whether it does.
#[cold]
fn reduce(x: &mut [Limb], over: Limb, complement: &[Limb]) -> bool {
    let fits = over != 0 || x.iter().rev().copied().ge(complement.iter().rev().map(|limb| !limb));
    let mut carry = true;
    for (x, &limb) in x.iter_mut().zip(complement).filter(|_| fits) {
        (*x, carry) = add_carry(*x, limb, carry);
    }
    fits
}
