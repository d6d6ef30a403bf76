//! Sums and shifts so short that a call would cost as much as the work. They are the same on every backend.
//!
//! Where the caller's lengths are constants, each loop unrolls into one chain of additions with carry.

#![forbid(unsafe_code)]

use crate::{
    Limb, Operand,
    word::{add_carry, sub_borrow},
};

/// Whether a sum or difference of `len` limbs is done here: the shortest, and the widths of 256 and 512 bits. Each length
/// costs code at every call that does not know it.
#[cfg_attr(optimised, inline(always))]
pub fn takes_sum(len: usize, subtracts: bool) -> bool {
    // LLVM chains no subtractions on aarch64, so there a call soon costs less.
    if subtracts && cfg!(all(assembly, target_arch = "aarch64")) {
        return len <= 2;
    }
    len <= 4 || len == 8
}

#[cfg_attr(optimised, inline(always))]
fn chain(
    r: &mut [Limb],
    a: Operand,
    b: &[Limb],
    step: impl Fn(Limb, Limb, bool) -> (Limb, bool) + Copy,
) -> Limb {
    // Each arm knows its length, or a bound on it, and is unrolled.
    match r.len() {
        8 => steps(&mut r[..8], a, b, step),
        4 => steps(&mut r[..4], a, b, step),
        len => steps(&mut r[..len.min(3)], a, b, step),
    }
}

#[cfg_attr(optimised, inline(always))]
fn steps(r: &mut [Limb], a: Operand, b: &[Limb], step: impl Fn(Limb, Limb, bool) -> (Limb, bool)) -> Limb {
    let (a, b, mut carry) = (a.part(..r.len()), &b[..r.len()], false);
    for i in 0..r.len() {
        (r[i], carry) = step(a.or(r)[i], b[i], carry);
    }
    carry.into()
}

/// `r = a + b`, where all three have one length that [`takes_sum`]; returns the carry.
#[cfg_attr(optimised, inline(always))]
pub fn add(r: &mut [Limb], a: Operand, b: &[Limb]) -> Limb {
    chain(r, a, b, add_carry)
}

/// `r = a - b`, likewise; returns the borrow.
#[cfg_attr(optimised, inline(always))]
pub fn sub(r: &mut [Limb], a: Operand, b: &[Limb]) -> Limb {
    chain(r, a, b, sub_borrow)
}

/// The longest operands of [`shl`] and [`shr`].
pub const SHIFT_LIMBS: usize = 4;

/// `r = a << bits`, for `bits < 64`; returns the bits shifted out, in the low end of a limb.
#[cfg_attr(optimised, inline(always))]
pub fn shl(r: &mut [Limb], a: Operand, bits: u32) -> Limb {
    // One rotation gives both parts of a limb, and needs only one count.
    let (a, kept, mut out) = (a.part(..r.len()), Limb::MAX << bits, 0);
    for i in 0..r.len().min(SHIFT_LIMBS) {
        let turned = a.or(r)[i].rotate_left(bits);
        (r[i], out) = (turned & kept | out, turned & !kept);
    }
    out
}

/// `r = a >> bits` likewise; returns the bits shifted out, in the high end of a limb.
#[cfg_attr(optimised, inline(always))]
pub fn shr(r: &mut [Limb], a: Operand, bits: u32) -> Limb {
    let (a, kept, mut out) = (a.part(..r.len()), Limb::MAX >> bits, 0);
    for i in (0..r.len().min(SHIFT_LIMBS)).rev() {
        let turned = a.or(r)[i].rotate_right(bits);
        (r[i], out) = (turned & kept | out, turned & !kept);
    }
    out
}
