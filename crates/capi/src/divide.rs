//! Divisions.

use crate::call::Call;
use crate::region::{Region, separate};
use limbwise::Limb;
use std::ffi::c_int;

fn is_zero(x: &[Limb]) -> bool {
    x.iter().rev().all(|&limb| limb == 0)
}

/// The quotient, dividend and divisor of a division that has GMP's preconditions.
///
/// # Safety
/// The divisor's limbs exist and are initialised.
#[inline(always)]
unsafe fn operands(
    call: Call,
    qp: *mut Limb,
    (np, nn): (*const Limb, isize),
    (dp, dn): (*const Limb, isize),
) -> [Region; 3] {
    require!(call, nn >= dn && dn >= 1, "needs nn >= dn >= 1, but nn = {nn}, dn = {dn}");
    let (n, d) = (call.region("np", np, nn), call.region("dp", dp, dn));
    // SAFETY: the caller vouches for the limbs, and no output is borrowed yet.
    let divisor = unsafe { d.input() };
    require!(
        call,
        divisor.last() != Some(&0),
        "{}",
        if is_zero(divisor) { "division by zero" } else { "the top limb of the divisor is zero" }
    );
    [call.region("qp", qp, nn - dn + 1), n, d]
}

/// {qp, nn - dn + 1} and {rp, dn} = the quotient and remainder of {np, nn} by {dp, dn}. Needs nn >= dn >= 1, a top
/// divisor limb that is not zero, and qxn = 0. rp may equal np.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_tdiv_qr(
    qp: *mut Limb,
    rp: *mut Limb,
    qxn: isize,
    np: *const Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) {
    let call = Call("limbwise_tdiv_qr");
    require!(call, qxn == 0, "qxn must be 0, but is {qxn}");
    // SAFETY: C vouches for the limbs.
    let [q, n, d] = unsafe { operands(call, qp, (np, nn), (dp, dn)) };
    let r = call.region("rp", rp, dn).apart_from(d);
    q.apart_from(n).apart_from(d).apart_from(r);
    call.may_allocate(n.len() + d.len());
    if r.starts_at(n) {
        // SAFETY: C vouches for the limbs, and q and d overlap nothing that is written.
        return unsafe { remainder_over_dividend(call, q.output(), n, d.input()) };
    }
    r.apart_from(n);
    // SAFETY: C vouches for the limbs, and neither output overlaps another operand.
    unsafe { limbwise::div_rem(q.output(), r.output(), n.input(), d.input()) }
}

/// Divides, and stores the remainder in the low limbs of `n`. Its other limbs are const, so the remainder is
/// computed elsewhere and copied.
///
/// # Safety
/// The limbs of `n` exist and are initialised, the low `d.len()` are writable, and none of those overlaps `d`.
/// No limb of `n` overlaps `q`.
#[inline(never)]
unsafe fn remainder_over_dividend(call: Call, q: &mut [Limb], n: Region, d: &[Limb]) {
    let (mut stack, mut heap) = ([0; 64], Vec::new());
    let remainder = stack.get_mut(..d.len()).unwrap_or_else(|| {
        call.allocates();
        heap.resize(d.len(), 0);
        &mut heap
    });
    // SAFETY: the caller vouches for the limbs, and the two borrows of `n` follow each other.
    unsafe {
        limbwise::div_rem(q, remainder, n.input(), d);
        n.part(0, d.len()).in_place().copy_from_slice(remainder);
    }
}

/// {qp, nn - dn + 1} = the quotient of {np, nn} by {dp, dn}. Needs nn >= dn >= 1 and a top divisor limb that is
/// not zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_tdiv_q(
    qp: *mut Limb,
    np: *const Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) {
    // SAFETY: C vouches for the limbs.
    let (q, [n, d]) = unsafe {
        let [q, n, d] = operands(Call("limbwise_tdiv_q"), qp, (np, nn), (dp, dn));
        separate(q, [n, d])
    };
    limbwise::div(q, n, d);
}

/// {qp, n + 1} = q, where floor(w/v) <= q <= floor(w/v) + 2n for w = {wp, 2n} and v = {vp, n}. Needs n >= 1 and
/// the top bit of v set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_div_short(qp: *mut Limb, wp: *const Limb, vp: *const Limb, n: isize) {
    let call = Call("limbwise_div_short");
    require!(call, n >= 1, "needs n >= 1, but n = {n}");
    let v = call.region("vp", vp, n);
    let (q, w) = (call.region("qp", qp, n + 1), call.region("wp", wp, 2 * n));
    // SAFETY: C vouches for the limbs, and no output is borrowed yet.
    let top = unsafe { v.input() }[v.len() - 1];
    require!(call, top >> 63 == 1, "the top bit of the divisor is not set");
    // SAFETY: C vouches for the limbs.
    let (q, [w, v]) = unsafe { separate(q, [w, v]) };
    limbwise::div_short(q, w, v);
}

/// Divides the fractions {ap, an}/B^an and {bp, bn}/B^bn, and rounds to `precision` >= 1 bits. The result is the
/// fraction at qp, of ceil(precision/64) limbs with its top bit set, times 2 to the power *exponent. Returns -1, 0
/// or 1 as that is below, equal to or above the true quotient. b must not be zero; if a is, so is the result.
///
/// WARNING: `rounding` is a LIMBWISE_ constant, NOT an mpfr_rnd_t. The numbers differ, and the mistake cannot be
/// detected: MPFR_RNDZ would round to nearest. Convert with limbwise_rounding_from_mpfr. The operands have no
/// sign, so negate the returned value to get MPFR's ternary value for a negative quotient.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_div_rounded(
    qp: *mut Limb,
    exponent: *mut i64,
    ap: *const Limb,
    an: isize,
    bp: *const Limb,
    bn: isize,
    precision: u64,
    rounding: c_int,
) -> c_int {
    let call = Call("limbwise_div_rounded");
    let rounding = call.rounding(rounding);
    require!(call, precision != 0, "the precision must be at least 1 bit");
    let (a, b) = (call.region("ap", ap, an), call.region("bp", bp, bn));
    let q = call.region("qp", qp, precision.div_ceil(64).try_into().unwrap_or(isize::MAX));
    // An `i64` has the size and alignment of a limb.
    call.region("exponent", exponent.cast(), 1).apart_from(q).apart_from(a).apart_from(b);
    // SAFETY: C vouches for the limbs, and no output is borrowed yet.
    require!(call, !is_zero(unsafe { b.input() }), "division by zero");
    // SAFETY: C vouches for the limbs.
    let (q, [a, b]) = unsafe { separate(q, [a, b]) };
    let rounded = limbwise::div_rounded(q, a, b, precision, rounding);
    // SAFETY: C vouches for this integer, whose pointer was checked above.
    unsafe { exponent.write(rounded.exponent) };
    rounded.ordering as c_int
}
