//! Square roots, greatest common divisors and modular powers.
//!
//! `mpn_powm` is not in GMP's manual. It serves `mpz_powm` for the odd part of a modulus.

use crate::{
    operands::Region,
    raw::squares,
    scratch::{self, Need},
};
use limbwise::{Limb, significant_len};
use std::ffi::c_int;

hook! {
    /// `mpn_sqrtrem`, by the limbs of the operand.
    static SQRTREM = __gmpn_sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> isize,
    if n, from 3 => sqrtrem(sp, rp, ap, n)
}

hook! {
    /// `mpn_perfect_square_p`, likewise. gmp.h turns `mpz_perfect_square_p` into this.
    static PERFECT_SQUARE_P = __gmpn_perfect_square_p(ap: *const Limb, n: isize) -> c_int,
    if n, from 1 => perfect_square_p(ap, n),
    first (n > 0 && !squares::may_end_a_square(*ap)).then_some(0)
}

hook! {
    /// `mpn_gcd`, by the limbs of the shorter operand.
    static GCD = __gmpn_gcd(gp: *mut Limb, ap: *mut Limb, an: isize, bp: *mut Limb, bn: isize) -> isize,
    if bn, from 3 => gcd(gp, ap, an, bp, bn)
}

hook! {
    /// `mpn_gcdext`, likewise.
    static GCDEXT = __gmpn_gcdext(
        gp: *mut Limb, sp: *mut Limb, sn: *mut isize, ap: *mut Limb, an: isize, bp: *mut Limb, bn: isize
    ) -> isize,
    if bn, from 3 => gcdext(gp, sp, sn, ap, an, bp, bn)
}

hook! {
    /// `mpn_powm`, by the limbs of the modulus.
    static POWM = __gmpn_powm(
        rp: *mut Limb, bp: *const Limb, bn: isize, ep: *const Limb, en: isize, mp: *const Limb, n: isize, spare: *mut Limb
    ) -> (),
    if n, from 3 => powm(rp, bp, bn, ep, en, mp, n)
}

/// Returns the limbs of the remainder, or without `rp` whether there is one.
unsafe fn sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> Option<isize> {
    // SAFETY: the caller vouches for the limbs.
    let a = unsafe { Region::trimmed(ap, n) }?;
    let s = Region::new(sp, (n + 1) / 2)?.apart_from(a)?;
    let r = if rp.is_null() { None } else { Some(Region::new(rp, n)?.at_or_apart_from(a)?.apart_from(s)?) };
    // SAFETY: the caller vouches for the limbs. s overlaps nothing, and r is written last, with a number of at most a.
    scratch::with(Need::of(s.len(), s.len()).and(s.len() + 1), |remainder, mut context| unsafe {
        let s = s.frozen();
        if r.is_none() && !squares::may_be_square(a.input()) {
            context.sqrt(s, a.input());
            return 1;
        }
        context.sqrt_rem(s, remainder, a.input());
        r.map_or_else(|| (significant_len(remainder) > 0).into(), |r| r.store_trimmed(remainder))
    })
}

#[inline(always)]
unsafe fn perfect_square_p(ap: *const Limb, n: isize) -> Option<c_int> {
    #[inline(never)]
    fn by_root(a: &[Limb]) -> Option<c_int> {
        let len = a.len().div_ceil(2);
        scratch::with(Need::of(len, len).and(2 * len + 1), |temporary, mut context| {
            let (root, remainder) = temporary.split_at_mut(len);
            context.sqrt_rem(root, remainder, a);
            (significant_len(remainder) == 0).into()
        })
    }
    // SAFETY: the caller vouches for the limbs, and none is written.
    let a = unsafe { Region::new(ap, n)?.input() };
    if squares::may_be_square(a) { by_root(a) } else { Some(0) }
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
        scratch::with(Need::of(a.len(), b.len()).and(b.len()), |gcd, mut context| {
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
        scratch::with(Need::of(a.len(), b.len()).and(2 * b.len()), |both, mut context| {
            let (gcd, cofactor) = both.split_at_mut(b.len());
            let signs = context.extended_gcd(gcd, cofactor, None, a.input(), b.input());
            let len = s.store_trimmed(cofactor);
            size.store(&[if signs.s_is_negative { -len } else { len }]);
            g.store_trimmed(gcd)
        })
    }
}

/// GMP's scratch is not needed.
unsafe fn powm(
    rp: *mut Limb,
    bp: *const Limb,
    bn: isize,
    ep: *const Limb,
    en: isize,
    mp: *const Limb,
    n: isize,
) -> Option<()> {
    // SAFETY: the caller vouches for the limbs, and r overlaps no input.
    unsafe {
        let (base, exponent) = (Region::new(bp, bn)?, Region::trimmed(ep, en)?);
        let m = Region::trimmed(mp, n).filter(|m| m.input()[0] % 2 == 1)?;
        let r = Region::new(rp, n)?.apart_from(base)?.apart_from(exponent)?.apart_from(m)?;
        scratch::with(Need::of_power(base.len(), exponent.len(), m.len()), |_, mut context| {
            context.pow_mod(r.frozen(), base.input(), exponent.input(), m.input());
        })
    }
}
