//! Products. The size of a call is the limbs of the shorter factor, except that `mpz_mul` counts two as none.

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
    /// `mpz_mul`. Two rows that are not tiny are fastest in GMP.
    static MUL = __gmpz_mul(r: Out, a: In, b: In) -> (),
    if match len(a).min(len(b)) { 2 => 0, shorter => shorter }, from 1 => if is_short(len(a), len(b)) { short(r, a, b) } else { mul(r, a, b) },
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

/// Up to four short rows, where `r` has room. GMP takes so few cycles for these that a kernel's checks would show.
#[inline(always)]
unsafe fn tiny(r: Out, a: In, b: In) -> Option<()> {
    #[inline(never)]
    unsafe extern "C" fn apart<const N: usize>(r: Out, a: In, b: In) {
        // SAFETY: the contract is the same.
        unsafe { rows::<N>(r, a, b) }
    }
    // SAFETY: the caller vouches for the integers, and each arm has tested the lengths.
    unsafe {
        let (a, b) = if len(a) < len(b) { (b, a) } else { (a, b) };
        match (len(a), len(b)) {
            (m, n) if ((*r).allocated as usize) < m + n => return None,
            (..16, 1) => rows::<1>(r, a, b),
            (2, 2) => rows::<2>(r, a, b),
            (..12, 2) => apart::<2>(r, a, b),
            (..7, 3) => apart::<3>(r, a, b),
            (4, 4) => apart::<4>(r, a, b),
            _ => return None,
        }
        Some(())
    }
}

/// The product in one pass over `a`.
///
/// # Safety
/// `b` has `N` limbs, `a` no fewer, and `r` room for both.
#[inline(always)]
unsafe fn rows<const N: usize>(r: Out, a: In, b: In) {
    // SAFETY: the caller vouches for the integers. b is read first, and each limb of a before that place in r is written.
    unsafe {
        let (n, is_negative, rp, ap) = (len(a), (*a).size ^ (*b).size < 0, (*r).limbs, (*a).limbs);
        // `above` has the limbs of the sum so far from place i up.
        let (b, mut above) = (*(*b).limbs.cast::<[Limb; N]>(), [0; N]);
        for i in 0..n {
            let (limb, mut carry) = (*ap.add(i), 0);
            for j in 0..N {
                let sum = u128::from(limb) * u128::from(b[j]) + u128::from(above[j]) + u128::from(carry);
                match j {
                    0 => rp.add(i).write(sum as Limb),
                    _ => above[j - 1] = sum as Limb,
                }
                carry = (sum >> 64) as Limb;
            }
            above[N - 1] = carry;
        }
        (0..N).for_each(|j| rp.add(n + j).write(above[j]));
        let size = (n + N) as i32 - i32::from(above[N - 1] == 0);
        (*r).size = if is_negative { -size } else { size };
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
