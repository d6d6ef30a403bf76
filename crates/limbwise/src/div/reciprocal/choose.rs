//! Which method finds a reciprocal of p >= 2 limbs, of which the top `known` limbs may have been found before.

use super::{newton, quadratic};
use crate::{Limb, env::Env};
use limbwise_kernels::lanes::{self, Lanes};

/// A way to find a reciprocal.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Copies it from a longer one.
    Known,
    /// The schoolbook loop on a shrinking divisor.
    Schoolbook,
    /// The same on lanes.
    Lanes(Lanes),
    /// One Newton step from a reciprocal of half the length.
    Newton,
}

/// The method for `p` limbs.
pub fn choose(env: Env, p: usize, known: usize) -> Method {
    let lanes =
        Lanes::of(env.backend).filter(|_| (env.thresholds.estimate.lanes..lanes::MAX_LIMBS).contains(&p));
    if p <= known {
        Method::Known
    } else if p >= env.thresholds.div.reciprocal {
        Method::Newton
    } else {
        lanes.map_or(Method::Schoolbook, Method::Lanes)
    }
}

impl Method {
    /// Fills `i` with the reciprocal of `v`, which is one limb longer and normalised.
    pub fn run(self, env: Env, i: &mut [Limb], v: &[Limb], known: &[Limb], scratch: &mut [Limb]) {
        debug_assert!(v.len() == i.len() + 1 && v[i.len()] >> 63 == 1);
        match self {
            Method::Known => i.copy_from_slice(&known[known.len() - i.len()..]),
            Method::Schoolbook => quadratic::by_schoolbook(env.backend, i, v, scratch),
            Method::Lanes(lanes) => quadratic::on_lanes(lanes, i, v, scratch),
            Method::Newton => newton::reciprocal(env, i, v, known, scratch),
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, p: usize, known: usize) -> usize {
        match self {
            Method::Known => 0,
            Method::Schoolbook => quadratic::schoolbook_scratch(p),
            Method::Lanes(_) => quadratic::lanes_scratch(p),
            Method::Newton => newton::scratch(env, p, known),
        }
    }

    /// Every method that takes `p` limbs.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, p: usize, known: usize) -> impl Iterator<Item = Method> {
        [Method::Schoolbook]
            .into_iter()
            .chain((p <= known).then_some(Method::Known))
            .chain(Lanes::of(env.backend).filter(|_| p < lanes::MAX_LIMBS).map(Method::Lanes))
            .chain((p >= 4).then_some(Method::Newton))
    }
}

/// Fills `i` with the reciprocal of `v`, by the method that [`choose`] gives.
pub fn reciprocal(env: Env, i: &mut [Limb], v: &[Limb], known: &[Limb], scratch: &mut [Limb]) {
    choose(env, i.len(), known.len()).run(env, i, v, known, scratch);
}

/// The scratch of [`reciprocal`].
pub fn scratch(env: Env, p: usize, known: usize) -> usize {
    choose(env, p, known).scratch(env, p, known)
}
