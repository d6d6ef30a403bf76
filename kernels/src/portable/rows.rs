//! Linear passes.

use super::{add_carry, sub_borrow};
use crate::{
    Limb,
    Operand::{self, Limbs, Output},
    word::{split, wide},
};

/// Sets each `r[i]` to `step(r[i], a[i], b[i])`, upwards, four limbs to a loop iteration.
#[inline(always)]
fn pass(r: &mut [Limb], a: Operand, b: Operand, mut step: impl FnMut(Limb, Limb, Limb) -> Limb) {
    let n = r.len();
    let (a, b) = (a.part(..n), b.part(..n));
    let mut limb = |r: &mut [Limb], i: usize| r[i] = step(r[i], a.or(r)[i], b.or(r)[i]);
    for block in 0..n / 4 {
        for i in 0..4 {
            limb(r, 4 * block + i);
        }
    }
    for i in n & !3..n {
        limb(r, i);
    }
}

/// Expands its body once for each form of the operand, so that no loop tests the form.
macro_rules! specialise {
    ($operand:ident, $body:expr) => {
        match $operand {
            Limbs(_) => $body,
            Output => $body,
        }
    };
}

#[inline(never)]
pub fn mul_1(r: &mut [Limb], a: Operand, b: Limb, mut carry: Limb) -> Limb {
    let mut step = |_, a, _| {
        let low;
        (carry, low) = split(wide(a, b) + u128::from(carry));
        low
    };
    specialise!(a, pass(r, a, Output, &mut step));
    carry
}

#[inline(never)]
pub fn addmul_1(r: &mut [Limb], a: &[Limb], b: Limb, mut carry: Limb) -> Limb {
    pass(r, Limbs(a), Output, |r, a, _| {
        // The carry joins last, which keeps the chain from limb to limb at two additions.
        let (high, low) = split(wide(a, b) + u128::from(r));
        let (low, overflow) = low.overflowing_add(carry);
        carry = high.wrapping_add(Limb::from(overflow));
        low
    });
    carry
}

#[inline(never)]
pub fn submul_1(r: &mut [Limb], a: &[Limb], b: Limb, mut borrow: Limb) -> Limb {
    pass(r, Limbs(a), Output, |r, a, _| {
        let (high, low) = split(wide(a, b));
        let (r, first) = r.overflowing_sub(low);
        let (r, second) = r.overflowing_sub(borrow);
        borrow = high.wrapping_add(Limb::from(first)).wrapping_add(Limb::from(second));
        r
    });
    borrow
}

#[inline(always)]
fn chain(
    r: &mut [Limb],
    a: Operand,
    b: Operand,
    operation: impl Fn(Limb, Limb, bool) -> (Limb, bool),
) -> Limb {
    let mut carry = false;
    let mut step = |_, a, b| {
        let limb;
        (limb, carry) = operation(a, b, carry);
        limb
    };
    specialise!(a, specialise!(b, pass(r, a, b, &mut step)));
    carry.into()
}

#[inline(never)]
pub fn add(r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    chain(r, a, b, add_carry)
}

#[inline(never)]
pub fn sub(r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    chain(r, a, b, sub_borrow)
}

// The shifts have no carried variable, so that they vectorise.

#[inline(never)]
pub fn shl(r: &mut [Limb], a: Operand, bits: u32) {
    let (a, bits) = (a.part(..r.len()), bits % 64);
    if bits == 0 || r.is_empty() {
        return copy(r, a);
    }
    specialise!(a, {
        for i in (1..r.len()).rev() {
            r[i] = a.or(r)[i] << bits | a.or(r)[i - 1] >> (64 - bits);
        }
    });
    r[0] = a.or(r)[0] << bits;
}

#[inline(never)]
pub fn shr(r: &mut [Limb], a: Operand, bits: u32) {
    let (a, bits) = (a.part(..r.len()), bits % 64);
    if bits == 0 || r.is_empty() {
        return copy(r, a);
    }
    let top = r.len() - 1;
    specialise!(a, {
        for i in 0..top {
            r[i] = a.or(r)[i] >> bits | a.or(r)[i + 1] << (64 - bits);
        }
    });
    r[top] = a.or(r)[top] >> bits;
}

fn copy(r: &mut [Limb], a: Operand) {
    if let Limbs(a) = a {
        r.copy_from_slice(a);
    }
}
