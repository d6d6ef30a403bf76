//! The public products.

use super::{is_narrow, longer_first, mul_narrow, tiles, tiny};
use crate::{Limb, rows::passes};

kernels! {
    /// `r = a * b`, in quadratic time. Either operand may be the longer, or empty.
    ///
    /// ```
    /// let mut r = [0; 3];
    /// limbwise_kernels::mul(&mut r, &[u64::MAX, 1], &[4]);
    /// assert_eq!(r, [u64::MAX - 3, 7, 0]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == a.len() + b.len()`.
    #[doc(alias("mpn_mul", "mpn_mul_n", "mpn_mul_basecase"))]
    fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        |backend| {
            super::check_mul(r, a, b);
            if tiny::takes(a, b) {
                return tiny::mul(r, a, b);
            }
            match longer_first(a, b) {
                (a, b) if is_narrow(a, b) => mul_narrow(backend, r, a, b),
                (_, []) => passes::clear(r),
                (a, b) => tiles::mul(backend, r, a, b),
            }
        }
    }

    /// `r = a * a`, in about two thirds of the time of [`mul()`].
    ///
    /// ```
    /// let mut r = [0; 2];
    /// limbwise_kernels::sqr(&mut r, &[u64::MAX]);
    /// assert_eq!(r, [1, u64::MAX - 1]);
    /// ```
    ///
    /// # Panics
    /// Unless `r.len() == 2 * a.len()`, which may be 0.
    #[doc(alias("mpn_sqr", "mpn_sqr_basecase"))]
    fn sqr(r: &mut [Limb], a: &[Limb]) {
        |backend| {
            super::check_sqr(r, a);
            match a.len() {
                3..=super::STRAIGHT_SQR => super::sqr(backend, r, a),
                1 | 2 => tiny::mul(r, a, a),
                0 => {}
                _ => tiles::sqr(backend, r, a),
            }
        }
    }

    /// `r += a * b`; returns the carry, 0 or 1. Costs a [`mul()`] and a pass.
    /// [`overflowing_addmul`](crate::inline::overflowing_addmul) takes a shorter `r`.
    ///
    /// ```
    /// let mut r = [5, 0];
    /// assert_eq!(limbwise_kernels::addmul(&mut r, &[1 << 32], &[1 << 32]), 0);
    /// assert_eq!(r, [5, 1]);
    /// ```
    ///
    /// # Panics
    /// If `r` is shorter than `a.len() + b.len()`.
    fn addmul(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        |backend| {
            super::check_addmul(r, a, b);
            tiles::accumulate::<false>(backend, r, a, b)
        }
    }

    /// `r -= a * b`, wrapping; returns the borrow, 0 or 1. Costs a [`mul()`] and a pass.
    ///
    /// ```
    /// let mut r = [5, 0];
    /// assert_eq!(limbwise_kernels::submul(&mut r, &[2], &[3]), 1);
    /// assert_eq!(r, [u64::MAX, u64::MAX]);
    /// ```
    ///
    /// # Panics
    /// If `r` is shorter than `a.len() + b.len()`.
    fn submul(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        |backend| {
            super::check_addmul(r, a, b);
            tiles::accumulate::<true>(backend, r, a, b)
        }
    }
}
