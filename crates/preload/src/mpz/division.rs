//! Divisions. The size of a call is the limbs of the divisor, or those of the quotient less one if that is fewer. One by a
//! single limb, or of a short dividend, is taken at any size: handing it back would cost a tenth of its time.

use super::integer::{In, Out, len, negate_modulo, read, room, store};
use crate::{
    operands::Region,
    scratch::{self, Need},
};
use limbwise::Limb;
use std::{ffi::c_int, mem::MaybeUninit, ptr::null_mut};

/// Exports a division with a quotient, a remainder or both. The first names are its outputs.
macro_rules! division {
    ($hook:ident = $symbol:ident($($output:ident),+) => $q:expr, $r:expr, $rounding:ident, from $from:literal) => {
        hook! {
            #[doc = stringify!($symbol)]
            static $hook = $symbol($($output: Out,)+ n: In, d: In) -> (),
            if if len(d) == 1 || is_short(n, $r, Rounding::$rounding) { $from } else { size(n, d) }, from $from => if len(d) == 1 {
                by_limb($q, $r, n, d, Rounding::$rounding)
            } else if is_short(n, $r, Rounding::$rounding) {
                short($q, $r, n, d, Rounding::$rounding)
            } else {
                divide($q, $r, n, d, Rounding::$rounding)
            },
            first shortest($q, $r, n, d, Rounding::$rounding)
        }
    };
}

division!(TDIV_Q = __gmpz_tdiv_q(q) => q, null_mut(), Truncate, from 6);
division!(TDIV_R = __gmpz_tdiv_r(r) => null_mut(), r, Truncate, from 4);
division!(TDIV_QR = __gmpz_tdiv_qr(q, r) => q, r, Truncate, from 4);
division!(FDIV_Q = __gmpz_fdiv_q(q) => q, null_mut(), Floor, from 4);
division!(FDIV_R = __gmpz_fdiv_r(r) => null_mut(), r, Floor, from 3);
division!(FDIV_QR = __gmpz_fdiv_qr(q, r) => q, r, Floor, from 3);
division!(CDIV_Q = __gmpz_cdiv_q(q) => q, null_mut(), Ceiling, from 4);
division!(CDIV_R = __gmpz_cdiv_r(r) => null_mut(), r, Ceiling, from 3);
division!(CDIV_QR = __gmpz_cdiv_qr(q, r) => q, r, Ceiling, from 3);
division!(MOD = __gmpz_mod(r) => null_mut(), r, Euclid, from 3);

hook! {
    /// `mpz_divexact`. GMP is faster on a short dividend by two limbs, unless that is done in registers.
    static DIVEXACT = __gmpz_divexact(q: Out, n: In, d: In) -> (),
    if if len(n) <= SHORT_LIMBS && len(d) != 2 { 6 } else { size(n, d) },
    from 6 => if len(n) <= SHORT_LIMBS { short_exact(q, n, d) } else { divexact(q, n, d) },
    first if len(d) == 1 && (1..ROW_LIMBS).contains(&len(n)) && (*q).allocated as usize >= len(n) {
        exact_by_limb(q, n, d);
        Some(())
    } else {
        shortest(q, null_mut(), n, d, Rounding::Truncate)
    }
}

hook! {
    /// `mpz_divisible_p`.
    static DIVISIBLE_P = __gmpz_divisible_p(n: In, d: In) -> c_int,
    if size(n, d), from 16 => divisible_p(n, d),
    first if len(n) < len(d) {
        Some((len(n) == 0).into())
    } else {
        (len(d) == 1 && len(n) < ROW_LIMBS).then(|| divisible_by_limb(n, d))
    }
}

#[derive(Clone, Copy)]
enum Rounding {
    Truncate,
    Floor,
    Ceiling,
    /// So that the remainder is not negative.
    Euclid,
}

impl Rounding {
    /// Whether it is away from zero. A quotient that is not exact is then one larger in magnitude. That takes the remainder
    /// from |d|, and gives it the other sign than n's.
    #[inline(always)]
    fn is_away(self, n_is_negative: bool, d_is_negative: bool) -> bool {
        match self {
            Rounding::Truncate => false,
            Rounding::Floor => n_is_negative != d_is_negative,
            Rounding::Ceiling => n_is_negative == d_is_negative,
            Rounding::Euclid => n_is_negative,
        }
    }
}

#[inline(always)]
unsafe fn size(n: In, d: In) -> usize {
    // SAFETY: the caller vouches for the integers.
    unsafe { len(n).saturating_sub(len(d)).min(len(d)) }
}

