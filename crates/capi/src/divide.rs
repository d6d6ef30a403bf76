//! Divisions by any number of limbs.

use crate::call::Call;
use crate::logic::copy;
use crate::operands::{Region, perhaps_in_place, separate};
#[cfg(target_arch = "x86_64")]
use crate::raw::cpu;
use limbwise::Limb;
use std::ffi::c_int;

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
        if limbwise::significant_len(divisor) == 0 {
            "division by zero"
        } else {
            "the top limb of the divisor is zero"
        }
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
    // SAFETY: C vouches for the limbs, and q overlaps no other operand. It is borrowed once r has passed its checks.
    unsafe { perhaps_in_place(r, [n, d], |r, [n, d]| limbwise::div_rem(q.output(), r, n, d)) }
}

/// Divides {np, nn} B^qxn by {dp, dn}, so the low qxn limbs of the quotient are a fraction. Stores the quotient at
/// {qp, nn - dn + qxn}, but for its top limb, which it returns. The remainder replaces {np, dn}, and the other limbs at np
/// are destroyed. Needs nn >= dn >= 1 and a top divisor limb that is not zero. qp may equal np + dn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divrem(
    qp: *mut Limb,
    qxn: isize,
    np: *mut Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) -> Limb {
    // SAFETY: C vouches for the limbs.
    unsafe {
        match (qxn, dn) {
            #[cfg(target_arch = "x86_64")]
            (0, 1) => divrem_in_registers::<1>(qp, np, nn, dp),
            #[cfg(target_arch = "x86_64")]
            (0, 2) => divrem_in_registers::<2>(qp, np, nn, dp),
            _ => divrem(qp, qxn, np, nn, dp, dn),
        }
    }
}

/// `limbwise_divrem` without a fraction, by `DN` <= 2 limbs. It takes a few steps of Knuth's algorithm D, where the divisor is
/// normalised, as GMP needs it, and the CPU divides fast. Every other call is passed on.
#[cfg(target_arch = "x86_64")]
#[inline(never)]
unsafe extern "C" fn divrem_in_registers<const DN: isize>(
    qp: *mut Limb,
    np: *mut Limb,
    nn: isize,
    dp: *const Limb,
) -> Limb {
    use crate::operands::{are_apart, are_sound};
    use crate::raw::{
        aside,
        division::{join, step},
    };
    // SAFETY: the caller vouches for the limbs, and each index is below its length. Where q lies in n, its limb i replaces
    // limb i + DN, which has been read.
    unsafe {
        let (q, n, d) = ((qp.cast_const(), nn.wrapping_sub(DN)), (np.cast_const(), nn), (dp, DN));
        if !(cpu::has(cpu::FAST_DIVIDER)
            && (0..=6).contains(&q.1)
            && are_sound([qp, np, dp])
            && are_apart(n, d)
            && are_apart(q, d)
            && (are_apart(q, n) || qp == np.wrapping_offset(DN))
            && *dp.offset(DN - 1) >> 63 == 1)
        {
            aside();
            return divrem(qp, 0, np, nn, dp, DN);
        }
        // A number of one limb gets a zero below it.
        let top =
            |p: *const Limb, len| join(*p.offset(len - 1), if DN == 2 { *p.offset(len - 2) } else { 0 });
        let (mut r, d) = (top(np, nn), top(dp, DN));
        let is_reduced = r >= d;
        r -= d & u128::from(is_reduced).wrapping_neg();
        for i in (0..q.1).rev() {
            let limb = *np.offset(i);
            (*qp.offset(i), r) = if DN == 2 { step(r, limb, d) } else { step(r | u128::from(limb), 0, d) };
        }
        np.write(r as Limb);
        np.offset(DN - 1).write((r >> 64) as Limb);
        is_reduced.into()
    }
}

