//! Greatest common divisors, and modular inverses.

use crate::call::Call;
use crate::operands::perhaps_in_place;
use limbwise::Limb;
use std::ffi::c_int;

/// Stores the greatest common divisor of {ap, an} and {bp, bn} at gp, without leading zeros, and returns how many limbs
/// it has. b must not be zero. gp has room for bn limbs, and may equal ap or bp. Unlike GMP's, it preserves its inputs,
/// and both may be even.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_gcd(
    gp: *mut Limb,
    ap: *const Limb,
    an: isize,
    bp: *const Limb,
    bn: isize,
) -> isize {
    let call = Call("limbwise_gcd");
    let (a, b) = (call.region("ap", ap, an), call.region("bp", bp, bn));
    let g = call.region("gp", gp, bn).at_or_apart_from(a).at_or_apart_from(b);
    call.may_allocate(a.len() + b.len());
    // SAFETY: C vouches for the limbs, and the inputs' slices end before g is written.
    unsafe {
        call.with_temporary(b.non_zero("b is zero").len(), |gcd| {
            limbwise::gcd(gcd, a.input(), b.input());
            g.store_trimmed(gcd)
        })
    }
}

/// The greatest common divisor of {ap, n} and b, which must not be zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_gcd_1(ap: *const Limb, n: isize, b: Limb) -> Limb {
    let (call, mut g) = (Call("limbwise_gcd_1"), [0]);
    require!(call, b != 0, "b is zero");
    // SAFETY: C vouches for the limbs, and none is written.
    limbwise::gcd(&mut g, unsafe { call.region("ap", ap, n).input() }, &[b]);
    g[0]
}

/// limbwise_gcd, with a cofactor s such that g = s a + t b for some t. Stores |s| at sp, without leading zeros, and its
/// limbs in *sn, negated if s is negative. s is 0 if b divides a. Otherwise s = 1 or |s| < b/(2g). sp has room for bn
/// limbs, and may equal ap or bp. On 64-bit Windows, sn may also point to an mp_size_t: see the end of this file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_gcdext(
    gp: *mut Limb,
    sp: *mut Limb,
    sn: *mut isize,
    ap: *const Limb,
    an: isize,
    bp: *const Limb,
    bn: isize,
) -> isize {
    let call = Call("limbwise_gcdext");
    let (a, b) = (call.region("ap", ap, an), call.region("bp", bp, bn));
    let g = call.region("gp", gp, bn).at_or_apart_from(a).at_or_apart_from(b);
    let s = call.region("sp", sp, bn).at_or_apart_from(a).at_or_apart_from(b).apart_from(g);
    let size = call.region("sn", sn, 1).apart_from(g).apart_from(s);
    call.may_allocate(a.len() + b.len());
    // SAFETY: C vouches for the limbs and the size, and the inputs' slices end before any output is written.
    unsafe {
        let len = b.non_zero("b is zero").len();
        call.with_temporary(2 * len, |both| {
            let (gcd, cofactor) = both.split_at_mut(len);
            let signs = limbwise::extended_gcd(gcd, cofactor, None, a.input(), b.input());
            let len = s.store_trimmed(cofactor);
            size.store(&[if signs.s_is_negative { -len } else { len }]);
            g.store_trimmed(gcd)
        })
    }
}

/// {rp, mn} = the inverse of {ap, an} modulo {mp, mn}, which must not be zero. Returns 1, or 0 with {rp, mn} zeroed if
/// there is no inverse. Modulo 1 it is 0. rp may equal ap or mp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_inv_mod(
    rp: *mut Limb,
    ap: *const Limb,
    an: isize,
    mp: *const Limb,
    mn: isize,
) -> c_int {
    let call = Call("limbwise_inv_mod");
    let (a, m, r) = (call.region("ap", ap, an), call.region("mp", mp, mn), call.region("rp", rp, mn));
    // SAFETY: C vouches for the limbs.
    unsafe {
        perhaps_in_place(r, [a, m.non_zero("the modulus is zero")], |r, [a, m]| {
            limbwise::inv_mod(r, a, m).into()
        })
    }
}
