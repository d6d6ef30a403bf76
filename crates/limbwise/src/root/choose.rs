//! Which method finds the root of a normalised number, for a root of n >= 2 limbs.

use super::{blocks, karatsuba};
use crate::{Limb, env::Env};
use limbwise_kernels::root::schoolbook;

/// What a caller wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The root alone. The number is destroyed, and the bit returned means nothing.
    Root,
    /// The root and its remainder.
    Remainder,
}

impl Goal {
    /// That of a caller who gives `r` for the remainder, or an empty slice.
    #[inline]
    pub fn of(r: &[Limb]) -> Goal {
        if r.is_empty() { Goal::Root } else { Goal::Remainder }
    }
}

/// A way to find a root.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The quadratic kernel.
    Schoolbook,
    /// The root of the top half, a division and a square.
    Karatsuba,
    /// The root of the top, and this many blocks from one reciprocal.
    Blocks(usize),
}

/// The method for a root of `n` limbs.
#[inline]
pub fn choose(env: Env, n: usize, goal: Goal) -> Method {
    let from = &env.thresholds.root;
    if n < if goal == Goal::Root { from.karatsuba_alone } else { from.karatsuba } {
        Method::Schoolbook
    } else if n < from.blocks {
        Method::Karatsuba
    } else {
        // Fewer need a longer reciprocal, and more need more remainders. Two or four take about 5% longer.
        Method::Blocks(3)
    }
}

impl Method {
    /// `s` = the root of `w`.
    #[inline]
    pub fn run(self, env: Env, s: &mut [Limb], w: &mut [Limb], goal: Goal, scratch: &mut [Limb]) -> Limb {
        debug_assert!(w.len() == 2 * s.len() && w[w.len() - 1] >> 62 != 0);
        match self {
            Method::Schoolbook => schoolbook::root(env.backend, s, w, goal == Goal::Remainder),
            Method::Karatsuba => karatsuba::root(env, s, w, goal, scratch),
            Method::Blocks(count) => blocks::root(env, s, w, count, goal, scratch),
        }
    }

    /// The scratch that it takes.
    #[inline]
    pub fn scratch(self, env: Env, n: usize, goal: Goal) -> usize {
        match self {
            Method::Schoolbook => 0,
            Method::Karatsuba => karatsuba::scratch(env, n, goal),
            Method::Blocks(count) => blocks::scratch(env, n, count),
        }
    }

    /// Every method that takes `n` limbs.
    #[cfg(feature = "__internal")]
    pub fn all(n: usize) -> impl Iterator<Item = Method> {
        [Method::Schoolbook]
            .into_iter()
            .chain((n >= 3).then_some(Method::Karatsuba))
            .chain((1..=4).filter(move |count| n >= count + 3).map(Method::Blocks))
    }
}

/// Finds root and remainder by the method that [`choose`] gives.
pub fn sqrt_rem(env: Env, s: &mut [Limb], w: &mut [Limb], scratch: &mut [Limb]) -> Limb {
    choose(env, s.len(), Goal::Remainder).run(env, s, w, Goal::Remainder, scratch)
}

/// The scratch of [`sqrt_rem`].
pub fn scratch(env: Env, n: usize) -> usize {
    choose(env, n, Goal::Remainder).scratch(env, n, Goal::Remainder)
}
