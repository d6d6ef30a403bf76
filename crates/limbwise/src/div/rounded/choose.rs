//! Which method finds the leading bits of a quotient of significands.

use super::{estimated, round::Tail, small};
use crate::{Limb, env::Env, scratch::Space};
use limbwise_kernels::division::SMALL_LIMBS;

/// A way to truncate a quotient.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// One 2-by-1 step.
    OneLimb,
    /// An exact division in registers.
    Small,
    /// An estimate, and a comparison if it is near a boundary.
    Estimated,
}

/// The method for `qn` limbs of `a/b`, neither of which is empty.
#[inline]
pub fn choose(qn: usize, a: &[Limb], b: &[Limb]) -> Method {
    let are_normalised = (a[a.len() - 1] & b[b.len() - 1]) >> 63 == 1;
    if are_normalised && qn == 1 && a.len() == 1 && b.len() == 1 {
        Method::OneLimb
    } else if are_normalised && qn.max(b.len()) <= SMALL_LIMBS && a.len() <= qn + b.len() {
        Method::Small
    } else {
        Method::Estimated
    }
}

impl Method {
    /// Fills `q` with the leading bits of `a/b`, neither of which is zero. Returns the exponent and the tail.
    #[cfg_attr(optimised, inline(always))]
    pub fn run(self, env: Env, q: &mut [Limb], a: &[Limb], b: &[Limb], space: Space) -> (i64, Tail) {
        match self {
            Method::OneLimb => small::truncate_limb(env.backend, &mut q[0], a[0], b[0]),
            Method::Small => small::truncate_small(env, q, a, b),
            Method::Estimated => estimated::truncate(env, q, a, b, space),
        }
    }

    /// The most scratch that it takes, where neither operand has a zero limb at either end.
    #[cfg(feature = "__internal")]
    pub fn scratch(self, env: Env, qn: usize, an: usize, bn: usize) -> usize {
        if let Method::Estimated = self { estimated::scratch(env, qn, an, bn) } else { 0 }
    }

    /// Every method that takes these operands: the one chosen, and those after it.
    #[cfg(feature = "__internal")]
    pub fn all(qn: usize, a: &[Limb], b: &[Limb]) -> impl Iterator<Item = Method> + use<> {
        [Method::OneLimb, Method::Small, Method::Estimated].into_iter().skip(choose(qn, a, b) as usize)
    }
}
