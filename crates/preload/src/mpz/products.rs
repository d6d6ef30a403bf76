//! Products. The size of a call is the limbs of the shorter factor, except that `mpz_mul` counts two as none, and a
//! short product that is added counts four times.

use super::integer::{In, Mpz, Out, len, lies_in, read, room, store};
use crate::{
    gmp,
    mpn::products::product,
    operands::Region,
    scratch::{self, Need},
};
use limbwise::Limb;
use limbwise_kernels::{addmul_1, submul_1};
use std::mem::MaybeUninit;

hook! {
    /// `mpz_mul`. Two rows are fastest in GMP if `r` has to grow.
    static MUL = __gmpz_mul(r: Out, a: In, b: In) -> (),
    if match len(a).min(len(b)) { 2 => 0, shorter => shorter }, from 1 => if is_short(len(a), len(b)) { short(r, a, b) } else { mul(r, a, b) },
    first few_rows(r, a, b)
}

hook! {
    /// `mpz_addmul`.
    static ADDMUL = __gmpz_addmul(r: Out, a: In, b: In) -> (),
    if sum_size(a, b), from 8 => accumulate(r, a, b, false),
    first one_row(r, a, b, false)
}

hook! {
    /// `mpz_submul`.
    static SUBMUL = __gmpz_submul(r: Out, a: In, b: In) -> (),
    if sum_size(a, b), from 8 => accumulate(r, a, b, true),
    first one_row(r, a, b, true)
}

/// One or two rows, or factors of up to four limbs, where `r` has room. GMP takes so few cycles for these that the general
/// checks would show. Each is a jump, so that no register is saved here.
#[inline(always)]
unsafe fn few_rows(r: Out, a: In, b: In) -> Option<()> {
    type Product = unsafe extern "C" fn(Out, In, In);
    const fn by_each<const M: usize>() -> [Product; 4] {
        [rows::<M, 1>, rows::<M, 2>, rows::<M, 3>, rows::<M, 4>]
    }
    static FIXED: [[Product; 4]; 4] = [by_each::<1>(), by_each::<2>(), by_each::<3>(), by_each::<4>()];
    // SAFETY: the caller vouches for the integers, and each arm has tested the lengths.
    unsafe {
        match (len(a), len(b)) {
            (m, n) if ((*r).allocated as usize) < m + n => return None,
            (m, n) if m.wrapping_sub(1) | n.wrapping_sub(1) < 4 => FIXED[m - 1][n - 1](r, a, b),
            (m @ 5.., 1) => rows_by_kernel::<1>(r, a, b, m),
            (m @ 5.., 2) => rows_by_kernel::<2>(r, a, b, m),
            (1, n @ 5..) => rows_by_kernel::<1>(r, b, a, n),
            (2, n @ 5..) => rows_by_kernel::<2>(r, b, a, n),
            _ => return None,
        }
        Some(())
    }
}

/// [`rows`], by a kernel if that allows the overlap. `a` has `n` > 4 limbs.
#[inline(never)]
unsafe extern "C" fn rows_by_kernel<const N: usize>(r: Out, a: In, b: In, n: usize) {
    // SAFETY: the caller vouches for the integers and the length. The overlaps are tested, and a lone limb is read first.
    unsafe {
        std::hint::assert_unchecked((5..1 << 31).contains(&n));
        let (limbs, rp, limb) =
            (|z: In, len| Region::unchecked((*z).limbs, len, ()), (*r).limbs, *(*b).limbs);
        let is_in_place = N == 1 && (*a).limbs == rp;
        if !is_in_place && lies_in(a, r) || N > 1 && lies_in(b, r) {
            return rows::<0, N>(r, a, b);
        }
        let unit = ((*a).size ^ (*b).size) >> 31 | 1;
        let top = match N {
            1 if is_in_place => limbwise_kernels::mul_1_in_place(limbs(r, n).in_place(), limb, 0),
            1 => limbwise_kernels::mul_1(limbs(r, n).frozen(), limbs(a, n).input(), limb),
            _ => {
                limbwise_kernels::mul(limbs(r, n + N).frozen(), limbs(a, n).input(), limbs(b, N).input());
                *rp.add(n + N - 1)
            }
        };
        rp.add(n + N - 1).write(top);
        (*r).size = unit * ((n + N) as i32 - i32::from(top == 0));
    }
}

