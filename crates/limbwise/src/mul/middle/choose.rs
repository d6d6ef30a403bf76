//! Which method computes a middle product.

use super::{basecase, karatsuba, squares, transform};
use crate::{Limb, env::Env};
use limbwise_kernels::transform::Cycle;

/// A way to compute a middle product.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// A row at a time.
    Basecase,
    /// For a square of even side: three middle products of half that side.
    Karatsuba,
    /// Cuts squares off any other rectangle, while it has sides of this length or more.
    Squares(usize),
    /// For a rectangle that is not far from a square: one cyclic convolution.
    Transform(Cycle),
}

/// The columns and rows of `MP(x, y)`.
#[inline]
pub fn shape(x: &[Limb], y: &[Limb]) -> (usize, usize) {
    (x.len() + 1 - y.len(), y.len())
}

/// The method for a shape.
#[inline]
pub fn choose(env: Env, (columns, rows): (usize, usize)) -> Method {
    let from = env.thresholds.middle.karatsuba;
    let is_long = columns.min(rows) >= env.thresholds.middle.transform;
    if columns.min(rows) & !1 < from {
        Method::Basecase
    } else if let Some(cycle) = is_long.then(|| transform::cycle(env, (columns, rows))).flatten() {
        Method::Transform(cycle)
    } else if columns == rows && rows % 2 == 0 {
        Method::Karatsuba
    } else {
        Method::Squares(from)
    }
}

impl Method {
    /// `r = MP(x, y)`.
    #[inline]
    pub fn run(self, env: Env, r: &mut [Limb], x: &[Limb], y: &[Limb], scratch: &mut [Limb]) {
        debug_assert!(r.len() == shape(x, y).0 + 2);
        match self {
            Method::Basecase => basecase::mul_middle(env.backend, r, x, y),
            Method::Karatsuba => karatsuba::mul_middle(env, r, x, y, scratch),
            Method::Squares(from) => squares::mul_middle(env, r, x, y, from, scratch),
            Method::Transform(cycle) => transform::mul_middle(env, cycle, r, x, y, scratch),
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, (columns, rows): (usize, usize)) -> usize {
        match self {
            Method::Basecase => 0,
            Method::Karatsuba => karatsuba::scratch(env, rows),
            Method::Squares(_) => squares::scratch(env, columns.min(rows)),
            Method::Transform(cycle) => cycle.scratch(true),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, (columns, rows): (usize, usize)) -> impl Iterator<Item = Method> {
        let is_even_square = columns == rows && rows % 2 == 0;
        [Method::Basecase, Method::Squares(2)]
            .into_iter()
            .chain(is_even_square.then_some(Method::Karatsuba))
            .chain(
                limbwise_kernels::transform::Transform::of(env.backend)
                    .cycles(columns + rows - 1)
                    .filter(|cycle| cycle.bytes() == 8)
                    .map(Method::Transform),
            )
    }
}

/// `r = MP(x, y)`, by the method that [`choose`] gives, in [`most_scratch`].
pub fn mul_middle(env: Env, r: &mut [Limb], x: &[Limb], y: &[Limb], scratch: &mut [Limb]) {
    choose(env, shape(x, y)).run(env, r, x, y, scratch);
}

/// Scratch that suffices for any square of even side, up to `side`.
///
/// Karatsuba's method takes 2s + 3 for a side of s, and its half, if odd, s/2 + 2 to cut a square off. Halving sums
/// those to 5s, and 5 for each level. Above a transform of half the side, it takes 2.5s + 8s.
pub fn most_for_square(env: Env, side: usize) -> usize {
    match side {
        _ if side < env.thresholds.middle.karatsuba => 0,
        _ if side < env.thresholds.middle.transform => 5 * side + 5 * side.ilog2() as usize,
        _ => transform::most_scratch(side),
    }
}

/// Scratch that suffices for any shape whose shorter side is at most `side`.
pub fn most_scratch(env: Env, side: usize) -> usize {
    if side < env.thresholds.middle.karatsuba { 0 } else { squares::scratch(env, side) }
}
