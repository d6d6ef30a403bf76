//! Sums, differences and comparison.

use crate::{
    Backend, Limb,
    Operand::{self, Limbs, Output},
    rows::{self, passes, tiny},
};
use core::cmp::Ordering;

kernels! {
    /// `r = a + b`; returns the carry, 0 or 1. Costs one pass.
    ///
    /// ```
    /// let mut r = [0; 2];
    /// assert_eq!(limbwise_kernels::add(&mut r, &[u64::MAX, 6], &[1]), 0);
    /// assert_eq!(r, [0, 7]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len() >= b.len()`.
    #[doc(alias("mpn_add", "mpn_add_n"))]
    fn add(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        if is_short::<false>(r, Limbs(a), b) => tiny::add(r, Limbs(a), b);
        |backend| sum::<false>(backend, r, Limbs(a), b)
    }

    /// `r = a - b`, wrapping; returns the borrow, 0 or 1. Costs one pass.
    ///
    /// ```
    /// let mut r = [0; 2];
    /// assert_eq!(limbwise_kernels::sub(&mut r, &[0, 7], &[1]), 0);
    /// assert_eq!(r, [u64::MAX, 6]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len() >= b.len()`.
    #[doc(alias("mpn_sub", "mpn_sub_n"))]
    fn sub(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        if is_short::<true>(r, Limbs(a), b) => tiny::sub(r, Limbs(a), b);
        |backend| sum::<true>(backend, r, Limbs(a), b)
    }

    /// `r += b`; returns the carry, 0 or 1. Costs one pass over `b`, and on as far as the carry runs.
    ///
    /// ```
    /// let mut r = [u64::MAX, u64::MAX];
    /// assert_eq!(limbwise_kernels::add_in_place(&mut r, &[2]), 1);
    /// assert_eq!(r, [1, 0]);
    /// ```
    ///
    /// # Panics
    /// If `b` is longer than `r`.
    #[doc(alias = "mpn_add")]
    fn add_in_place(r: &mut [Limb], b: &[Limb]) -> Limb {
        if is_short::<false>(r, Output, b) => tiny::add(r, Output, b);
        |backend| sum::<false>(backend, r, Output, b)
    }

    /// `r -= b`, wrapping; returns the borrow, 0 or 1. Costs one pass over `b`, and on as far as the borrow runs.
    ///
    /// ```
    /// let mut r = [0, 7];
    /// assert_eq!(limbwise_kernels::sub_in_place(&mut r, &[1]), 0);
    /// assert_eq!(r, [u64::MAX, 6]);
    /// ```
    ///
    /// # Panics
    /// If `b` is longer than `r`.
    #[doc(alias = "mpn_sub")]
    fn sub_in_place(r: &mut [Limb], b: &[Limb]) -> Limb {
        if is_short::<true>(r, Output, b) => tiny::sub(r, Output, b);
        |backend| sum::<true>(backend, r, Output, b)
    }

    /// `r = a - r`, wrapping; returns the borrow, 0 or 1. Costs one pass.
    ///
    /// ```
    /// let mut r = [1, 2];
    /// assert_eq!(limbwise_kernels::sub_reversed_in_place(&mut r, &[10, 10]), 0);
    /// assert_eq!(r, [9, 8]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`.
    #[doc(alias = "mpn_sub_n")]
    fn sub_reversed_in_place(r: &mut [Limb], a: &[Limb]) -> Limb {
        |backend| {
            check_sum(r, Limbs(a), r);
            rows::sub(backend, r, Limbs(a), Output)
        }
    }
}

/// `r = a + b` for a single limb `b`; returns the carry. That is 0 or 1, or `b` itself if the slices are empty.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise_kernels::add_1(&mut r, &[u64::MAX, 6], 1), 0);
/// assert_eq!(r, [0, 7]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`.
#[doc(alias = "mpn_add_1")]
#[inline]
#[track_caller]
pub fn add_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    require!(r.len() == a.len(), "add_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
    passes::add_1(r, Limbs(a), b)
}

