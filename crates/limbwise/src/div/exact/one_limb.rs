//! Which method finds the remainder of `len` limbs by one.

use crate::{Limb, env::Env};
use limbwise_kernels::{
    Operand::Limbs,
    hensel::{one_limb, remainder},
    quotient,
};

/// The longest dividend of [`Method::WithQuotient`].
const QUOTIENT_LIMBS: usize = 16;

/// A way to find a remainder by one limb.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Finds the quotient too, which needs no powers of B.
    WithQuotient,
    /// Folds of 4 limbs.
    NarrowFolds,
    /// Folds of 16 limbs.
    WideFolds,
}

/// The method for a length.
#[inline]
pub fn choose(env: Env, len: usize) -> Method {
    let from = &env.thresholds.exact;
    if len < from.narrow_folds && len <= QUOTIENT_LIMBS {
        Method::WithQuotient
    } else if len < from.wide_folds {
        Method::NarrowFolds
    } else {
        Method::WideFolds
    }
}

impl Method {
    /// `n % d`, where `d` is not zero.
    #[inline]
    pub fn run(self, env: Env, n: &[Limb], d: Limb) -> Limb {
        match self {
            Method::WithQuotient => {
                quotient::div_1(env.backend, &mut [0; QUOTIENT_LIMBS][..n.len()], Limbs(n), d, None)
            }
            Method::NarrowFolds => remainder::by_narrow_folds(n, d),
            Method::WideFolds => remainder::by_wide_folds(n, d),
        }
    }

    /// Every method that takes a length.
    #[cfg(feature = "__internal")]
    pub fn all(len: usize) -> impl Iterator<Item = Method> {
        [Method::NarrowFolds, Method::WideFolds]
            .into_iter()
            .chain((len <= QUOTIENT_LIMBS).then_some(Method::WithQuotient))
    }
}

/// `n % d`, by the method that [`choose`] gives.
#[inline]
pub fn rem(env: Env, n: &[Limb], d: Limb) -> Limb {
    if let [limb] = n { limb % d } else { choose(env, n.len()).run(env, n, d) }
}

/// Whether the odd part of `d`, which is not zero, divides `n`.
#[inline]
pub fn odd_part_divides(env: Env, n: &[Limb], d: Limb) -> bool {
    let odd = d >> d.trailing_zeros();
    if (2..env.thresholds.exact.divides_by_folds).contains(&n.len()) {
        one_limb::divides(n, odd)
    } else {
        rem(env, n, odd) == 0
    }
}
