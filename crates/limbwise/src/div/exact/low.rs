//! Which method finds `qn` limbs of Hensel's quotient, for a divisor of `dn` whose lowest limb is not zero.

use super::halves;
use crate::{Limb, env::Env, scratch::Space};
use limbwise_kernels::{
    hensel::{self, columns},
    lanes::{self, Lanes},
};

/// A way to find Hensel's quotient.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The straight-line kernel, where quotient or divisor has at most 8 limbs.
    Columns,
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// Two quotients of half the length, and two short products. It costs the same however short the divisor is.
    Halves,
}

/// The method for a shape.
#[inline]
pub fn choose(env: Env, qn: usize, dn: usize) -> Method {
    let (from, shorter) = (&env.thresholds.exact, qn.min(dn));
    // A vector of the quotient takes as long as 5 scalar products a limb, however short the divisor.
    let gain = |qn: usize, dn: usize| qn.saturating_mul(dn.saturating_sub(2));
    match Lanes::of(env.backend) {
        Some(lanes)
            if gain(qn, shorter) >= gain(from.lanes, from.lanes)
                && shorter < from.recursive.min(lanes::MAX_LIMBS) =>
        {
            Method::Lanes(lanes)
        }
        _ if shorter <= columns::MAX_LIMBS => Method::Columns,
        _ => Method::Halves,
    }
}

impl Method {
    /// `q` = Hensel's quotient of `n` by `d`, once both have lost the zero bits at the bottom of `d`.
    #[inline]
    pub fn run(self, env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
        let shift = d[0].trailing_zeros();
        match self {
            Method::Columns => columns::divide(q, n, d, shift),
            Method::Lanes(lanes) => hensel::lanes::divide(lanes, q, n, d, shift, space),
            Method::Halves => {
                space.lend(halves::scratch(env, q.len()), |scratch| {
                    halves::divide(env, q, n, d, shift, scratch)
                });
            }
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize) -> usize {
        match self {
            Method::Columns => 0,
            Method::Lanes(_) => hensel::lanes::scratch(qn, dn),
            Method::Halves => halves::scratch(env, qn),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Method> {
        let methods = [
            (qn.min(dn) <= columns::MAX_LIMBS).then_some(Method::Columns),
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
