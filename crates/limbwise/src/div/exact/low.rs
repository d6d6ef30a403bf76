//! Which method finds `qn` limbs of Hensel's quotient, for a divisor of `dn` whose lowest limb is not zero.

use super::halves;
use crate::{Limb, env::Env, scratch::Space};
use limbwise_kernels::{
    hensel::{
        self,
        scalar::{self, WINDOW_LIMBS, is_triangle},
    },
    lanes::{self, Lanes},
};

/// A way to find Hensel's quotient.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The straight-line kernel for a short quotient.
    Triangle,
    /// The kernel for a short divisor.
    Window,
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// Two quotients of half the length, and two short products. It costs the same however short the divisor is.
    Halves,
}

/// The method for a shape.
#[inline]
pub fn choose(env: Env, qn: usize, dn: usize) -> Method {
    let (from, shorter) = (&env.thresholds.exact, qn.min(dn));
    // On lanes a limb of the quotient takes at least as long as a scalar row of 3, however short the divisor.
    let gain = |qn: usize, dn: usize| qn.saturating_mul(dn.saturating_sub(3));
    let suits_lanes =
        gain(qn, shorter) >= gain(from.lanes, from.lanes) && shorter < from.halves.min(lanes::MAX_LIMBS);
    match Lanes::of(env.backend) {
        _ if is_triangle(qn, dn) => Method::Triangle,
        Some(lanes) if suits_lanes => Method::Lanes(lanes),
        _ if dn <= WINDOW_LIMBS => Method::Window,
        _ => Method::Halves,
    }
}

impl Method {
    /// `q` = Hensel's quotient of `n` by `d`. `n` has at least the limbs of `q`, and one more unless `d` is odd.
    #[cfg_attr(optimised, inline(always))]
    pub fn run(self, env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
        match self {
            Method::Triangle => scalar::by_triangle(env.backend, q, n, d),
            Method::Window => scalar::by_window(env.backend, q, n, d),
            Method::Lanes(lanes) => hensel::lanes::divide(lanes, q, n, d, space),
            Method::Halves => halves::divide(env, q, n, d, space),
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize) -> usize {
        match self {
            Method::Triangle | Method::Window => 0,
            Method::Lanes(_) => hensel::lanes::scratch(qn, dn),
            Method::Halves => halves::scratch(env, qn),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Method> {
        let methods = [
            is_triangle(qn, dn).then_some(Method::Triangle),
            (dn <= WINDOW_LIMBS).then_some(Method::Window),
            Lanes::of(env.backend).filter(|_| qn.min(dn) <= lanes::MAX_LIMBS).map(Method::Lanes),
            (qn >= 3).then_some(Method::Halves),
        ];
        methods.into_iter().flatten()
    }
}

/// Finds Hensel's quotient by the method that [`choose`] gives.
#[inline]
pub fn divide(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
    choose(env, q.len(), d.len()).run(env, q, n, d, space);
}

/// The scratch of [`divide`].
pub fn scratch(env: Env, qn: usize, dn: usize) -> usize {
    choose(env, qn, dn).scratch(env, qn, dn)
}