/// The divisions that take only a few steps, or none. An output that is not wanted is null.
#[inline(always)]
unsafe fn shortest(q: Out, r: Out, n: In, d: In, rounding: Rounding) -> Option<()> {
    // SAFETY: the caller vouches for the integers. The lengths and the room are tested.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        if len(d) == 2 && (2..=6).contains(&len(n)) && crate::raw::cpu::has(crate::raw::cpu::FAST_DIVIDER) {
            let has = |z: Out, limbs: usize| z.is_null() || (*z).allocated as usize >= limbs;
            let suits = !rounding.is_away((*n).size < 0, (*d).size < 0) && q != r;
            return (suits && has(q, len(n) - 1) && has(r, 2)).then(|| by_two_limbs(q, r, n, d));
        }
        shorter(q, r, n, d, rounding)
    }
}

/// A division that truncates, in registers.
///
/// # Safety
/// `d` has two limbs, and `n` no fewer. The outputs differ, and each is null or has room for its longest value.
#[cfg(target_arch = "x86_64")]
#[inline(never)]
unsafe extern "C" fn by_two_limbs(q: Out, r: Out, n: In, d: In) {
    use crate::raw::division::{join, step};
    // SAFETY: the caller vouches for the integers. d is read first, and each limb of n before that place in q is written.
    unsafe {
        let (np, last, [d0, d1]) = ((*n).limbs, len(n) - 1, *(*d).limbs.cast::<[Limb; 2]>());
        let (shift, r_unit, q_unit) =
            (d1.leading_zeros() % 64, (*n).size >> 31 | 1, ((*n).size ^ (*d).size) >> 31 | 1);
        let (d, mut limb) = (join(d1, d0) << shift, *np.add(last - 1));
        let (mut rest, mut q_len) = (join(*np.add(last), limb) >> (64 - shift), 0);
        for i in (0..last).rev() {
            let below = if i > 0 { *np.add(i - 1) } else { 0 };
            let digit;
            (digit, rest) = step(rest, (join(limb, below) << shift >> 64) as Limb, d);
            (limb, q_len) = (below, q_len + c_int::from(digit | q_len as Limb != 0));
            if !q.is_null() {
                (*q).limbs.add(i).write(digit);
            }
        }
        if !q.is_null() {
            (*q).size = q_unit * q_len;
        }
        if !r.is_null() {
            let [low, high] = [(rest >> shift) as Limb, (rest >> 64) as Limb >> shift];
            (*r).limbs.cast::<[Limb; 2]>().write([low, high]);
            (*r).size = r_unit * (c_int::from(high != 0) + c_int::from(high | low != 0));
        }
    }
}

/// A dividend that is shorter than the divisor is its own remainder, unless the quotient is rounded away from zero.
#[inline(always)]
unsafe fn shorter(q: Out, r: Out, n: In, d: In, rounding: Rounding) -> Option<()> {
    // SAFETY: the caller vouches for the integers. r has the limbs, and q keeps its own.
    unsafe {
        let (size, limbs) = ((*n).size, len(n));
        if limbs >= len(d)
            || rounding.is_away(size < 0, (*d).size < 0)
            || !r.is_null() && ((*r).allocated as usize) < limbs
        {
            return None;
        }
        if !q.is_null() {
            (*q).size = 0;
        }
        if !r.is_null() {
            (*r).size = size;
            (*r).limbs.copy_from((*n).limbs, limbs);
        }
        Some(())
    }
}

/// A division by one limb, which needs no scratch. GMP takes so few cycles for a short one that handing it back would
/// show. It is handed back all the same if a long quotient has no room. An output that is not wanted is null.
#[inline(always)]
unsafe fn by_limb(q: Out, r: Out, n: In, d: In, rounding: Rounding) -> Option<()> {
    // SAFETY: the caller vouches for the integers. The outputs differ, and the inputs are not read after the first store.
    unsafe {
        let ((n, n_is_negative), (d, d_is_negative)) = (read(n)?, read(d).filter(|_| q != r)?);
        let (limb, is_away, mut spare) =
            (d.input()[0], rounding.is_away(n_is_negative, d_is_negative), [0; 4]);
        let remainder;
        if q.is_null() {
            remainder = if let &[n] = n.input() { n % limb } else { limbwise::rem_1(n.input(), limb) };
        } else if let &[n] = n.input() {
            remainder = n % limb;
            store(q, &[n / limb + u64::from(is_away && remainder != 0)], n_is_negative != d_is_negative);
        } else {
            let quotient = room(q, [n.len() - 1, n.len()], [n, d]).or_else(|| spare.get_mut(..n.len()))?;
            remainder = limbwise_kernels::div_rem_1(quotient, n.input(), limb);
            if is_away && remainder != 0 {
                // The divisor is at least 2, so nothing is carried out.
                limbwise::add_in_place(quotient, &[1]);
            }
            store(q, quotient, n_is_negative != d_is_negative);
        }
        if !r.is_null() {
            store(
                r,
                &[if is_away && remainder != 0 { limb - remainder } else { remainder }],
                n_is_negative != is_away,
            );
        }
        Some(())
    }
}

