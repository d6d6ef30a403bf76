//! Which method finds the quotient of a multiple, in `qn` limbs, for a divisor of `dn` whose lowest limb is not zero.

use super::{ends, low};
use crate::{
    Backend, Limb,
    div::{divisor::Prepared, quotient::choose as quotient},
    env::Env,
    scratch::Space,
};
use limbwise_kernels::hensel::{
    one_limb,
    scalar::{self, TRIANGLE_LIMBS, is_triangle},
};

/// A way to divide a multiple.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The kernel for a divisor of one limb.
    OneLimb,
    /// Hensel's quotient alone.
    Low(low::Method),
    /// This many limbs of Hensel's quotient, and an estimate of the others.
    BothEnds(usize),
    /// For a very long quotient, on which the ends save nothing: ordinary division.
    Ordinary,
}

/// The method for a shape.
#[inline]
pub fn choose(env: Env, qn: usize, dn: usize) -> Method {
    let (from, shorter) = (&env.thresholds.exact, qn.min(dn));
    // Between its two triangles, each limb of a long quotient costs a whole row, from whichever end it is found.
    match low::choose(env, qn, dn) {
        _ if dn == 1 => Method::OneLimb,
        kernel @ (low::Method::Triangle | low::Method::Window) => Method::Low(kernel),
        _ if shorter >= from.top_only && qn <= 8 * dn => Method::BothEnds(1),
        lanes @ low::Method::Lanes(_) if shorter < from.both_ends || qn > 8 * dn => Method::Low(lanes),
        low::Method::Lanes(_) => Method::BothEnds(qn - shorter / 2),
        _ if qn > 8 * dn + 256 => Method::Ordinary,
        // A triangle is so much faster than an estimate that it takes all that it can, up to three quarters.
        _ => Method::BothEnds((shorter / 2).max(TRIANGLE_LIMBS.min(3 * shorter / 4))),
    }
}

impl Method {
    /// `q = n / d` if `d` divides `n`. If it returns false, `d` does not.
    #[inline]
    pub fn run(self, env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) -> bool {
        match self {
            Method::OneLimb => one_limb::divide(env.backend, q, n, d[0]),
            Method::Low(method) => method.run(env, q, n, d, space),
            Method::BothEnds(l) => return ends::divide(env, q, n, d, l, space),
            Method::Ordinary => quotient::div(env, q, n, d, Prepared::NONE, space),
        }
        true
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize) -> usize {
        match self {
            Method::OneLimb => 0,
            Method::Low(method) => method.scratch(env, qn, dn),
            Method::BothEnds(l) => ends::scratch(env, qn, dn, l),
            Method::Ordinary => quotient::choose(env, qn, dn, 0).scratch(env, qn, dn, Prepared::NONE),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Method> {
        let splits = [1, qn / 2, qn - 1].into_iter().filter(move |&l| dn >= 2 && (1..qn).contains(&l));
        [Method::Ordinary]
            .into_iter()
            .chain((dn == 1).then_some(Method::OneLimb))
            .chain(low::Method::all(env, qn, dn).filter(move |_| dn >= 2).map(Method::Low))
            .chain(splits.map(Method::BothEnds))
    }
}

/// Divides by the method that [`choose`] gives. Only the shortest shapes are inlined.
#[cfg_attr(optimised, inline(always))]
pub fn div_exact(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
    #[inline(never)]
    fn longer(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
        choose(env, q.len(), d.len()).run(env, q, n, d, space);
    }

    #[inline(never)]
    fn triangle(backend: Backend, q: &mut [Limb], n: &[Limb], d: &[Limb]) {
        scalar::by_triangle(backend, q, n, d);
    }

    if let &[d] = d {
        one_limb::divide(env.backend, q, n, d);
    } else if is_triangle(q.len(), d.len()) {
        triangle(env.backend, q, n, d);
    } else {
        longer(env, q, n, d, space);
    }
}
