//! Sums, differences and comparison.

use crate::call::Call;
use crate::operands::Region;
use limbwise::Limb;
use std::ffi::c_int;

#[derive(Clone, Copy)]
enum Sign {
    Plus,
    Minus,
}

use Sign::{Minus, Plus};

/// `r = a ± b`, where `r` is as long as `a`, and `b` no longer. Returns the carry.
///
/// # Safety
/// The limbs exist, those of `a` are initialised, and `r` starts at `a` or is apart from it. It is apart from `b`.
#[inline(always)]
unsafe fn with_slice(sign: Sign, r: Region, a: Region, b: &[Limb]) -> Limb {
    // SAFETY: r is apart from each input that is borrowed beside it, and is borrowed in place only if it is an input.
    unsafe {
        match (sign, r.starts_at(a)) {
            (Plus, false) => limbwise::add(r.output(), a.input(), b),
            (Minus, false) => limbwise::sub(r.output(), a.input(), b),
            (Plus, true) => limbwise::add_in_place(r.in_place(), b),
            (Minus, true) => limbwise::sub_in_place(r.in_place(), b),
        }
    }
}

/// The same for C's operands, where `r` may start at either input or at both.
///
/// # Safety
/// The contract is that of [`limbwise_add`].
#[inline(always)]
unsafe fn sum(
    (call, sign): (Call, Sign),
    rp: *mut Limb,
    (ap, an): (*const Limb, isize),
    (bp, bn): (*const Limb, isize),
) -> Limb {
    let (a, b) = (call.region("ap", ap, an), call.region("bp", bp, bn));
    require!(call, an >= bn, "needs an >= bn, but an = {an}, bn = {bn}");
    let r = call.region("rp", rp, an).at_or_apart_from(a).at_or_apart_from(b);
    if !r.starts_at(b) {
        // SAFETY: the caller vouches for the limbs, and the overlaps were checked.
        return unsafe { with_slice(sign, r, a, b.input()) };
    }
    let (n, above) = (b.len(), a.len() - b.len());
    // SAFETY: the low limbs of r are those of b, and a is borrowed beside them only if it is apart. The high limbs are
    // borrowed after them.
    unsafe {
        let low = r.part(0, n).in_place();
        let carry = match (sign, r.starts_at(a)) {
            (Plus, false) => limbwise::add_in_place(low, a.part(0, n).input()),
            (Minus, false) => limbwise::sub_reversed_in_place(low, a.part(0, n).input()),
            (Plus, true) => limbwise::shl_in_place(low, 1),
            (Minus, true) => limbwise::mul_1_in_place(low, 0, 0),
        };
        if above == 0 { carry } else { with_slice(sign, r.part(n, above), a.part(n, above), &[carry]) }
    }
}

/// The same where `b` is one limb.
///
/// # Safety
/// The contract is that of [`limbwise_add_1`].
#[inline(always)]
unsafe fn with_limb((call, sign): (Call, Sign), rp: *mut Limb, ap: *const Limb, n: isize, b: Limb) -> Limb {
    require!(call, n >= 1, "needs n >= 1, but n = {n}");
    let a = call.region("ap", ap, n);
    // SAFETY: the caller vouches for the limbs, and the overlap is checked.
    unsafe { with_slice(sign, call.region("rp", rp, n).at_or_apart_from(a), a, &[b]) }
}

/// {rp, n} = {ap, n} + {bp, n}. Returns the carry. rp may equal ap, bp or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_add_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe { sum((Call("limbwise_add_n"), Plus), rp, (ap, n), (bp, n)) }
}

/// {rp, n} = {ap, n} - {bp, n}. Returns the borrow. rp may equal ap, bp or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sub_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe { sum((Call("limbwise_sub_n"), Minus), rp, (ap, n), (bp, n)) }
}

/// {rp, an} = {ap, an} + {bp, bn}, for an >= bn. Returns the carry. rp may equal ap, bp or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_add(
    rp: *mut Limb,
    ap: *const Limb,
    an: isize,
    bp: *const Limb,
    bn: isize,
) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe { sum((Call("limbwise_add"), Plus), rp, (ap, an), (bp, bn)) }
}

/// {rp, an} = {ap, an} - {bp, bn}, for an >= bn. Returns the borrow. rp may equal ap, bp or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sub(
    rp: *mut Limb,
    ap: *const Limb,
    an: isize,
    bp: *const Limb,
    bn: isize,
) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe { sum((Call("limbwise_sub"), Minus), rp, (ap, an), (bp, bn)) }
}

/// {rp, n} = {ap, n} + b, for n >= 1. Returns the carry. rp may equal ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_add_1(rp: *mut Limb, ap: *const Limb, n: isize, b: Limb) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe { with_limb((Call("limbwise_add_1"), Plus), rp, ap, n, b) }
}

/// {rp, n} = {ap, n} - b, for n >= 1. Returns the borrow. rp may equal ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sub_1(rp: *mut Limb, ap: *const Limb, n: isize, b: Limb) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe { with_limb((Call("limbwise_sub_1"), Minus), rp, ap, n, b) }
}

/// -1, 0 or 1 as {ap, n} is below, equal to or above {bp, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_cmp(ap: *const Limb, bp: *const Limb, n: isize) -> c_int {
    let call = Call("limbwise_cmp");
    // SAFETY: C vouches for the limbs, and nothing is written.
    unsafe { limbwise::cmp(call.region("ap", ap, n).input(), call.region("bp", bp, n).input()) as c_int }
}
