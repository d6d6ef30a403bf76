//! Which method computes a residual.

use super::{halving, low};
use crate::{
    Limb,
    env::Env,
    linear::{passes, wrapped},
};
use limbwise_kernels::Operand::Output;

/// The lengths of a residual and of its two factors.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Of the residual.
    pub len: usize,
    /// Of the first factor.
    pub an: usize,
    /// Of the second.
    pub bn: usize,
}

/// A way to compute a residual.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// From the product's low limbs alone: m = 0.
    Low,
    /// With a product wrapped at this many limbs, by halving.
    Halving(usize),
}

/// The method for a shape.
pub fn choose(env: Env, Shape { len, an, bn }: Shape) -> Method {
    // Halving costs the same however short a factor is.
    if len >= env.thresholds.wrapped_mul && 3 * an.min(bn) >= len {
        Method::Halving(halving::length_below(len))
    } else {
        Method::Low
    }
}

impl Method {
    /// The limbs at which it wraps.
    fn m(self) -> usize {
        match self {
            Method::Low => 0,
            Method::Halving(m) => m,
        }
    }

    /// `r = u - a * b` in two's complement, which must be within a quarter of the size of `r`. `u` is a sum of runs of
    /// limbs, each with the limb at which it starts.
    pub fn run(
        self,
        env: Env,
        r: &mut [Limb],
        u: &[(&[Limb], usize)],
        [a, b]: [&[Limb]; 2],
        scratch: &mut [Limb],
    ) {
        let (backend, m) = (env.backend, self.m());
        let (x, l) = r.split_at_mut(m);
        match self {
            Method::Low => {}
            Method::Halving(_) => halving::mul_wrapped(env, x, a, b, scratch),
        }
        low::mul_low(env, l, a, b, scratch);

        passes::negate(l);
        for &(run, start) in u {
            let above = l.get_mut(start..).unwrap_or_default();
            let fitting = run.len().min(above.len());
            passes::add(backend, above, Output, &run[..fitting]);
        }
        if m > 0 {
            x.iter_mut().for_each(|limb| *limb = !*limb);
            u.iter().for_each(|&(run, start)| wrapped::add(backend, x, run, start));
            // The residual is X + H (B^m - 1) for some H. By its bound |H| < B^e/2, so H's top bit is its sign.
            let (e, is_negative) = (r.len() - m, wrapped::unwrap(backend, r, m));
            passes::increase(&mut r[e..], is_negative);
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, Shape { len, an, bn }: Shape) -> usize {
        low::scratch(env, len - self.m(), an, bn).max(match self {
            Method::Low => 0,
            Method::Halving(m) => halving::scratch(env, m),
        })
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(_: Env, Shape { len, .. }: Shape) -> impl Iterator<Item = Method> {
        [Method::Low]
            .into_iter()
            .chain((len.div_ceil(2).max(len.saturating_sub(9))..len).map(Method::Halving))
    }
}