/// [`add_1`] in place. It stops where the carry does, and never panics.
///
/// ```
/// let mut r = [u64::MAX, 6];
/// assert_eq!(limbwise_kernels::add_1_in_place(&mut r, 1), 0);
/// assert_eq!(r, [0, 7]);
/// ```
#[doc(alias = "mpn_add_1")]
#[inline]
pub fn add_1_in_place(r: &mut [Limb], b: Limb) -> Limb {
    passes::add_1(r, Output, b)
}

/// `r = a - b` for a single limb `b`, wrapping; returns the borrow. That is 0 or 1, or `b` itself if the slices are empty.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise_kernels::sub_1(&mut r, &[0, 7], 1), 0);
/// assert_eq!(r, [u64::MAX, 6]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`.
#[doc(alias = "mpn_sub_1")]
#[inline]
#[track_caller]
pub fn sub_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    require!(r.len() == a.len(), "sub_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
    passes::sub_1(r, Limbs(a), b)
}

/// [`sub_1`] in place. It stops where the borrow does, and never panics.
///
/// ```
/// let mut r = [0, 7];
/// assert_eq!(limbwise_kernels::sub_1_in_place(&mut r, 1), 0);
/// assert_eq!(r, [u64::MAX, 6]);
/// ```
#[doc(alias = "mpn_sub_1")]
#[inline]
pub fn sub_1_in_place(r: &mut [Limb], b: Limb) -> Limb {
    passes::sub_1(r, Output, b)
}

/// Compares two numbers of any lengths, leading zeros allowed. Stops at the first limb that differs.
///
/// ```
/// assert!(limbwise_kernels::cmp(&[9, 0, 0], &[0, 1]).is_lt());
/// ```
#[doc(alias = "mpn_cmp")]
#[inline]
#[must_use]
pub fn cmp(mut a: &[Limb], mut b: &[Limb]) -> Ordering {
    if a.len() != b.len() {
        (a, b) = (passes::significant(a), passes::significant(b));
    }
    a.len().cmp(&b.len()).then_with(|| match a.len() {
        ..=4 => a.iter().zip(b).rfind(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| a.cmp(b)),
        _ => passes::compare(a, b),
    })
}

/// `r = a + b`, or if `SUBTRACTS`, `a - b`.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn sum<const SUBTRACTS: bool>(backend: Backend, r: &mut [Limb], a: Operand, b: &[Limb]) -> Limb {
    // Then the kernel's carry is the result, and nothing is left to do after the call.
    if are_equally_long(r, a, b) {
        return if SUBTRACTS {
            rows::sub(backend, r, a, Limbs(b))
        } else {
            rows::add(backend, r, a, Limbs(b))
        };
    }
    check_sum(r, a, b);
    match (SUBTRACTS, b) {
        (true, &[b]) => passes::sub_1(r, a, b),
        (false, &[b]) => passes::add_1(r, a, b),
        (true, _) => passes::sub(backend, r, a, b),
        (false, _) => passes::add(backend, r, a, b),
    }
}

/// Whether a free function needs no backend for these operands.
#[inline]
fn is_short<const SUBTRACTS: bool>(r: &[Limb], a: Operand, b: &[Limb]) -> bool {
    are_equally_long(r, a, b) && tiny::takes_sum(r.len(), SUBTRACTS)
}

#[inline]
fn are_equally_long(r: &[Limb], a: Operand, b: &[Limb]) -> bool {
    a.len(r) == r.len() && b.len() == r.len()
}

#[inline]
#[track_caller]
fn check_sum(r: &[Limb], a: Operand, b: &[Limb]) {
    require!(
        r.len() == a.len(r) && r.len() >= b.len(),
        "add, sub: r must be as long as a, and b no longer",
        "r.len()" = r.len(),
        "a.len()" = a.len(r),
        "b.len()" = b.len(),
    );
}
