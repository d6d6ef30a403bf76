//! Rows: a number times one or two limbs.

use crate::{Context, Limb};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    require, rows, usual_backend,
    word::{split, wide},
};

/// `r = a * b`; returns the carry limb. Costs one pass.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise::mul_1(&mut r, &[u64::MAX, u64::MAX], 3), 2);
/// assert_eq!(r, [u64::MAX - 2, u64::MAX]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_mul_1")]
#[inline]
#[track_caller]
pub fn mul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        Context::without_scratch().mul_1(r, a, b)
    }
    let Some(backend) = usual_backend() else { return unusual(r, a, b) };
    Context::new(backend, &mut []).mul_1(r, a, b)
}

/// `r += a * b`; returns the carry limb. Costs one pass.
///
/// ```
/// let mut r = [1, 1];
/// assert_eq!(limbwise::addmul_1(&mut r, &[2, 1 << 63], 4), 2);
/// assert_eq!(r, [9, 1]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_addmul_1")]
#[inline]
#[track_caller]
pub fn addmul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        Context::without_scratch().addmul_1(r, a, b)
    }
    let Some(backend) = usual_backend() else { return unusual(r, a, b) };
    Context::new(backend, &mut []).addmul_1(r, a, b)
}

/// `r -= a * b`; returns the borrow limb. Costs one pass.
///
/// ```
/// let mut r = [9, 1];
/// assert_eq!(limbwise::submul_1(&mut r, &[2, 1 << 63], 4), 2);
/// assert_eq!(r, [1, 1]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_submul_1")]
#[inline]
#[track_caller]
pub fn submul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    #[inline(never)]
    #[track_caller]
    fn unusual(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        Context::without_scratch().submul_1(r, a, b)
    }
    let Some(backend) = usual_backend() else { return unusual(r, a, b) };
    Context::new(backend, &mut []).submul_1(r, a, b)
}

/// `r = a * b + carry`; returns the carry limb. Costs one pass.
///
/// ```
/// let mut r = [0];
/// assert_eq!(limbwise::mul_1_carry(&mut r, &[1 << 63], 4, 7), 2);
/// assert_eq!(r, [7]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_mul_1c")]
#[inline]
#[track_caller]
pub fn mul_1_carry(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    Context::without_scratch().mul_1_carry(r, a, b, carry)
}

/// `r += a * b + carry`; returns the carry limb. Costs one pass.
///
/// ```
/// let mut r = [100];
/// assert_eq!(limbwise::addmul_1_carry(&mut r, &[6], 7, 1), 0);
/// assert_eq!(r, [143]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_addmul_1c")]
#[inline]
#[track_caller]
pub fn addmul_1_carry(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    Context::without_scratch().addmul_1_carry(r, a, b, carry)
}

/// `r -= a * b + carry`; returns the borrow limb. Costs one pass.
///
/// ```
/// let mut r = [143];
/// assert_eq!(limbwise::submul_1_carry(&mut r, &[6], 7, 1), 0);
/// assert_eq!(r, [100]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_submul_1c")]
#[inline]
#[track_caller]
pub fn submul_1_carry(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    Context::without_scratch().submul_1_carry(r, a, b, carry)
}

/// `r = r * b + carry`; returns the carry limb. Costs one pass, and never panics.
///
/// ```
/// // Appends the decimal digit 5.
/// let mut r = [1234];
/// assert_eq!(limbwise::mul_1_in_place(&mut r, 10, 5), 0);
/// assert_eq!(r, [12345]);
/// ```
#[doc(alias = "mpn_mul_1")]
#[inline]
#[track_caller]
pub fn mul_1_in_place(r: &mut [Limb], b: Limb, carry: Limb) -> Limb {
    Context::without_scratch().mul_1_in_place(r, b, carry)
}

/// `r = a * b` for a two-limb `b`; returns the two carry limbs. Costs two passes.
///
/// ```
/// let mut r = [0; 2];
/// assert_eq!(limbwise::mul_2(&mut r, &[2, 3], (7 << 64) + 5), 21);
/// assert_eq!(r, [10, 29]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_mul_2")]
#[inline]
#[track_caller]
pub fn mul_2(r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
    Context::without_scratch().mul_2(r, a, b)
}

/// `r += a * b` for a two-limb `b`; returns the two carry limbs. Costs two passes.
///
/// ```
/// let mut r = [1, 1];
/// assert_eq!(limbwise::addmul_2(&mut r, &[2, 3], (7 << 64) + 5), 21);
/// assert_eq!(r, [11, 30]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[doc(alias = "mpn_addmul_2")]
#[inline]
#[track_caller]
pub fn addmul_2(r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
    Context::without_scratch().addmul_2(r, a, b)
}

