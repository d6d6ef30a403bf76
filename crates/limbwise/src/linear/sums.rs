//! Sums, differences and comparison.

use super::passes;
use crate::{Context, Limb};
use core::cmp::Ordering;
use limbwise_kernels::{
    Operand::{self, Limbs, Output},
    inline, require, rows, usual_backend,
};

/// `r = a + b`; returns the carry, 0 or 1. Costs one pass.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise::add(&mut r, &[u64::MAX, 6], &[1]), 0);
/// assert_eq!(r, [0, 7]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len() >= b.len()`.
#[doc(alias("mpn_add", "mpn_add_n", "mpn_add_1"))]
#[inline]
#[track_caller]
pub fn add(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        Context::without_scratch().add(r, a, b)
    }
    if is_short(r, Limbs(a), b) {
        return inline::add(r, Limbs(a), b);
    }
    let Some(backend) = usual_backend() else { return unusual(r, a, b) };
    if are_equally_long(r, Limbs(a), b) {
        return rows::add(backend, r, Limbs(a), Limbs(b));
    }
    Context::new(backend, &mut []).add(r, a, b)
}

/// `r = a - b`, wrapping; returns the borrow, 0 or 1. Costs one pass.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise::sub(&mut r, &[0, 7], &[1]), 0);
/// assert_eq!(r, [u64::MAX, 6]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len() >= b.len()`.
#[doc(alias("mpn_sub", "mpn_sub_n", "mpn_sub_1"))]
#[inline]
#[track_caller]
pub fn sub(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        Context::without_scratch().sub(r, a, b)
    }
    if is_short(r, Limbs(a), b) {
        return inline::sub(r, Limbs(a), b);
    }
    let Some(backend) = usual_backend() else { return unusual(r, a, b) };
    if are_equally_long(r, Limbs(a), b) {
        return rows::sub(backend, r, Limbs(a), Limbs(b));
    }
    Context::new(backend, &mut []).sub(r, a, b)
}

/// `r += b`; returns the carry, 0 or 1. Costs one pass over `b`, and on as far as the carry runs.
///
/// ```
/// let mut r = [u64::MAX, u64::MAX];
/// assert_eq!(limbwise::add_in_place(&mut r, &[2]), 1);
/// assert_eq!(r, [1, 0]);
/// ```
///
/// # Panics
/// If `b` is longer than `r`.
#[doc(alias = "mpn_add")]
#[inline]
#[track_caller]
pub fn add_in_place(r: &mut [Limb], b: &[Limb]) -> Limb {
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], b: &[Limb]) -> Limb {
        Context::without_scratch().add_in_place(r, b)
    }
    if is_short(r, Output, b) {
        return inline::add(r, Output, b);
    }
    let Some(backend) = usual_backend() else { return unusual(r, b) };
    if are_equally_long(r, Output, b) {
        return rows::add(backend, r, Output, Limbs(b));
    }
    Context::new(backend, &mut []).add_in_place(r, b)
}

/// `r -= b`, wrapping; returns the borrow, 0 or 1. Costs one pass over `b`, and on as far as the borrow runs.
///
/// ```
/// let mut r = [0, 7];
/// assert_eq!(limbwise::sub_in_place(&mut r, &[1]), 0);
/// assert_eq!(r, [u64::MAX, 6]);
/// ```
///
/// # Panics
/// If `b` is longer than `r`.
#[doc(alias = "mpn_sub")]
#[inline]
#[track_caller]
pub fn sub_in_place(r: &mut [Limb], b: &[Limb]) -> Limb {
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], b: &[Limb]) -> Limb {
        Context::without_scratch().sub_in_place(r, b)
    }
    if is_short(r, Output, b) {
        return inline::sub(r, Output, b);
    }
    let Some(backend) = usual_backend() else { return unusual(r, b) };
    if are_equally_long(r, Output, b) {
        return rows::sub(backend, r, Output, Limbs(b));
    }
    Context::new(backend, &mut []).sub_in_place(r, b)
}

/// `r = a - r`, wrapping; returns the borrow, 0 or 1. Costs one pass.
///
/// ```
/// let mut r = [1, 2];
/// assert_eq!(limbwise::sub_reversed_in_place(&mut r, &[10, 10]), 0);
/// assert_eq!(r, [9, 8]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`.
#[doc(alias = "mpn_sub_n")]
#[inline]
#[track_caller]
pub fn sub_reversed_in_place(r: &mut [Limb], a: &[Limb]) -> Limb {
    Context::without_scratch().sub_reversed_in_place(r, a)
}

impl Context<'_> {
    /// [`add()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn add(&self, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        check_sum(r, Limbs(a), b);
        passes::add(self.backend(), r, Limbs(a), b)
    }

    /// [`sub()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn sub(&self, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        check_sum(r, Limbs(a), b);
        passes::sub(self.backend(), r, Limbs(a), b)
    }

    /// [`add_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn add_in_place(&self, r: &mut [Limb], b: &[Limb]) -> Limb {
        check_sum(r, Output, b);
        passes::add(self.backend(), r, Output, b)
    }

    /// [`sub_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn sub_in_place(&self, r: &mut [Limb], b: &[Limb]) -> Limb {
        check_sum(r, Output, b);
        passes::sub(self.backend(), r, Output, b)
    }

    /// [`sub_reversed_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn sub_reversed_in_place(&self, r: &mut [Limb], a: &[Limb]) -> Limb {
        check_sum(r, Limbs(a), r);
        rows::sub(self.backend(), r, Limbs(a), Output)
    }
}

/// Compares two numbers of any lengths, leading zeros allowed. Stops at the first limb that differs.
///
/// ```
/// assert!(limbwise::cmp(&[9, 0, 0], &[0, 1]).is_lt());
/// ```
#[inline]
#[must_use]
#[doc(alias = "mpn_cmp")]
pub fn cmp(a: &[Limb], b: &[Limb]) -> Ordering {
    let (a, b) = (passes::significant(a), passes::significant(b));
    a.len().cmp(&b.len()).then_with(|| passes::compare(a, b))
}

/// Whether a free function needs no backend for these operands.
#[inline]
fn is_short(r: &[Limb], a: Operand, b: &[Limb]) -> bool {
    are_equally_long(r, a, b) && inline::takes_sum(r.len())
}

/// Then the kernel's carry is the result, and nothing is left to do after the call.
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
