//! A quotient of k limbs that is shorter than the divisor, from the top k + 1 limbs of the divisor alone. The other
//! limbs are read once, to take them off the remainder, and nothing long is shifted or copied to scratch.
//!
//! Write D = D1 B^c + D0, where D1 has k + 1 limbs and so is at least B^k. Let Q be the quotient of the dividend by
//! D1 B^c. It is never too small, and below B^k. So Q D0 < B^k B^c <= D: the remainder falls below zero by less than D,
//! and Q is at most one too large.

use super::{WideReciprocal, div_small};
use crate::{
    Backend, Limb,
    Operand::{self, Output},
    rows::{self, passes},
    word::add_carry,
};

/// For k < 8, where D1 fits the registers and Q D0 is a few rows. The remainder goes into the low limbs of `r`.
#[inline(never)]
pub fn then_rows(
    backend: Backend,
    [q, r]: [&mut [Limb]; 2],
    n: Operand,
    d: &[Limb],
    v: Option<&WideReciprocal>,
) {
    let c = d.len() - q.len() - 1;
    // Normalising reads three limbs. With fewer in D1, the reciprocal of the whole divisor is not that of D1.
    div_small(backend, q, &mut r[c..], n.part(c..), &d[c..], v.filter(|_| q.len() >= 2));
    n.part(..c).copy_to(&mut r[..c]);
    let r = &mut r[..d.len()];
    let borrow = subtract_rows(backend, r, q, &d[..c]);
    add_back(backend, [q, r], d, borrow);
}

/// `r -= Q D0`; returns the borrow.
#[inline]
pub(super) fn subtract_rows(backend: Backend, r: &mut [Limb], q: &[Limb], d0: &[Limb]) -> Limb {
    let row = |(j, &limb)| match limb {
        0 => 0,
        1 => passes::sub(backend, &mut r[j..], Output, d0),
        _ => passes::submul(backend, &mut r[j..], d0, limb),
    };
    q.iter().enumerate().map(row).sum()
}

/// Corrects Q and the remainder, if taking Q D0 off that left a borrow.
#[inline]
pub fn add_back(backend: Backend, [q, r]: [&mut [Limb]; 2], d: &[Limb], borrow: Limb) {
    debug_assert!(borrow <= 1);
    if borrow != 0 {
        passes::decrease(q, true);
        add_divisor(backend, r, d);
    }
}

/// `r += d`, which are equally long; returns the carry. A division seldom needs it, so a small build links no kernel for it.
#[inline]
pub(super) fn add_divisor(backend: Backend, r: &mut [Limb], d: &[Limb]) -> Limb {
    if cfg!(feature = "unroll") {
        return rows::add(backend, r, Output, Operand::Limbs(d));
    }
    let mut carry = false;
    for (r, &d) in r.iter_mut().zip(d) {
        (*r, carry) = add_carry(*r, d, carry);
    }
    carry.into()
}
