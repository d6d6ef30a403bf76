//! The public middle product.

use super::choose::{choose, shape};
use crate::{Context, Limb};
use limbwise_kernels::require;

/// The middle product of `x`, of m limbs, and `y`, of n: the sum of `x[i] * y[j] * B^(i + j - n + 1)` over
/// `n - 1 <= i + j <= m - 1`. It is exact.
///
/// This is MP(m, n) of Harvey and Zimmermann, "Short Division of Long Integers", 2011. For m = 2n - 1 it costs
/// between M(n) and a few times that.
///
/// ```
/// let mut r = [0; 4];
/// limbwise::mul_middle(&mut r, &[1, 2, 3], &[10, 100]);
/// assert_eq!(r, [120, 230, 0, 0]);
/// ```
///
/// # Panics
/// Unless `m >= n >= 1` and `r.len() == m - n + 3`.
#[doc(alias = "mpn_mulmid")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn mul_middle(r: &mut [Limb], x: &[Limb], y: &[Limb]) {
    Context::active().mul_middle(r, x, y);
}

impl Context<'_> {
    /// [`mul_middle()`] on this context's backend and scratch.
    #[track_caller]
    pub fn mul_middle(&mut self, r: &mut [Limb], x: &[Limb], y: &[Limb]) {
        require!(
            !y.is_empty() && x.len() >= y.len() && r.len() == x.len() - y.len() + 3,
            "mul_middle: x must be at least as long as y, y not empty, and r x.len() - y.len() + 3 limbs",
            "r.len()" = r.len(),
            "x.len()" = x.len(),
            "y.len()" = y.len(),
        );
        let (env, space) = self.begin(x.len() + y.len());
        let method = choose(env, shape(x, y));
        space.lend(method.scratch(env, shape(x, y)), |scratch| method.run(env, r, x, y, scratch));
    }
}
