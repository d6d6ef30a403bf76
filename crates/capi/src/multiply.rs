//! Products. No output may overlap an input.

use crate::call::Call;
use crate::operands::separate;
use limbwise::Limb;

/// A full product, or a square if the factors are the same limbs. Returns the top limb.
///
/// # Safety
/// The contract is that of [`limbwise_mul`].
#[inline(always)]
unsafe fn product(call: Call, rp: *mut Limb, ap: *const Limb, an: isize, bp: *const Limb, bn: isize) -> Limb {
    let factors = [call.region("ap", ap, an), call.region("bp", bp, bn)];
    // SAFETY: the caller vouches for the limbs.
    let (r, [a, b]) = unsafe { separate(call.region("rp", rp, an + bn), factors) };
    if std::ptr::eq(a, b) {
        limbwise::sqr(r, a)
    } else {
        limbwise::mul(r, a, b)
    }
    r.last().copied().unwrap_or(0)
}

/// {rp, an + bn} = {ap, an} * {bp, bn}. Returns the top limb, which may be 0. Either operand may be the longer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul(
    rp: *mut Limb,
    ap: *const Limb,
    an: isize,
    bp: *const Limb,
    bn: isize,
) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe { product(Call("limbwise_mul"), rp, ap, an, bp, bn) }
}

/// {rp, 2n} = {ap, n} * {bp, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { product(Call("limbwise_mul_n"), rp, ap, n, bp, n) };
}

/// {rp, 2n} = {ap, n} squared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqr(rp: *mut Limb, ap: *const Limb, n: isize) {
    // SAFETY: C vouches for the limbs.
    unsafe { product(Call("limbwise_sqr"), rp, ap, n, ap, n) };
}

/// {rp, n} = {ap, n} * {bp, n} mod B^n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_low_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    let call = Call("limbwise_mul_low_n");
    let factors = [call.region("ap", ap, n), call.region("bp", bp, n)];
    // SAFETY: C vouches for the limbs.
    let (r, [a, b]) = unsafe { separate(call.region("rp", rp, n), factors) };
    limbwise::mul_low(r, a, b);
}

/// {rp, n} = r, where a b/B^n - n < r <= a b/B^n for a = {ap, n} and b = {bp, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_high_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) {
    let call = Call("limbwise_mul_high_n");
    let factors = [call.region("ap", ap, n), call.region("bp", bp, n)];
    // SAFETY: C vouches for the limbs.
    let (r, [a, b]) = unsafe { separate(call.region("rp", rp, n), factors) };
    limbwise::mul_high(r, a, b);
}

/// {rp, n} = r, where a^2/B^n - n < r <= a^2/B^n for a = {ap, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqr_high(rp: *mut Limb, ap: *const Limb, n: isize) {
    let call = Call("limbwise_sqr_high");
    let a = call.region("ap", ap, n);
    // SAFETY: C vouches for the limbs.
    let (r, [a]) = unsafe { separate(call.region("rp", rp, n), [a]) };
    limbwise::sqr_high(r, a);
}

/// {rp, m - n + 3} = the middle product of {xp, m} and {yp, n}, for m >= n >= 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_middle(
    rp: *mut Limb,
    xp: *const Limb,
    m: isize,
    yp: *const Limb,
    n: isize,
) {
    let call = Call("limbwise_mul_middle");
    require!(call, m >= n && n >= 1, "needs m >= n >= 1, but m = {m}, n = {n}");
    let factors = [call.region("xp", xp, m), call.region("yp", yp, n)];
    // SAFETY: C vouches for the limbs.
    let (r, [x, y]) = unsafe { separate(call.region("rp", rp, m - n + 3), factors) };
    limbwise::mul_middle(r, x, y);
}
