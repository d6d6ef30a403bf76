//! Products.

use crate::{operands::Region, scratch};
use limbwise::{Limb, scratch_len};

hook! {
    /// `mpn_mul`, by the products of limbs after the first row.
    static MUL = __gmpn_mul(rp: *mut Limb, ap: *const Limb, an: isize, bp: *const Limb, bn: isize) -> Limb,
    if an.wrapping_mul(bn.wrapping_sub(1)), from 180 => mul
}

hook! {
    /// `mpn_mul_n`, by the limbs of a factor.
    static MUL_N = __gmpn_mul_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) -> (),
    if n, from 14 => mul_n
}

hook! {
    /// `mpn_sqr`, likewise.
    static SQR = __gmpn_sqr(rp: *mut Limb, ap: *const Limb, n: isize) -> (),
    if n, from 14 => sqr
}

/// Returns the top limb of the product.
#[inline(always)]
unsafe fn mul(rp: *mut Limb, ap: *const Limb, an: isize, bp: *const Limb, bn: isize) -> Option<Limb> {
    let (a, b) = (Region::new(ap, an)?, Region::new(bp, bn).filter(|_| an >= bn)?);
    let r = Region::new(rp, an + bn)?.apart_from(a)?.apart_from(b)?;
    scratch::with(0, scratch_len(r.len()), |_, mut context| {
        // SAFETY: the caller vouches for the limbs, and r overlaps neither input.
        let (r, a, b) = unsafe { (r.frozen(), a.input(), b.input()) };
        if std::ptr::eq(a, b) {
            context.sqr(r, a)
        } else {
            context.mul(r, a, b)
        }
        r[r.len() - 1]
    })
}

unsafe fn mul_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) -> Option<()> {
    // SAFETY: the contract is the same.
    unsafe { mul(rp, ap, n, bp, n) }.map(drop)
}

unsafe fn sqr(rp: *mut Limb, ap: *const Limb, n: isize) -> Option<()> {
    // SAFETY: the contract is the same.
    unsafe { mul(rp, ap, n, ap, n) }.map(drop)
}