/// `limbwise_divrem` for any arguments.
#[inline(never)]
unsafe extern "C" fn divrem(
    qp: *mut Limb,
    qxn: isize,
    np: *mut Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) -> Limb {
    const CALL: Call = Call("limbwise_divrem");
    #[cfg(target_arch = "x86_64")]
    cpu::detect();
    let call = CALL;
    // SAFETY: C vouches for the limbs.
    let [_, n, d] = unsafe { operands(call, qp, (np, nn), (dp, dn)) };
    let fraction = call.region("qp", qp, qxn).len();
    let q = call.region("qp", qp, nn - dn + qxn).apart_from(d);
    let above = n.apart_from(d).part(d.len(), n.len() - d.len());
    if !q.starts_at(above) {
        q.apart_from(n);
    }
    call.may_allocate(fraction + n.len() + d.len());
    // SAFETY: C vouches for the limbs. d overlaps no output, and each slice of n ends before q or n is written again.
    unsafe {
        if fraction + n.len() <= 8 {
            // The shortest divisions are fastest with separate outputs.
            let (mut limbs, mut quotient, len) = ([0; 8], [0; 8], q.len());
            copy(limbs.as_mut_ptr().add(fraction), np, nn, &CALL);
            let r = n.part(0, d.len()).in_place();
            limbwise::div_rem(&mut quotient[..=len], r, &limbs[..fraction + n.len()], d.input());
            copy(qp, quotient.as_ptr(), len as isize, &CALL);
            return quotient[len];
        }
        if fraction == 0 {
            let top = limbwise::div_rem_packed(n.in_place(), d.input());
            q.moved_from(above);
            return top;
        }
        call.with_temporary(fraction + n.len(), |limbs| {
            limbs[fraction..].copy_from_slice(n.input());
            let top = limbwise::div_rem_packed(limbs, d.input());
            n.store(&limbs[..d.len()]);
            q.store(&limbs[d.len()..]);
            top
        })
    }
}

/// {rp, dn} = the remainder of {np, nn} by {dp, dn}, which must not be zero. Either may have leading zeros, and nn
/// may be below dn. rp may equal np or dp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_tdiv_r(
    rp: *mut Limb,
    np: *const Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) {
    let call = Call("limbwise_tdiv_r");
    let (n, d, r) = (call.region("np", np, nn), call.region("dp", dp, dn), call.region("rp", rp, dn));
    // SAFETY: C vouches for the limbs.
    unsafe { perhaps_in_place(r, [n, d.non_zero("division by zero")], |r, [n, d]| limbwise::rem(r, n, d)) }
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

/// The same where the divisor is known to divide the dividend, and faster. Otherwise the limbs at qp are unspecified.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divexact(
    qp: *mut Limb,
    np: *const Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) {
    // SAFETY: C vouches for the limbs.
    let (q, [n, d]) = unsafe {
        let [q, n, d] = operands(Call("limbwise_divexact"), qp, (np, nn), (dp, dn));
        separate(q, [n, d])
    };
    limbwise::div_exact(q, n, d);
}

/// 1 if {np, nn} is a multiple of {dp, dn}, and 0 if not. Either may have leading zeros. Only 0 is a multiple of 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divisible_p(
    np: *const Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) -> c_int {
    let call = Call("limbwise_divisible_p");
    let (n, d) = (call.region("np", np, nn), call.region("dp", dp, dn));
    call.may_allocate(n.len() + d.len());
    // SAFETY: C vouches for the limbs, and nothing is written.
    unsafe { limbwise::is_multiple_of(n.input(), d.input()).into() }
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
    call.region("exponent", exponent, 1).apart_from(q).apart_from(a).apart_from(b);
    // SAFETY: C vouches for the limbs, and no output is borrowed yet.
    unsafe { b.non_zero("division by zero") };
    // SAFETY: C vouches for the limbs.
    let (q, [a, b]) = unsafe { separate(q, [a, b]) };
    let rounded = limbwise::div_rounded(q, a, b, precision, rounding);
    // SAFETY: C vouches for this integer, whose pointer was checked above.
    unsafe { exponent.write(rounded.exponent) };
    rounded.ordering as c_int
}