const SHORT_LIMBS: usize = 32;

/// Whether a dividend goes straight to the kernels. They always find the remainder, which GMP can sometimes skip.
#[inline(always)]
unsafe fn is_short(n: In, r: Out, rounding: Rounding) -> bool {
    // SAFETY: the caller vouches for the integer.
    unsafe { len(n) <= if r.is_null() && matches!(rounding, Rounding::Truncate) { 16 } else { SHORT_LIMBS } }
}

/// [`by_limb`] for such a dividend and a longer divisor.
#[inline(always)]
unsafe fn short(q: Out, r: Out, n: In, d: In, rounding: Rounding) -> Option<()> {
    // SAFETY: the caller vouches for the integers. The outputs differ, and the inputs are not read after the first store.
    // The divisor has two limbs or more, so neither result is longer than the dividend.
    unsafe {
        let ((n, n_is_negative), (d, d_is_negative)) = (read(n)?, read(d).filter(|_| q != r)?);
        let (excess, is_away) =
            (n.len().checked_sub(d.len())?, rounding.is_away(n_is_negative, d_is_negative));
        let mut spare = MaybeUninit::<[[Limb; SHORT_LIMBS]; 2]>::uninit();
        let place = |z: Out, least, most, spare: *mut Limb| {
            let own = if z.is_null() { None } else { room(z, [least, most], [n, d]) };
            own.unwrap_or_else(|| Region::unchecked(spare, most, ()).frozen())
        };
        let spare = spare.as_mut_ptr().cast::<Limb>();
        let (quotient, remainder) = (
            place(q, excess, excess + 1 + usize::from(is_away), spare),
            place(r, 0, d.len(), spare.add(SHORT_LIMBS)),
        );
        limbwise_kernels::div_rem(quotient, remainder, n.input(), d.input());
        if is_away && negate_modulo(remainder, d.input()) && !q.is_null() {
            limbwise::add_in_place(quotient, &[1]);
        }
        if !q.is_null() {
            store(q, quotient, n_is_negative != d_is_negative);
        }
        if !r.is_null() {
            store(r, remainder, n_is_negative != is_away);
        }
        Some(())
    }
}

/// The same for any lengths.
#[inline(never)]
unsafe fn divide(q: Out, r: Out, n: In, d: In, rounding: Rounding) -> Option<()> {
    // SAFETY: the caller vouches for the integers. The outputs differ, and the inputs are not read after the first store.
    unsafe {
        let ((n, n_is_negative), (d, d_is_negative)) = (read(n)?, read(d).filter(|_| q != r)?);
        let (excess, q_is_negative) = (n.len().checked_sub(d.len())?, n_is_negative != d_is_negative);
        let is_away = rounding.is_away(n_is_negative, d_is_negative);
        let (has_q, has_r) = (!q.is_null(), !r.is_null());
        let q_len = if has_q { excess + 1 + usize::from(is_away) } else { 0 };
        let r_len = if has_r || is_away { d.len() } else { 0 };
        let own_q = if has_q { room(q, [excess, q_len], [n, d]) } else { None };
        let own_r = if has_r { room(r, [0, r_len], [n, d]) } else { None };
        let spare_q = if own_q.is_some() { 0 } else { q_len };
        let need = Need::of_division(n.len(), d.len()).and(spare_q + if own_r.is_some() { 0 } else { r_len });
        scratch::with(need, |temporary, mut context| {
            let (for_q, for_r) = temporary.split_at_mut(spare_q);
            let (quotient, remainder) = (own_q.unwrap_or(for_q), own_r.unwrap_or(for_r));
            match (q_len, r_len) {
                (0, _) => context.rem(remainder, n.input(), d.input()),
                (_, 0) => context.div(quotient, n.input(), d.input()),
                _ => context.div_rem(quotient, remainder, n.input(), d.input()),
            }
            if is_away && negate_modulo(remainder, d.input()) && has_q {
                context.add_in_place(quotient, &[1]);
            }
            if has_q {
                store(q, quotient, q_is_negative);
            }
            if has_r {
                store(r, remainder, n_is_negative != is_away);
            }
        })
    }
}

