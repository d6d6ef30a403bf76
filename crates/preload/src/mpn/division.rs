//! Divisions. The size of a call is the limbs of the divisor, or those of the quotient less one if that is fewer.
//!
//! `mpn_div_q` and `mpn_divexact` are not in GMP's manual. They serve `mpz_tdiv_q` and `mpz_divexact`, and in the tested
//! versions their contract is that of `mpn_tdiv_qr` without the remainder.

use crate::{
    operands::Region,
    scratch::{self, Need},
};
use limbwise::Limb;

hook! {
    /// `mpn_tdiv_qr`.
    static TDIV_QR = __gmpn_tdiv_qr(
        qp: *mut Limb, rp: *mut Limb, qxn: isize, np: *const Limb, nn: isize, dp: *const Limb, dn: isize
    ) -> (),
    if dn.min(nn.wrapping_sub(dn)), from 3 => tdiv_qr(qp, rp, qxn, np, nn, dp, dn)
}

hook! {
    /// `mpn_div_q`.
    static DIV_Q = __gmpn_div_q(qp: *mut Limb, np: *const Limb, nn: isize, dp: *const Limb, dn: isize, spare: *mut Limb) -> (),
    if dn.min(nn.wrapping_sub(dn)), from 4 => div_q(qp, np, nn, dp, dn)
}

hook! {
    /// `mpn_divexact`.
    static DIVEXACT = __gmpn_divexact(qp: *mut Limb, np: *const Limb, nn: isize, dp: *const Limb, dn: isize) -> (),
    if dn.min(nn.wrapping_sub(dn)), from 6 => divexact(qp, np, nn, dp, dn)
}

/// The quotient, which overlaps nothing, the dividend and the divisor.
#[inline(always)]
unsafe fn operands(
    qp: *mut Limb,
    (np, nn): (*const Limb, isize),
    (dp, dn): (*const Limb, isize),
) -> Option<[Region; 3]> {
    // SAFETY: the caller vouches for the limbs.
    let (n, d) = (Region::new(np, nn)?, unsafe { Region::trimmed(dp, dn) }?);
    Some([Region::new(qp, nn - dn + 1)?.apart_from(n)?.apart_from(d)?, n, d])
}

unsafe fn tdiv_qr(
    qp: *mut Limb,
    rp: *mut Limb,
    qxn: isize,
    np: *const Limb,
    nn: isize,
    dp: *const Limb,
    dn: isize,
) -> Option<()> {
    // SAFETY: the caller vouches for the limbs.
    let [q, n, d] = unsafe { operands(qp, (np, nn), (dp, dn)) }.filter(|_| qxn == 0)?;
    let r = Region::new(rp, dn)?.apart_from(q)?.apart_from(d)?.at_or_apart_from(n)?;
    let is_apart = r.apart_from(n).is_some();
    // SAFETY: the caller vouches for the limbs. r is borrowed only if it overlaps nothing, and otherwise written last.
    scratch::with(
        Need::of_division(n.len(), d.len()).and(if is_apart { 0 } else { d.len() }),
        |temporary, mut context| unsafe {
            context.div_rem(q.frozen(), if is_apart { r.frozen() } else { temporary }, n.input(), d.input());
            if !is_apart {
                r.store(temporary);
            }
        },
    )
}

/// GMP's scratch, which may be the dividend, is not needed.
unsafe fn div_q(qp: *mut Limb, np: *const Limb, nn: isize, dp: *const Limb, dn: isize) -> Option<()> {
    // SAFETY: the caller vouches for the limbs, and q overlaps neither input.
    unsafe {
        let [q, n, d] = operands(qp, (np, nn), (dp, dn))?;
        scratch::with(Need::of_division(n.len(), d.len()), |_, mut context| {
            context.div(q.frozen(), n.input(), d.input())
        })
    }
}

unsafe fn divexact(qp: *mut Limb, np: *const Limb, nn: isize, dp: *const Limb, dn: isize) -> Option<()> {
    // SAFETY: the caller vouches for the limbs, and q overlaps neither input.
    unsafe {
        let [q, n, d] = operands(qp, (np, nn), (dp, dn))?;
        scratch::with(Need::of_division(n.len(), d.len()), |_, mut context| {
            context.div_exact(q.frozen(), n.input(), d.input())
        })
    }
}
