//! The public rounded division.

use super::{
    choose::choose,
    round::{Rounded, Rounding, round},
};
use crate::{Context, Limb, linear::passes::significant};
use core::cmp::Ordering;
use limbwise_kernels::require;

/// Divides two significands and rounds correctly to `precision` bits.
///
/// Each slice is read as a fraction, with the point above its top limb: `a` stands for `a/B^a.len()`. They
/// may have any lengths, and need not be normalised. The result is `q * 2^exponent`, where `q` has its top
/// bit set and all bits after the first `precision` clear. If `a` is zero, so are `q` and the exponent.
///
/// Costs a [`div_short`](crate::div_short()) at that precision, and a short product more for exact
/// quotients, ties and near-ties. With caller's scratch, count `q` among the operands.
///
/// ```
/// use limbwise::{Rounding, div_rounded};
///
/// // 0.5 / 0.75 to 4 bits is 0.1011 in binary, a little above 2/3.
/// let mut q = [0];
/// let rounded = div_rounded(&mut q, &[0b10 << 62], &[0b11 << 62], 4, Rounding::NearestEven);
/// assert_eq!((q[0], rounded.exponent), (0b1011 << 60, 0));
/// assert!(rounded.ordering.is_gt());
/// ```
///
/// # Panics
/// If `b` or `precision` is zero, or unless `q` has exactly `ceil(precision/64)` limbs.
#[doc(alias = "mpfr_div")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_rounded(q: &mut [Limb], a: &[Limb], b: &[Limb], precision: u64, rounding: Rounding) -> Rounded {
    Context::active().div_rounded(q, a, b, precision, rounding)
}

impl Context<'_> {
    /// [`div_rounded()`] on this context's backend and scratch.
    #[track_caller]
    pub fn div_rounded(
        &mut self,
        q: &mut [Limb],
        a: &[Limb],
        b: &[Limb],
        precision: u64,
        rounding: Rounding,
    ) -> Rounded {
        require!(
            precision != 0 && q.len() as u64 == precision.div_ceil(64),
            "div_rounded: the precision must be positive, and q must have ceil(precision/64) limbs",
            "precision" = precision,
            "q.len()" = q.len(),
        );
        let (env, space) = self.begin(q.len() + a.len() + b.len());
        require!(
            !significant(b).is_empty(),
            "division by zero: b must have a non-zero limb",
            "all its limbs are zero and b.len()" = b.len(),
        );
        if significant(a).is_empty() {
            q.fill(0);
            return Rounded { exponent: 0, ordering: Ordering::Equal };
        }
        let (exponent, tail) = choose(q.len(), a, b).run(env, q, a, b, space);
        round(q, exponent, tail, precision, rounding)
    }
}