/// The product in one pass over `a`.
///
/// # Safety
/// `b` has `N` limbs, `a` has `M` or for 0 any but none, and `r` room for both.
#[inline(never)]
unsafe extern "C" fn rows<const M: usize, const N: usize>(r: Out, a: In, b: In) {
    // SAFETY: the caller vouches for the integers. b is read first, and each limb of a before that place in r is written.
    unsafe {
        let (is_negative, rp, ap) = ((*a).size ^ (*b).size < 0, (*r).limbs, (*a).limbs);
        let n = if M == 0 { len(a) } else { M };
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

#[inline(always)]
fn short_product(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    match (a, b) {
        (row, &[limb]) | (&[limb], row) => {
            r[row.len()] = limbwise_kernels::mul_1(&mut r[..row.len()], row, limb)
        }
        _ if std::ptr::eq(a, b) => limbwise_kernels::sqr(r, a),
        _ => limbwise_kernels::mul(r, a, b),
    }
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
        short_product(limbs, a.input(), b.input());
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

/// Adds or subtracts one row, where `r` has a limb to spare.
#[inline(always)]
unsafe fn one_row(r: Out, a: In, b: In, subtracts: bool) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the lengths and the overlap are tested.
    unsafe {
        let (a, b) = if len(b) == 1 { (a, b) } else { (len(a) == 1).then_some((b, a))? };
        let is_negative = ((*a).size ^ (*b).size < 0) != subtracts;
        match len(a) {
            n if (*r).allocated as usize <= n.max(len(r)) => return None,
            ..6 => add_row::<false>(r, a, *(*b).limbs, is_negative),
            n if n <= len(r) && !lies_in(a, r) => add_row::<true>(r, a, *(*b).limbs, is_negative),
            _ => return None,
        }
        Some(())
    }
}

/// Adds to `r` the product of `limb` and the magnitude of `a`, with that sign.
///
/// # Safety
/// `r` has room for a limb more than it or `a` has. `BY_KERNEL` needs an `a` that lies elsewhere, and is no longer than `r`.
#[inline(never)]
unsafe extern "C" fn add_row<const BY_KERNEL: bool>(r: Out, a: In, limb: Limb, is_negative: bool) {
    // SAFETY: the caller vouches for the integers. Each limb of a is read before that place in r is written, and a limb of
    // r above its length is written first.
    unsafe {
        let (rp, ap, n, used, mut size) = ((*r).limbs, (*a).limbs, len(a), len(r), (*r).size);
        // A difference is the complement of a sum: r - x = !(!r + x).
        let flip = Limb::from((size < 0) != is_negative).wrapping_neg();
        let (mut i, mut carry) = (0, 0);
        if BY_KERNEL {
            let (r, a) = (Region::unchecked(rp, n, ()).in_place(), Region::unchecked(ap, n, ()).input());
            (i, carry) = (n, if flip == 0 { addmul_1(r, a, limb) } else { submul_1(r, a, limb) });
        }
        while i < n || carry != 0 && i < used {
            let (term, old) = (if i < n { *ap.add(i) } else { 0 }, if i < used { *rp.add(i) } else { 0 });
            let sum = u128::from(term) * u128::from(limb) + u128::from(old ^ flip) + u128::from(carry);
            rp.add(i).write(sum as Limb ^ flip);
            (i, carry) = (i + 1, (sum >> 64) as Limb);
        }
        let mut top = n.max(used);
        if carry != 0 {
            rp.add(top).write(carry);
            if flip != 0 {
                // The row was the larger, and the magnitude is carry B^top less the limbs below.
                let mut owed = false;
                for i in 0..top {
                    let old = *rp.add(i);
                    rp.add(i).write(old.wrapping_neg().wrapping_sub(owed.into()));
                    owed |= old != 0;
                }
                rp.add(top).write(carry - Limb::from(owed));
                size = !size;
            }
            top += 1;
        }
        while top > 0 && *rp.add(top - 1) == 0 {
            top -= 1;
        }
        (*r).size = if size < 0 { -(top as i32) } else { top as i32 };
    }
}

/// The size of a call that adds a product. A short one of several rows is always taken.
#[inline(always)]
unsafe fn sum_size(a: In, b: In) -> usize {
    // SAFETY: the caller vouches for the integers.
    let (m, n) = unsafe { (len(a), len(b)) };
    if m + n <= SHORT_LIMBS { 4 * m.min(n) } else { m.min(n) }
}

/// The sum is GMP's.
#[inline(always)]
unsafe fn accumulate(r: Out, a: In, b: In, subtracts: bool) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the factors are not read once r changes. The array is long enough.
    unsafe {
        let ((a, a_is_negative), (b, b_is_negative)) = (read(a)?, read(b)?);
        let (limbs, is_negative) = (a.len() + b.len(), a_is_negative ^ b_is_negative ^ subtracts);
        if limbs > SHORT_LIMBS {
            return accumulate_long(r, a, b, is_negative);
        }
        let mut spare = MaybeUninit::<[Limb; SHORT_LIMBS]>::uninit();
        let term = Region::unchecked(spare.as_mut_ptr().cast(), limbs, ()).frozen();
        short_product(term, a.input(), b.input());
        add(r, term, is_negative)
    }
}

#[inline(never)]
unsafe fn accumulate_long(r: Out, a: Region, b: Region, is_negative: bool) -> Option<()> {
    // SAFETY: the caller vouches for the integer and the limbs, which are not read once r changes.
    scratch::with(Need::of(a.len(), b.len()).and(a.len() + b.len()), |term, mut context| unsafe {
        product(&mut context, term, a.input(), b.input());
        add(r, term, is_negative)
    })?
}

#[inline(always)]
unsafe fn add(r: Out, term: &[Limb], is_negative: bool) -> Option<()> {
    let term = Mpz::view(term, is_negative)?;
    // SAFETY: the caller vouches for r, and GMP only reads the term.
    unsafe { gmp::add_to(r.cast(), (&raw const term).cast()) };
    Some(())
}
