//! Which method finds the remainder of `len` limbs by one.

use crate::{Limb, env::Env};
use limbwise_kernels::{division::remainder, hensel::one_limb};

/// A way to find a remainder by one limb.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The divide instruction where that is fast, and otherwise the next method.
    Divider,
    /// Folds of one limb.
    SingleFolds,
    /// Folds of 4 limbs.
    NarrowFolds,
    /// Folds of 16 limbs.
    WideFolds,
}

/// The method for a length.
#[inline]
pub fn choose(env: Env, len: usize) -> Method {
    let from = &env.thresholds.exact;
    if len < from.single_folds {
        Method::Divider
    } else if len < from.narrow_folds {
        Method::SingleFolds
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
            Method::Divider => remainder::by_divider(env.backend, n, d),
            Method::SingleFolds => remainder::by_single_folds(env.backend, n, d),
            Method::NarrowFolds => remainder::by_narrow_folds(n, d),
            Method::WideFolds => remainder::by_wide_folds(n, d),
        }
    }

    /// Every method.
    #[cfg(feature = "__internal")]
    pub const ALL: [Method; 4] =
        [Method::Divider, Method::SingleFolds, Method::NarrowFolds, Method::WideFolds];
}

/// `n % d`, by the method that [`choose`] gives.
#[inline]
pub fn rem(env: Env, n: &[Limb], d: Limb) -> Limb {
    match *n {
        [limb] => limb % d,
        [low, ..] if d & (d - 1) == 0 => low & (d - 1),
        _ => choose(env, n.len()).run(env, n, d),
    }
}

/// Whether the odd part of `d`, which is not zero, divides `n`.
#[inline]
pub fn odd_part_divides(env: Env, n: &[Limb], d: Limb) -> bool {
    let odd = d >> d.trailing_zeros();
    if odd == 1 {
        true
    } else if (2..env.thresholds.exact.divides_by_folds).contains(&n.len()) {
        one_limb::divides(n, odd)
    } else {
        rem(env, n, odd) == 0
    }
}
