//! Products. No output may overlap an input.

use crate::region::separate;

/// {rp, an + bn} = {ap, an} * {bp, bn}. Returns the top limb, which may be 0. Either operand may be the longer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul(
    rp: *mut u64,
    ap: *const u64,
    an: isize,
    bp: *const u64,
    bn: isize,
) -> u64 {
    // SAFETY: C vouches for the limbs.
    let (r, [a, b]) = unsafe { separate((rp, an.wrapping_add(bn)), [(ap, an), (bp, bn)]) };
    if std::ptr::eq(a, b) {
        limbwise::sqr(r, a)
    } else {
        limbwise::mul(r, a, b)
    }
    r.last().copied().unwrap_or(0)
}

/// {rp, 2n} = {ap, n} * {bp, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_n(rp: *mut u64, ap: *const u64, bp: *const u64, n: isize) {
    // SAFETY: the contract is the same.
    unsafe { limbwise_mul(rp, ap, n, bp, n) };
}

/// {rp, 2n} = {ap, n} squared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqr(rp: *mut u64, ap: *const u64, n: isize) {
    // SAFETY: the contract is the same.
    unsafe { limbwise_mul(rp, ap, n, ap, n) };
}

/// {rp, n} = {ap, n} * {bp, n} mod B^n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_low_n(rp: *mut u64, ap: *const u64, bp: *const u64, n: isize) {
    // SAFETY: C vouches for the limbs.
    let (r, [a, b]) = unsafe { separate((rp, n), [(ap, n), (bp, n)]) };
    limbwise::mul_low(r, a, b);
}

/// {rp, n} = r, where a b/B^n - n < r <= a b/B^n for a = {ap, n} and b = {bp, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_high_n(rp: *mut u64, ap: *const u64, bp: *const u64, n: isize) {
    // SAFETY: C vouches for the limbs.
    let (r, [a, b]) = unsafe { separate((rp, n), [(ap, n), (bp, n)]) };
    limbwise::mul_high(r, a, b);
}

/// {rp, n} = r, where a^2/B^n - n < r <= a^2/B^n for a = {ap, n}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqr_high(rp: *mut u64, ap: *const u64, n: isize) {
    // SAFETY: C vouches for the limbs.
    let (r, [a]) = unsafe { separate((rp, n), [(ap, n)]) };
    limbwise::sqr_high(r, a);
}

/// {rp, m - n + 3} = the middle product of {xp, m} and {yp, n}, for m >= n >= 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_middle(
    rp: *mut u64,
    xp: *const u64,
    m: isize,
    yp: *const u64,
    n: isize,
) {
    // SAFETY: C vouches for the limbs.
    let (r, [x, y]) = unsafe { separate((rp, m.wrapping_sub(n).wrapping_add(3)), [(xp, m), (yp, n)]) };
    limbwise::mul_middle(r, x, y);
}