/// `r -= a * b` for a two-limb `b`; returns the two borrow limbs. Costs two passes.
///
/// ```
/// let mut r = [11, 30];
/// assert_eq!(limbwise::submul_2(&mut r, &[2, 3], (7 << 64) + 5), 21);
/// assert_eq!(r, [1, 1]);
/// ```
///
/// # Panics
/// Unless `r.len() == a.len()`, which may be 0.
#[inline]
#[track_caller]
pub fn submul_2(r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
    Context::without_scratch().submul_2(r, a, b)
}

/// `r = r * b + carry` for a two-limb `b`; returns the two carry limbs. Costs one pass, and never panics.
///
/// ```
/// let mut r = [2, 3];
/// assert_eq!(limbwise::mul_2_in_place(&mut r, (7 << 64) + 5, 1), 21);
/// assert_eq!(r, [11, 29]);
/// ```
#[doc(alias = "mpn_mul_2")]
#[inline]
#[track_caller]
pub fn mul_2_in_place(r: &mut [Limb], b: u128, carry: u128) -> u128 {
    Context::without_scratch().mul_2_in_place(r, b, carry)
}

impl Context<'_> {
    /// [`mul_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_1(&self, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        rows::mul_1(self.backend(), r, Limbs(a), b, 0)
    }

    /// [`addmul_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn addmul_1(&self, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        rows::addmul_1(self.backend(), r, a, b, 0)
    }

    /// [`submul_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn submul_1(&self, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        rows::submul_1(self.backend(), r, a, b, 0)
    }

    /// [`mul_1_carry()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_1_carry(&self, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        rows::mul_1(self.backend(), r, Limbs(a), b, carry)
    }

    /// [`addmul_1_carry()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn addmul_1_carry(&self, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        rows::addmul_1(self.backend(), r, a, b, carry)
    }

    /// [`submul_1_carry()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn submul_1_carry(&self, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        rows::submul_1(self.backend(), r, a, b, carry)
    }

    /// [`mul_1_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_1_in_place(&self, r: &mut [Limb], b: Limb, carry: Limb) -> Limb {
        rows::mul_1(self.backend(), r, Output, b, carry)
    }

    /// [`mul_2()`] on this context's backend.
    #[track_caller]
    pub fn mul_2(&self, r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        let backend = self.backend();
        require!(
            r.len() == a.len(),
            "mul_2: lengths must be equal",
            "r.len()" = r.len(),
            "a.len()" = a.len()
        );
        let low = |r: &mut [Limb], a: &[Limb], b| rows::mul_1(backend, r, Limbs(a), b, 0);
        two_rows(r, a, b, low, |r, a, b| rows::addmul_1(backend, r, a, b, 0))
    }

    /// [`addmul_2()`] on this context's backend.
    #[track_caller]
    pub fn addmul_2(&self, r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        require!(
            r.len() == a.len(),
            "addmul_2: lengths must be equal",
            "r.len()" = r.len(),
            "a.len()" = a.len()
        );
        let row = |r: &mut [Limb], a: &[Limb], b| rows::addmul_1(self.backend(), r, a, b, 0);
        two_rows(r, a, b, row, row)
    }

    /// [`submul_2()`] on this context's backend.
    #[track_caller]
    pub fn submul_2(&self, r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        require!(
            r.len() == a.len(),
            "submul_2: lengths must be equal",
            "r.len()" = r.len(),
            "a.len()" = a.len()
        );
        let row = |r: &mut [Limb], a: &[Limb], b| rows::submul_1(self.backend(), r, a, b, 0);
        two_rows(r, a, b, row, row)
    }

    /// [`mul_2_in_place()`] on this context's backend.
    #[track_caller]
    pub fn mul_2_in_place(&self, r: &mut [Limb], b: u128, carry: u128) -> u128 {
        two_limb_mul_in_place(r, b, carry)
    }
}

/// Applies `low` with the low limb of `b`, and `high` with its high limb, one place up.
#[inline]
fn two_rows(
    r: &mut [Limb],
    a: &[Limb],
    b: u128,
    low: impl Fn(&mut [Limb], &[Limb], Limb) -> Limb,
    high: impl Fn(&mut [Limb], &[Limb], Limb) -> Limb,
) -> u128 {
    let Some((&top, rest)) = a.split_last() else { return 0 };
    let (b1, b0) = split(b);
    let first = low(r, a, b0);
    let second = high(&mut r[1..], rest, b1);
    wide(top, b1) + u128::from(first) + u128::from(second)
}

/// One pass in Rust: the second of two would need the limbs that the first overwrote.
fn two_limb_mul_in_place(r: &mut [Limb], b: u128, carry: u128) -> u128 {
    let (b1, b0) = split(b);
    r.iter_mut().fold(carry, |carry, r| {
        let ((carry1, carry0), a) = (split(carry), *r);
        let (high, low) = split(wide(a, b0) + u128::from(carry0));
        *r = low;
        wide(a, b1) + u128::from(high) + u128::from(carry1)
    })
}
