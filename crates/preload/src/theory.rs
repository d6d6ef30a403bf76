//! Square roots, greatest common divisors and modular powers.
//!
//! `mpn_powm` is not in GMP's manual. It serves `mpz_powm` for the odd part of a modulus. Taking it there leaves the
//! result's allocation, the signs and the division by zero to GMP.

use crate::{operands::Region, scratch};
use limbwise::{Limb, pow_mod_scratch_len, scratch_len, significant_len};

hook! {
    /// `mpn_sqrtrem`, by the limbs of the operand.
    static SQRTREM = __gmpn_sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> isize,
    if n, from 3 => sqrtrem
}

hook! {
    /// `mpn_gcd`, by the limbs of the shorter operand.
    static GCD = __gmpn_gcd(gp: *mut Limb, ap: *mut Limb, an: isize, bp: *mut Limb, bn: isize) -> isize,
    if bn, from 3 => gcd
}

hook! {
    /// `mpn_gcdext`, likewise.
    static GCDEXT = __gmpn_gcdext(
        gp: *mut Limb, sp: *mut Limb, sn: *mut isize, ap: *mut Limb, an: isize, bp: *mut Limb, bn: isize
    ) -> isize,
    if bn, from 3 => gcdext
}

hook! {
    /// `mpn_powm`, by the limbs of the modulus.
    static POWM = __gmpn_powm(
        rp: *mut Limb, bp: *const Limb, bn: isize, ep: *const Limb, en: isize, mp: *const Limb, n: isize, spare: *mut Limb
    ) -> (),
    if n, from 3 => powm
}

/// Returns the limbs of the remainder, or without `rp` whether there is one.
unsafe fn sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> Option<isize> {
    // SAFETY: the caller vouches for the limbs.
    let a = unsafe { Region::trimmed(ap, n) }?;
    let s = Region::new(sp, (n + 1) / 2)?.apart_from(a)?;
    let r = if rp.is_null() { None } else { Some(Region::new(rp, n)?.at_or_apart_from(a)?.apart_from(s)?) };
    // SAFETY: the caller vouches for the limbs. s overlaps nothing, and r is written last, with a number of at most a.
    scratch::with(s.len() + 1, scratch_len(a.len()), |remainder, mut context| unsafe {
        let s = s.frozen();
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
    (ap, an): (*mut Limb, isize),
    (bp, bn): (*mut Limb, isize),
) -> Option<[Region; 3]> {
    // SAFETY: the caller vouches for the limbs.
    let (a, b) = (Region::new(ap, an).filter(|_| an >= bn)?, unsafe { Region::trimmed(bp, bn) }?);
    Some([Region::new(gp, bn)?, a, b.apart_from(a)?])
}

/// Returns the limbs of the gcd.
unsafe fn gcd(gp: *mut Limb, ap: *mut Limb, an: isize, bp: *mut Limb, bn: isize) -> Option<isize> {
    // SAFETY: the caller vouches for the limbs, and the inputs' slices end before g is written.
    unsafe {
        let [g, a, b] = gcd_operands(gp, (ap, an), (bp, bn))?;
        if a.input()[0] % 2 == 0 && b.input()[0] % 2 == 0 {
            return None;
        }
        scratch::with(b.len(), scratch_len(a.len() + b.len()), |gcd, mut context| {
            context.gcd(gcd, a.input(), b.input());
            g.store_trimmed(gcd)
        })
    }
}

/// The same, with the cofactor of `a`. GMP's manual fixes which one, and it is that of Euclid's algorithm.
unsafe fn gcdext(
    gp: *mut Limb,
    sp: *mut Limb,
    sn: *mut isize,
    ap: *mut Limb,
    an: isize,
    bp: *mut Limb,
    bn: isize,
) -> Option<isize> {
    // SAFETY: the caller vouches for the limbs and the size, and the inputs' slices end before any output is written.
    unsafe {
        let [g, a, b] = gcd_operands(gp, (ap, an), (bp, bn))?;
        let (s, size) = (Region::new(sp, bn)?.apart_from(g)?, Region::new(sn, 1)?);
        scratch::with(2 * b.len(), scratch_len(a.len() + b.len()), |both, mut context| {
            let (gcd, cofactor) = both.split_at_mut(b.len());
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
    bn: isize,
    ep: *const Limb,
    en: isize,
    mp: *const Limb,
    n: isize,
    _: *mut Limb,
) -> Option<()> {
    // SAFETY: the caller vouches for the limbs, and r overlaps no input.
    unsafe {
        let (base, exponent) = (Region::new(bp, bn)?, Region::trimmed(ep, en)?);
        let m = Region::trimmed(mp, n).filter(|m| m.input()[0] % 2 == 1)?;
        let r = Region::new(rp, n)?.apart_from(base)?.apart_from(exponent)?.apart_from(m)?;
        scratch::with(0, pow_mod_scratch_len(base.len(), exponent.len(), m.len()), |_, mut context| {
            context.pow_mod(r.frozen(), base.input(), exponent.input(), m.input());
        })
    }
}
