//! Rows: a number times one or two limbs.

use crate::{
    Limb,
    Operand::{Limbs, Output},
    rows,
    word::{split, wide},
};

kernels! {
    /// `r = a * b`; returns the carry limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [0; 2];
    /// assert_eq!(limbwise_kernels::mul_1(&mut r, &[u64::MAX, u64::MAX], 3), 2);
    /// assert_eq!(r, [u64::MAX - 2, u64::MAX]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_mul_1")]
    fn mul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        |backend| rows::mul_1(backend, r, Limbs(a), b, 0)
    }

    /// `r += a * b`; returns the carry limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [1, 1];
    /// assert_eq!(limbwise_kernels::addmul_1(&mut r, &[2, 1 << 63], 4), 2);
    /// assert_eq!(r, [9, 1]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_addmul_1")]
    fn addmul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        |backend| rows::addmul_1(backend, r, a, b, 0)
    }

    /// `r -= a * b`; returns the borrow limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [9, 1];
    /// assert_eq!(limbwise_kernels::submul_1(&mut r, &[2, 1 << 63], 4), 2);
    /// assert_eq!(r, [1, 1]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_submul_1")]
    fn submul_1(r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        |backend| rows::submul_1(backend, r, a, b, 0)
    }

    /// `r = a * b + carry`; returns the carry limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [0];
    /// assert_eq!(limbwise_kernels::mul_1_carry(&mut r, &[1 << 63], 4, 7), 2);
    /// assert_eq!(r, [7]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_mul_1c")]
    fn mul_1_carry(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        |backend| rows::mul_1(backend, r, Limbs(a), b, carry)
    }

    /// `r += a * b + carry`; returns the carry limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [100];
    /// assert_eq!(limbwise_kernels::addmul_1_carry(&mut r, &[6], 7, 1), 0);
    /// assert_eq!(r, [143]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_addmul_1c")]
    fn addmul_1_carry(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        |backend| rows::addmul_1(backend, r, a, b, carry)
    }

    /// `r -= a * b + carry`; returns the borrow limb. Costs one pass.
    ///
    /// ```
    /// let mut r = [143];
    /// assert_eq!(limbwise_kernels::submul_1_carry(&mut r, &[6], 7, 1), 0);
    /// assert_eq!(r, [100]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_submul_1c")]
    fn submul_1_carry(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        |backend| rows::submul_1(backend, r, a, b, carry)
    }

    /// `r = r * b + carry`; returns the carry limb. Costs one pass, and never panics.
    ///
    /// ```
    /// // Appends the decimal digit 5.
    /// let mut r = [1234];
    /// assert_eq!(limbwise_kernels::mul_1_in_place(&mut r, 10, 5), 0);
    /// assert_eq!(r, [12345]);
    /// ```
    #[doc(alias = "mpn_mul_1")]
    fn mul_1_in_place(r: &mut [Limb], b: Limb, carry: Limb) -> Limb {
        |backend| rows::mul_1(backend, r, Output, b, carry)
    }

    /// `r = a * b` for a two-limb `b`; returns the two carry limbs. Costs two passes.
    ///
    /// ```
    /// let mut r = [0; 2];
    /// assert_eq!(limbwise_kernels::mul_2(&mut r, &[2, 3], (7 << 64) + 5), 21);
    /// assert_eq!(r, [10, 29]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_mul_2")]
    fn mul_2(r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        |backend| {
            require!(r.len() == a.len(), "mul_2: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
            let low = |r: &mut [Limb], a: &[Limb], b| rows::mul_1(backend, r, Limbs(a), b, 0);
            two_rows(r, a, b, low, |r, a, b| rows::addmul_1(backend, r, a, b, 0))
        }
    }

    /// `r += a * b` for a two-limb `b`; returns the two carry limbs. Costs two passes.
    ///
    /// ```
    /// let mut r = [1, 1];
    /// assert_eq!(limbwise_kernels::addmul_2(&mut r, &[2, 3], (7 << 64) + 5), 21);
    /// assert_eq!(r, [11, 30]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    #[doc(alias = "mpn_addmul_2")]
    fn addmul_2(r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        |backend| {
            require!(r.len() == a.len(), "addmul_2: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
            let row = |r: &mut [Limb], a: &[Limb], b| rows::addmul_1(backend, r, a, b, 0);
            two_rows(r, a, b, row, row)
        }
    }

    /// `r -= a * b` for a two-limb `b`; returns the two borrow limbs. Costs two passes.
    ///
    /// ```
    /// let mut r = [11, 30];
    /// assert_eq!(limbwise_kernels::submul_2(&mut r, &[2, 3], (7 << 64) + 5), 21);
    /// assert_eq!(r, [1, 1]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len()`, which may be 0.
    fn submul_2(r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        |backend| {
            require!(r.len() == a.len(), "submul_2: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
            let row = |r: &mut [Limb], a: &[Limb], b| rows::submul_1(backend, r, a, b, 0);
            two_rows(r, a, b, row, row)
        }
    }
}

/// `r = r * b + carry` for a two-limb `b`; returns the two carry limbs. Costs one pass, and never panics.
///
/// ```
/// let mut r = [2, 3];
/// assert_eq!(limbwise_kernels::mul_2_in_place(&mut r, (7 << 64) + 5, 1), 21);
/// assert_eq!(r, [11, 29]);
/// ```
#[doc(alias = "mpn_mul_2")]
#[inline]
pub fn mul_2_in_place(r: &mut [Limb], b: u128, carry: u128) -> u128 {
    // One pass in Rust: the second of two would need the limbs that the first overwrote.
    let (b1, b0) = split(b);
    r.iter_mut().fold(carry, |carry, r| {
        let ((carry1, carry0), a) = (split(carry), *r);
        let (high, low) = split(wide(a, b0) + u128::from(carry0));
        *r = low;
        wide(a, b1) + u128::from(high) + u128::from(carry1)
    })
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
