//! Which method divides in place, for `qn` limbs of quotient and `dn` of divisor.

use super::{blocks, recursive};
use crate::{
    Limb, Reciprocal3by2,
    env::Env,
    scratch::{Space, take},
};
use limbwise_kernels::{
    division,
    lanes::{self, Lanes},
};

/// A way to divide in place.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The `divappr2` loop.
    Schoolbook,
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// For a quotient as long as the divisor or longer: blocks of it that are no longer.
    Blocks,
    /// For a shorter quotient: a division by the top of the divisor, and a product.
    Recursive,
}

/// The method for a shape.
#[inline]
pub fn choose(env: Env, qn: usize, dn: usize) -> Method {
    if let Some(lanes) = whole_on_lanes(env, qn, dn) {
        Method::Lanes(lanes)
    } else if dn < env.thresholds.div.recursive || qn < 4 {
        // A product of fewer than four rows is no faster than the rows.
        Method::Schoolbook
    } else if qn >= dn {
        Method::Blocks
    } else {
        Method::Recursive
    }
}

/// The lanes, if they beat both the scalar loops and recursion on this shape.
#[inline]
pub fn whole_on_lanes(env: Env, qn: usize, dn: usize) -> Option<Lanes> {
    Lanes::for_division(env.backend, qn, dn, env.thresholds.div.lanes)
        .filter(|_| qn.min(dn) < env.thresholds.div.recursive)
}

impl Method {
    /// Divides `u` by `d`. `v` is the reciprocal of the top two limbs of `d`.
    pub fn run(
        self,
        env: Env,
        q: &mut [Limb],
        u: &mut [Limb],
        d: &[Limb],
        v: Reciprocal3by2,
        mut scratch: &mut [Limb],
    ) {
        debug_assert!(u.len() == q.len() + d.len() && u[q.len()..].iter().rev().lt(d.iter().rev()));
        match self {
            Method::Schoolbook => division::schoolbook(env.backend, q, u, d, v),
            Method::Lanes(lanes) => {
                let r = take(&mut scratch, d.len());
                lanes.div_rem([q, r], u, d, None, Space::Lent(scratch));
                u[..d.len()].copy_from_slice(r);
            }
            Method::Blocks => blocks::div_rem(env, q, u, d, v, scratch),
            Method::Recursive => recursive::div_rem(env, q, u, d, v, scratch),
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize) -> usize {
        match self {
            Method::Schoolbook => 0,
            Method::Lanes(_) => dn + lanes::division_scratch(qn, dn),
            Method::Blocks => most_scratch(env, qn.min(dn), dn),
            Method::Recursive => recursive::scratch(env, dn).max(most_scratch(env, qn, qn)),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Method> {
        [Method::Schoolbook]
            .into_iter()
            .chain(Lanes::of(env.backend).filter(|_| qn.min(dn) <= lanes::MAX_LIMBS).map(Method::Lanes))
            .chain((qn >= 2).then_some(if qn >= dn { Method::Blocks } else { Method::Recursive }))
    }
}

/// Divides by the method that [`choose`] gives.
#[inline]
pub fn div_rem(
    env: Env,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
    scratch: &mut [Limb],
) {
    choose(env, q.len(), d.len()).run(env, q, u, d, v, scratch);
}

/// The scratch of [`div_rem`] for exactly this shape.
#[inline]
pub fn scratch(env: Env, qn: usize, dn: usize) -> usize {
    choose(env, qn, dn).scratch(env, qn, dn)
}

/// Scratch that suffices for this shape and all smaller ones. A level of the recursion holds nothing while the next
/// runs, so this is the most that one product or one leaf needs.
#[inline]
pub fn most_scratch(env: Env, qn: usize, dn: usize) -> usize {
    let leaf = Lanes::of(env.backend).map_or(0, |_| dn + lanes::division_scratch(qn, dn));
    leaf.max(if dn < env.thresholds.div.recursive { 0 } else { recursive::scratch(env, dn) })
}
