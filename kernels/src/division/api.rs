//! The public divisions.

use super::{
    SMALL_LIMBS,
    contract::{check, check_packed, trimmed},
    div_1, schoolbook,
    short::{self, Short},
    top_reciprocal, windows,
};
use crate::{
    Backend, Limb,
    Operand::{Limbs, Output},
    rows::passes::{self, fit, significant},
    scratch::{PAGE_LIMBS, on_unzeroed_stack},
};

kernels! {
    /// `q = n / d` for a one-limb divisor; returns the remainder. Costs about four passes.
    ///
    /// ```
    /// let mut q = [0; 2];
    /// assert_eq!(limbwise_kernels::div_rem_1(&mut q, &[7, 1], 2), 1);
    /// assert_eq!(q, [(1 << 63) + 3, 0]);
    /// ```
    ///
    /// # Panics
    /// If `d` is zero, or unless `q.len() == n.len()`, which may be 0.
    #[doc(alias("mpn_divrem_1", "mpn_divmod_1"))]
    fn div_rem_1(q: &mut [Limb], n: &[Limb], d: Limb) -> Limb {
        |backend| {
            require!(d != 0, "div_rem_1: the divisor must not be zero");
            require!(q.len() == n.len(), "div_rem_1: lengths must be equal", "q.len()" = q.len(), "n.len()" = n.len());
            div_1(backend, q, Limbs(n), d, None)
        }
    }

    /// `n /= d` for a one-limb divisor; returns the remainder. Costs about four passes.
    ///
    /// ```
    /// let mut n = [7, 1];
    /// assert_eq!(limbwise_kernels::div_rem_1_in_place(&mut n, 2), 1);
    /// assert_eq!(n, [(1 << 63) + 3, 0]);
    /// ```
    ///
    /// # Panics
    /// If `d` is zero.
    #[doc(alias = "mpn_divrem_1")]
    fn div_rem_1_in_place(n: &mut [Limb], d: Limb) -> Limb {
        |backend| {
            require!(d != 0, "div_rem_1_in_place: the divisor must not be zero");
            div_1(backend, n, Output, d, None)
        }
    }

    /// `q = n / d` and `r = n % d`, exactly.
    ///
    /// Either input may have leading zero limbs, and `n` may be shorter than `d`. Spare limbs of `q` and `r` are
    /// zeroed. It costs a row as long as `d` for each limb of the quotient.
    ///
    /// ```
    /// let (mut q, mut r) = ([0; 1], [0; 1]);
    /// limbwise_kernels::div_rem(&mut q, &mut r, &[60541], &[432]);
    /// assert_eq!((q, r), ([140], [61]));
    /// ```
    ///
    /// # Panics
    /// If `d` is zero. With dn the length of `d` without its leading zeros: if `q` has fewer than
    /// `n.len() + 1 - dn` limbs, or `r` fewer than dn.
    #[doc(alias = "mpn_tdiv_qr")]
    fn div_rem(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
        if short::takes(n, d) => short::div_rem(q, r, n, d);
        |backend| if short::takes(n, d) { Short(backend).div_rem(q, r, n, d) } else { longer(backend, q, r, n, d) }
    }

    /// `q = n / d` and then `n %= d`, under the contract of [`div_rem()`] and at its cost. The limbs of `n` above
    /// the remainder are zeroed.
    ///
    /// ```
    /// let (mut q, mut n) = ([0; 2], [5, 0, 1]);
    /// limbwise_kernels::div_rem_in_place(&mut q, &mut n, &[1, 1]);
    /// assert_eq!((q, n), ([u64::MAX, 0], [6, 0, 0]));
    /// ```
    ///
    /// # Panics
    /// If `d` is zero, or `q` is shorter than [`div_rem()`] needs.
    #[doc(alias = "mpn_tdiv_qr")]
    fn div_rem_in_place(q: &mut [Limb], n: &mut [Limb], d: &[Limb]) {
        |backend| in_place(backend, q, n, d)
    }

    /// Divides within one buffer: the remainder replaces the low `d.len()` limbs of `n`, and the quotient the
    /// others. Returns the quotient's top limb, which has no place there. Costs a [`div_rem()`] and a pass.
    ///
    /// ```
    /// let mut n = [5, 0, 1];
    /// assert_eq!(limbwise_kernels::div_rem_packed(&mut n, &[1, 1]), 0);
    /// assert_eq!(n, [6, 0, u64::MAX]);
    /// ```
    ///
    /// # Panics
    /// Unless the top limb of `d` is not zero, and `n` is at least as long.
    #[doc(alias = "mpn_divrem")]
    fn div_rem_packed(n: &mut [Limb], d: &[Limb]) -> Limb {
        |backend| {
            check_packed(n, d);
            packed(backend, n, d)
        }
    }

    /// Leaves the quotient in `n` and the remainder in `d`. Either may have leading zero limbs and be the longer, and the limbs
    /// above each result are zeroed. Costs a [`div_rem()`] and a pass.
    ///
    /// ```
    /// let (mut n, mut d) = ([5, 0, 1, 0], [1, 1, 0, 0]);
    /// limbwise_kernels::div_rem_both_in_place(&mut n, &mut d);
    /// assert_eq!((n, d), ([u64::MAX, 0, 0, 0], [6, 0, 0, 0]));
    /// ```
    ///
    /// # Panics
    /// If `d` is zero.
    fn div_rem_both_in_place(n: &mut [Limb], d: &mut [Limb]) {
        if n.len().max(d.len()) <= SMALL_LIMBS => short::both_in_place(n, d);
        |backend| both_in_place(backend, n, d)
    }

    /// Schoolbook division with Möller's `divappr2` as the estimate of each quotient limb, in place.
    ///
    /// The quotient of `u` by `d` has `q.len() + 1` limbs. Its top limb, 0 or 1, is returned, and `q` gets the others.
    /// The remainder replaces the low `d.len()` limbs of `u`, whose other limbs are left with no meaning. Costs
    /// `q.len()` rows of `d.len()` limbs.
    ///
    /// ```
    /// // (2^191 + 7) / (2^127 + 1) = 2^64 - 1, remainder 2^127 - 2^64 + 8
    /// let (mut q, mut u) = ([0], [7, 0, 1 << 63]);
    /// assert_eq!(limbwise_kernels::div_rem_divappr2(&mut q, &mut u, &[1, 1 << 63]), 0);
    /// assert_eq!((q, [u[0], u[1]]), ([u64::MAX], [8, (1 << 63) - 1]));
    /// ```
    ///
    /// # Panics
    /// Unless `d` has two or more limbs and its top bit set, and `u` has `q.len() + d.len()` limbs.
    fn div_rem_divappr2(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) -> Limb {
        |backend| {
            require!(
                d.len() >= 2 && u.len() == q.len() + d.len(),
                "div_rem_divappr2: d must have two or more limbs, and u as many as q and d together",
                "q.len()" = q.len(),
                "u.len()" = u.len(),
                "d.len()" = d.len(),
            );
            require!(d[d.len() - 1] >> 63 == 1, "div_rem_divappr2: the top bit of d must be set");
            let top = passes::reduce_once(backend, &mut u[q.len()..], d);
            schoolbook(backend, q, u, d, top_reciprocal(d));
            top
        }
    }
}

