//! Square roots, greatest common divisors and modular powers.
//!
//! `mpn_powm` is not in GMP's manual. It serves `mpz_powm` for the odd part of a modulus. Taking it there leaves the
//! result's allocation, the signs and the division by zero to GMP.

use crate::{operands::Span, scratch};
use limbwise::{Limb, pow_mod_scratch_len, scratch_len, significant_len};
use std::ffi::c_long;

hook! {
    /// `mpn_sqrtrem`, by the limbs of the operand.
    static SQRTREM = __gmpn_sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: c_long) -> c_long,
    if n, from 3 => sqrtrem
}

hook! {
    /// `mpn_gcd`, by the limbs of the shorter operand.
    static GCD = __gmpn_gcd(gp: *mut Limb, ap: *mut Limb, an: c_long, bp: *mut Limb, bn: c_long) -> c_long,
    if bn, from 3 => gcd
}

hook! {
    /// `mpn_gcdext`, likewise.
    static GCDEXT = __gmpn_gcdext(
        gp: *mut Limb, sp: *mut Limb, sn: *mut c_long, ap: *mut Limb, an: c_long, bp: *mut Limb, bn: c_long
    ) -> c_long,
    if bn, from 3 => gcdext
}

hook! {
    /// `mpn_powm`, by the limbs of the modulus.
    static POWM = __gmpn_powm(
        rp: *mut Limb, bp: *const Limb, bn: c_long, ep: *const Limb, en: c_long, mp: *const Limb, n: c_long, spare: *mut Limb
    ) -> (),
    if n, from 3 => powm
}

/// Returns the limbs of the remainder, or without `rp` whether there is one.
unsafe fn sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: c_long) -> Option<c_long> {
    // SAFETY: the caller vouches for the limbs.
    let a = unsafe { Span::trimmed(ap, n) }?;
    let s = Span::new(sp, (n + 1) / 2)?.apart_from(a)?;
    let r = if rp.is_null() { None } else { Some(Span::new(rp, n)?.at_or_apart_from(a)?.apart_from(s)?) };
    // SAFETY: the caller vouches for the limbs. s overlaps nothing, and r is written last, with a number of at most a.
    scratch::with(s.len + 1, scratch_len(a.len), |remainder, mut context| unsafe {
        let s = s.output();
        if r.is_none() {
            context.sqrt(s, a.input());
            // The lowest limb tells nearly every other number from a square.
            if s[0].wrapping_mul(s[0]) != a.input()[0] {
                return 1;
            }
        }
        context.sqrt_rem(s, remainder, a.input());
        r.map_or_else(|| (significant_len(remainder) > 0).into(), |r| r.store_trimmed(remainder))
    })
}

/// The result, which is written last and so may overlap the inputs in any way, and those two.
#[inline(always)]
unsafe fn gcd_operands(
    gp: *mut Limb,
    (ap, an): (*mut Limb, c_long),
    (bp, bn): (*mut Limb, c_long),
) -> Option<[Span; 3]> {
    // SAFETY: the caller vouches for the limbs.
    let (a, b) = (Span::new(ap, an).filter(|_| an >= bn)?, unsafe { Span::trimmed(bp, bn) }?);
    Some([Span::new(gp, bn)?, a, b.apart_from(a)?])
}

/// Returns the limbs of the gcd.
unsafe fn gcd(gp: *mut Limb, ap: *mut Limb, an: c_long, bp: *mut Limb, bn: c_long) -> Option<c_long> {
    // SAFETY: the caller vouches for the limbs, and the inputs' slices end before g is written.
    unsafe {
        let [g, a, b] = gcd_operands(gp, (ap, an), (bp, bn))?;
        if a.input()[0] % 2 == 0 && b.input()[0] % 2 == 0 {
            return None;
        }
        scratch::with(b.len, scratch_len(a.len + b.len), |gcd, mut context| {
            context.gcd(gcd, a.input(), b.input());
            g.store_trimmed(gcd)
        })
    }
}

/// The same, with the cofactor of `a`. GMP's manual fixes which one, and it is that of Euclid's algorithm.
unsafe fn gcdext(
    gp: *mut Limb,
    sp: *mut Limb,
    sn: *mut c_long,
    ap: *mut Limb,
    an: c_long,
    bp: *mut Limb,
    bn: c_long,
) -> Option<c_long> {
    // SAFETY: the caller vouches for the limbs and the size, and the inputs' slices end before any output is written.
    unsafe {
        let [g, a, b] = gcd_operands(gp, (ap, an), (bp, bn))?;
        let (s, size) = (Span::new(sp, bn)?.apart_from(g)?, Span::new(sn, 1)?);
        scratch::with(2 * b.len, scratch_len(a.len + b.len), |both, mut context| {
            let (gcd, cofactor) = both.split_at_mut(b.len);
            let signs = context.extended_gcd(gcd, cofactor, None, a.input(), b.input());
            let len = s.store_trimmed(cofactor);
            size.store(&[if signs.s_is_negative { -len } else { len }]);
            g.store_trimmed(gcd)
        })
    }
}

/// GMP's scratch is not needed.
#[expect(clippy::too_many_arguments, reason = "they are GMP's")]
unsafe fn powm(
    rp: *mut Limb,
    bp: *const Limb,
    bn: c_long,
    ep: *const Limb,
    en: c_long,
    mp: *const Limb,
    n: c_long,
    _: *mut Limb,
) -> Option<()> {
    // SAFETY: the caller vouches for the limbs, and r overlaps no input.
    unsafe {
        let (base, exponent) = (Span::new(bp, bn)?, Span::trimmed(ep, en)?);
        let m = Span::trimmed(mp, n).filter(|m| m.input()[0] % 2 == 1)?;
        let r = Span::new(rp, n)?.apart_from(base)?.apart_from(exponent)?.apart_from(m)?;
        scratch::with(0, pow_mod_scratch_len(base.len, exponent.len, m.len), |_, mut context| {
            context.pow_mod(r.output(), base.input(), exponent.input(), m.input());
        })
    }
}
