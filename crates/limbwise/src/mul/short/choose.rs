//! Which method computes a short product of n limbs.

use super::{half::Half, mulders, triangles};
use crate::{Limb, env::Env, scratch::Space, thresholds::mulders_split};
use limbwise_kernels::{
    lanes::{self, Lanes},
    product as basecase,
};

/// A way to compute a short product.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The scalar quadratic kernel.
    Basecase,
    /// The quadratic kernel on lanes.
    Lanes(Lanes),
    /// For a high square only: the same products as the basecase, with those that occur twice formed once.
    Triangles,
    /// Mulders' method: a full product of this many limbs, and short products of the rest.
    Mulders(usize),
}

/// The method for `n` limbs.
#[cfg_attr(optimised, inline(always))]
pub fn choose(env: Env, n: usize, is_square: bool) -> Method {
    let thresholds = env.thresholds;
    if n >= thresholds.short.whole {
        // A transform's cost is almost linear, so the corners would cost as much as they save.
        return Method::Mulders(n);
    }
    // On lanes a high square is half a high product, while the square in Mulders' method is two thirds of a product.
    let later = if is_square && Lanes::of(env.backend).is_some() { thresholds.short.mulders / 2 } else { 0 };
    if n >= thresholds.short.mulders + later {
        return Method::Mulders(mulders_split(n, thresholds.short.split));
    }
    // Lanes save less on a square than triangles do, and so overtake them later.
    let from = thresholds.short.lanes + if is_square { thresholds.short.lanes / 2 } else { 0 };
    match Lanes::for_product(env.backend, (n, n), from) {
        Some(lanes) => Method::Lanes(lanes),
        None if is_square && n > basecase::STRAIGHT_SQR => Method::Triangles,
        None => Method::Basecase,
    }
}

/// Whether [`choose`] gives [`Method::Basecase`] for two factors.
#[cfg_attr(optimised, inline(always))]
pub fn is_basecase(env: Env, n: usize) -> bool {
    matches!(choose(env, n, false), Method::Basecase)
}

impl Method {
    /// Puts `half` into `w`.
    #[cfg_attr(optimised, inline(always))]
    pub fn run(self, env: Env, w: &mut [Limb], half: Half, space: Space) {
        let (backend, n) = (env.backend, w.len());
        let len = move || self.scratch(env, n);
        match (self, half) {
            (Method::Triangles, Half::HighSquare(u)) => triangles::sqr_high(backend, w, u, space),
            (Method::Basecase | Method::Triangles, Half::Low(u, v)) => basecase::mul_low(backend, w, u, v),
            (Method::Basecase | Method::Triangles, Half::High(u, v)) => {
                _ = basecase::mul_high(backend, w, u, v)
            }
            (Method::Basecase, Half::HighSquare(u)) => basecase::sqr_high(backend, w, u),
            (Method::Lanes(lanes), Half::Low(u, v)) => lanes.mul(w, u, v, space),
            (Method::Lanes(lanes), Half::High(u, v)) => lanes.mul_high(w, u, v, space),
            (Method::Lanes(lanes), Half::HighSquare(u)) => lanes.sqr_high(w, u, space),
            (Method::Mulders(k), _) => {
                space.lend(len(), move |scratch| mulders::split(env, w, half, k, scratch))
            }
        }
    }

    /// The scratch that it takes for `n` limbs.
    #[inline]
    pub fn scratch(self, env: Env, n: usize) -> usize {
        match self {
            Method::Basecase => 0,
            Method::Lanes(_) => lanes::product_scratch(2 * n),
            Method::Triangles => triangles::scratch(n),
            Method::Mulders(k) => mulders::scratch(env, n, k),
        }
    }

    /// Every method that takes `n` limbs.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, n: usize) -> impl Iterator<Item = Method> {
        [Method::Basecase]
            .into_iter()
            .chain(Lanes::of(env.backend).filter(|_| (2..=lanes::MAX_LIMBS).contains(&n)).map(Method::Lanes))
            .chain((n >= 2).then_some(Method::Triangles))
            .chain(((n + 3).div_ceil(2).min(n)..=n).map(Method::Mulders))
    }
}

/// Puts `half` into `w`, by the method that [`choose`] gives.
#[inline(never)]
pub fn short_product_in(env: Env, w: &mut [Limb], half: Half, space: Space) {
    choose(env, w.len(), matches!(half, Half::HighSquare(_))).run(env, w, half, space);
}

#[cfg_attr(optimised, inline(always))]
fn short_product(env: Env, w: &mut [Limb], half: Half, scratch: &mut [Limb]) {
    if is_basecase(env, w.len()) {
        return Method::Basecase.run(env, w, half, Space::Lent(scratch));
    }
    short_product_in(env, w, half, Space::Lent(scratch));
}

/// [`Half::Low`] for another method, which has set [`scratch`] aside.
#[inline]
pub fn mul_low(env: Env, w: &mut [Limb], u: &[Limb], v: &[Limb], scratch: &mut [Limb]) {
    short_product(env, w, Half::Low(u, v), scratch);
}

/// [`Half::High`] likewise.
#[inline]
pub fn mul_high(env: Env, w: &mut [Limb], u: &[Limb], v: &[Limb], scratch: &mut [Limb]) {
    short_product(env, w, Half::High(u, v), scratch);
}

/// The scratch of [`mul_low`] and [`mul_high`] for exactly `n` limbs.
pub fn scratch(env: Env, n: usize) -> usize {
    choose(env, n, false).scratch(env, n)
}