#[inline(never)]
#[track_caller]
fn longer(backend: Backend, q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
    if let Some((outputs, [n, d])) = trimmed([q, r], n, d) {
        windows::div_rem(backend, outputs, Limbs(n), d);
    }
}

#[inline(never)]
#[track_caller]
fn in_place(backend: Backend, q: &mut [Limb], n: &mut [Limb], d: &[Limb]) {
    let (d, len) = (check(Some(q), None, n, d), significant(n).len());
    let q = fit(q, (len + 1).saturating_sub(d.len()));
    if !q.is_empty() {
        let zeros = passes::low_zeros(d);
        windows::div_rem(backend, [q, &mut n[zeros..len]], Output, &d[zeros..]);
        passes::clear(&mut n[d.len()..len]);
    }
}

/// Each part of the quotient goes through the stack, into the limbs that finding it has freed. The top limb of every
/// part but the first is zero.
#[inline(never)]
fn packed(backend: Backend, n: &mut [Limb], d: &[Limb]) -> Limb {
    let zeros = passes::low_zeros(d);
    let (n, d) = (&mut n[zeros..], &d[zeros..]);
    on_unzeroed_stack::<PAGE_LIMBS, _>(PAGE_LIMBS.min(n.len() + 1 - d.len()), |stack| {
        let (mut left, mut top) = (n.len() - d.len(), 0);
        loop {
            let len = left.min(stack.len() - 1);
            left -= len;
            let (part, n) = (&mut stack[..=len], &mut n[left..left + len + d.len()]);
            windows::div_rem(backend, [part, n], Output, d);
            n[d.len()..].copy_from_slice(&part[..len]);
            top |= part[len];
            if left == 0 {
                return top;
            }
        }
    })
}

#[inline(never)]
#[track_caller]
fn both_in_place(backend: Backend, n: &mut [Limb], d: &mut [Limb]) {
    let (dn, len) = (check(None, None, n, d).len(), significant(n).len());
    let (n, d) = (&mut n[..len], &mut d[..dn]);
    if len < dn {
        passes::assign(d, n);
        return passes::clear(n);
    }
    let top = packed(backend, n, d);
    d.copy_from_slice(&n[..dn]);
    n.copy_within(dn.., 0);
    fit(&mut n[len - dn..], 1)[0] = top;
}