/// [`divexact`] for a short dividend, whose scratch limbwise finds on the stack.
#[inline(always)]
unsafe fn short_exact(q: Out, n: In, d: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the inputs are not read after the store. The array is long enough.
    unsafe {
        let ((n, n_is_negative), (d, d_is_negative)) = (read(n)?, read(d)?);
        let (excess, mut spare) =
            (n.len().checked_sub(d.len())?, MaybeUninit::<[Limb; SHORT_LIMBS]>::uninit());
        let quotient = room(q, [excess, excess + 1], [n, d])
            .unwrap_or_else(|| Region::unchecked(spare.as_mut_ptr().cast(), excess + 1, ()).frozen());
        limbwise::div_exact(quotient, n.input(), d.input());
        store(q, quotient, n_is_negative != d_is_negative);
        Some(())
    }
}

#[inline(never)]
unsafe fn divexact(q: Out, n: In, d: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the inputs are not read after the store.
    unsafe {
        let ((n, n_is_negative), (d, d_is_negative)) = (read(n)?, read(d)?);
        let excess = n.len().checked_sub(d.len())?;
        let own = room(q, [excess, excess + 1], [n, d]);
        let need = Need::of_division(n.len(), d.len()).without_low_zeros(d.input()).and(if own.is_some() {
            0
        } else {
            excess + 1
        });
        scratch::with(need, |temporary, mut context| {
            let quotient = own.unwrap_or(temporary);
            context.div_exact(quotient, n.input(), d.input());
            store(q, quotient, n_is_negative != d_is_negative);
        })
    }
}

/// Hensel's division by one limb is inline below this length. GMP takes so few cycles for it that a kernel's checks would show.
const ROW_LIMBS: usize = 16;

/// Hensel's division of the `len` limbs that `limb` gives by an odd `d`. Returns whether it is exact.
#[inline(always)]
fn hensel(
    len: usize,
    mut limb: impl FnMut(usize) -> Limb,
    d: Limb,
    mut quotient: impl FnMut(usize, Limb),
) -> bool {
    let (x, mut high, mut borrow) = (limbwise_kernels::hensel::inverse(d), 0, false);
    for i in 0..len {
        // The borrow is known long before the high limb.
        let (rest, first) = limb(i).overflowing_sub(borrow.into());
        let (rest, second) = rest.overflowing_sub(high);
        let q = rest.wrapping_mul(x);
        quotient(i, q);
        (high, borrow) = (((u128::from(q) * u128::from(d)) >> 64) as Limb, first | second);
    }
    high == 0 && !borrow
}

/// # Safety
/// `d` has one limb, `n` at least one, and `q` room for as many.
#[inline(never)]
unsafe extern "C" fn exact_by_limb(q: Out, n: In, d: In) {
    // SAFETY: the caller vouches for the integers. Each limb of n is read before that place in q is written.
    unsafe {
        let (qp, np, len, is_negative, d) =
            ((*q).limbs, (*n).limbs, len(n), (*n).size ^ (*d).size < 0, *(*d).limbs);
        let shift = d.trailing_zeros() % 64;
        let write = |i, limb| qp.add(i).write(limb);
        if shift == 0 {
            hensel(len, |i| *np.add(i), d, write);
        } else {
            // Read ahead by one limb, which is zero at the top.
            let mut next = *np;
            let shifted = |i| {
                let limb = std::mem::replace(&mut next, if i + 1 < len { *np.add(i + 1) } else { 0 });
                limb >> shift | next << (64 - shift)
            };
            hensel(len, shifted, d >> shift, write);
        }
        // Only a quotient that is not exact can have more than one leading zero.
        let size = limbwise::significant_len(std::slice::from_raw_parts(qp, len)) as c_int;
        (*q).size = if is_negative { -size } else { size };
    }
}

/// # Safety
/// `d` has one limb, and `n` at least one.
#[inline(never)]
unsafe extern "C" fn divisible_by_limb(n: In, d: In) -> c_int {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        let (np, d) = ((*n).limbs, *(*d).limbs);
        let has_twos = *np & !d & d.wrapping_sub(1) == 0;
        (has_twos && hensel(len(n), |i| *np.add(i), d >> (d.trailing_zeros() % 64), |_, _| ())).into()
    }
}

#[inline(never)]
unsafe fn divisible_p(n: In, d: In) -> Option<c_int> {
    // SAFETY: the caller vouches for the integers, and nothing is written.
    let (n, d) = unsafe { (read(n)?.0.input(), read(d)?.0.input()) };
    // GMP needs no memory where the low bits settle it.
    if limbwise::trailing_zeros(n) < limbwise::trailing_zeros(d) {
        return Some(0);
    }
    scratch::with(Need::of_division(n.len(), d.len()).without_low_zeros(d), |_, mut context| {
        context.is_multiple_of(n, d).into()
    })
}
