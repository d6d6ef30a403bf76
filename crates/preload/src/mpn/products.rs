//! Products.

use crate::{
    operands::Region,
    scratch::{self, Need},
};
use limbwise::{Context, Limb};

hook! {
    /// `mpn_mul`, by the products of limbs after the first row.
    static MUL = __gmpn_mul(rp: *mut Limb, ap: *const Limb, an: isize, bp: *const Limb, bn: isize) -> Limb,
    if an.wrapping_mul(bn.wrapping_sub(1)), from 180 => mul(rp, ap, an, bp, bn)
}

hook! {
    /// `mpn_mul_n`, by the limbs of a factor.
    static MUL_N = __gmpn_mul_n(rp: *mut Limb, ap: *const Limb, bp: *const Limb, n: isize) -> (),
    if n, from 14 => mul(rp, ap, n, bp, n).map(drop)
}

hook! {
    /// `mpn_sqr`, likewise.
    static SQR = __gmpn_sqr(rp: *mut Limb, ap: *const Limb, n: isize) -> (),
    if n, from 14 => mul(rp, ap, n, ap, n).map(drop)
}

/// A product, or a square if the factors are the same limbs.
#[inline(always)]
pub fn product(context: &mut Context, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    if std::ptr::eq(a, b) { context.sqr(r, a) } else { context.mul(r, a, b) }
}

/// Returns the top limb of the product.
#[inline(always)]
unsafe fn mul(rp: *mut Limb, ap: *const Limb, an: isize, bp: *const Limb, bn: isize) -> Option<Limb> {
    let (a, b) = (Region::new(ap, an)?, Region::new(bp, bn).filter(|_| an >= bn)?);
    let r = Region::new(rp, an + bn)?.apart_from(a)?.apart_from(b)?;
    scratch::with(Need::of(a.len(), b.len()), |_, mut context| {
        // SAFETY: the caller vouches for the limbs, and r overlaps neither input.
        let (r, a, b) = unsafe { (r.frozen(), a.input(), b.input()) };
        product(&mut context, r, a, b);
        r[r.len() - 1]
    })
}
