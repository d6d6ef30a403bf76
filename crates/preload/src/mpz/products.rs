//! Products. The size of a call is the limbs of the shorter factor.

use super::integer::{In, Mpz, Out, len, read, room, store};
use crate::{
    gmp,
    mpn::products::product,
    operands::Region,
    scratch::{self, Need},
};
use limbwise::Limb;
use std::mem::MaybeUninit;

hook! {
    /// `mpz_mul`.
    static MUL = __gmpz_mul(r: Out, a: In, b: In) -> (),
    if len(a).min(len(b)), from 1 => if is_short(len(a), len(b)) { short(r, a, b) } else { mul(r, a, b) },
    first tiny(r, a, b)
}

hook! {
    /// `mpz_addmul`.
    static ADDMUL = __gmpz_addmul(r: Out, a: In, b: In) -> (),
    if len(a).min(len(b)), from 8 => accumulate(r, a, b, false)
}

hook! {
    /// `mpz_submul`.
    static SUBMUL = __gmpz_submul(r: Out, a: In, b: In) -> (),
    if len(a).min(len(b)), from 8 => accumulate(r, a, b, true)
}

/// A short row, or two limbs by two, where `r` has room. GMP takes so few cycles for these that any call would show.
#[inline(always)]
unsafe fn tiny(r: Out, a: In, b: In) -> Option<()> {
    let step = |x: Limb, y: Limb, c: Limb, d: Limb| {
        let sum = u128::from(x) * u128::from(y) + u128::from(c) + u128::from(d);
        (sum as Limb, (sum >> 64) as Limb)
    };
    // SAFETY: the caller vouches for the integers. r has the limbs of both factors, and each of theirs is read before the
    // one at its place in r is written.
    unsafe {
        let (a, b) = if len(a) < len(b) { (b, a) } else { (a, b) };
        let (n, (rp, ap, bp)) = (len(a), ((*r).limbs, (*a).limbs, (*b).limbs));
        let (total, is_negative, mut top) = (n + len(b), (*a).size ^ (*b).size < 0, 0);
        match (n, len(b)) {
            _ if ((*r).allocated as usize) < total => return None,
            (..16, 1) => {
                let limb = *bp;
                for i in 0..n {
                    (*rp.add(i), top) = step(*ap.add(i), limb, top, 0);
                }
            }
            (2, 2) => {
                let ([a0, a1], [b0, b1]) = (*ap.cast::<[Limb; 2]>(), *bp.cast::<[Limb; 2]>());
                (*rp, top) = step(a0, b0, 0, 0);
                let (low, high) = step(a1, b0, top, 0);
                (*rp.add(1), top) = step(a0, b1, low, 0);
                (*rp.add(2), top) = step(a1, b1, high, top);
            }
            _ => return None,
        }
        *rp.add(total - 1) = top;
        let size = total as i32 - i32::from(top == 0);
        (*r).size = if is_negative { -size } else { size };
        Some(())
    }
}

/// The longest product that goes straight to the kernels, unless a factor has one limb.
const SHORT_LIMBS: usize = 24;

#[inline(always)]
fn is_short(a: usize, b: usize) -> bool {
    a + b <= SHORT_LIMBS || a.min(b) == 1
}

/// A product that needs no scratch. A long row is handed back if it would need a temporary.
#[inline(always)]
unsafe fn short(r: Out, a: In, b: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the factors are not read after the store. The array is long enough.
    unsafe {
        let ((a, a_is_negative), (b, b_is_negative)) = (read(a)?, read(b)?);
        let (len, mut spare) = (a.len() + b.len(), MaybeUninit::<[Limb; SHORT_LIMBS]>::uninit());
        let limbs = match room(r, [len - 1, len], [a, b]) {
            Some(own) => own,
            None if len <= SHORT_LIMBS => Region::unchecked(spare.as_mut_ptr().cast(), len, ()).frozen(),
            None => return None,
        };
        match (a.input(), b.input()) {
            (row, &[limb]) | (&[limb], row) => {
                limbs[len - 1] = limbwise_kernels::mul_1(&mut limbs[..len - 1], row, limb)
            }
            (a, b) if std::ptr::eq(a, b) => limbwise_kernels::sqr(limbs, a),
            (a, b) => limbwise_kernels::mul(limbs, a, b),
        }
        store(r, limbs, a_is_negative != b_is_negative);
        Some(())
    }
}

#[inline(never)]
unsafe fn mul(r: Out, a: In, b: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the factors are not read after the store.
    unsafe {
        let ((a, a_is_negative), (b, b_is_negative)) = (read(a)?, read(b)?);
        let len = a.len() + b.len();
        let own = room(r, [len - 1, len], [a, b]);
        let need = Need::of(a.len(), b.len()).and(if own.is_some() { 0 } else { len });
        scratch::with(need, |temporary, mut context| {
            let limbs = own.unwrap_or(temporary);
            product(&mut context, limbs, a.input(), b.input());
            store(r, limbs, a_is_negative != b_is_negative);
        })
    }
}

/// The sum is GMP's.
unsafe fn accumulate(r: Out, a: In, b: In, subtracts: bool) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the factors are not read once r changes.
    unsafe {
        let ((a, a_is_negative), (b, b_is_negative)) = (read(a)?, read(b)?);
        scratch::with(Need::of(a.len(), b.len()).and(a.len() + b.len()), |limbs, mut context| {
            product(&mut context, limbs, a.input(), b.input());
            let term = Mpz::view(limbs, a_is_negative ^ b_is_negative ^ subtracts)?;
            gmp::add_to(r.cast(), (&raw const term).cast());
            Some(())
        })?
    }
}
