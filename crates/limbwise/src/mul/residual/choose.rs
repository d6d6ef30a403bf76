//! Which method computes a residual.

use super::{halving, low, transform};
use crate::{
    Limb,
    env::Env,
    linear::{long, passes, wrapped},
    mul::{
        cycle::Cycle,
        full::transform::{Need, cheapest},
    },
    scratch::take,
};
use limbwise_kernels::{Operand::Output, transform::Kept};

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
    /// With a product wrapped by a transform.
    Transform(Cycle),
}

/// The method for a shape.
pub fn choose(env: Env, shape: Shape) -> Method {
    let Shape { len, an, bn } = shape;
    if let Some((cycle, _)) = cycle_for(env, shape, 1, 3) {
        Method::Transform(cycle)
    } else if len >= env.thresholds.wrapped.halving && 3 * an.min(bn) >= len {
        // Halving costs the same however short a factor is.
        Method::Halving(halving::length_below(len))
    } else {
        Method::Low
    }
}

/// The cheapest cycle for that many residuals of one shape, which take that many transforms in all, with their cost.
/// `None` where transforms do not suit.
pub fn cycle_for(
    env: Env,
    Shape { len, an, bn }: Shape,
    products: u64,
    transforms: u64,
) -> Option<(Cycle, u64)> {
    // Where a factor is very short, a low product takes the other in blocks, on much shorter cycles.
    let suits = 3 * products * len as u64 >= transforms * env.thresholds.wrapped.transform as u64
        && 8 * an.min(bn) >= len;
    let need = Need { len, shorter: an.min(bn), products, transforms };
    suits
        .then(|| {
            cheapest(env, need, &|cycle| {
                Method::Transform(cycle).scratch(env, Shape { len, an, bn }) <= 6 * len
            })
        })
        .flatten()
}

/// Transforms a second factor for [`Method::run_kept`], into the front of `scratch`. The rest must have
/// [`Method::kept_scratch`].
pub fn keep<'a>(env: Env, cycle: Cycle, b: &[Limb], scratch: &mut &'a mut [Limb]) -> Kept<'a> {
    let storage = take(scratch, cycle.kept_len());
    let (room, rest) = scratch.split_at_mut(cycle.limbs());
    cycle.keep_in(env, storage, transform::fitted(env, b, room), rest)
}

impl Method {
    /// The limbs at which it wraps.
    fn m(self) -> usize {
        match self {
            Method::Low => 0,
            Method::Halving(m) => m,
            Method::Transform(cycle) => cycle.limbs(),
        }
    }

    /// `r = u - a * b` in two's complement, which must be within a quarter of the size of `r`. `u` is a sum of runs of
    /// limbs, each with the limb at which it starts.
    #[inline]
    pub fn run(
        self,
        env: Env,
        r: &mut [Limb],
        u: &[(&[Limb], usize)],
        factors: [&[Limb]; 2],
        scratch: &mut [Limb],
    ) {
        self.run_kept(env, r, u, factors, None, scratch);
    }

    /// The same, where [`keep`] may have transformed `b` for this method's cycle.
    pub fn run_kept(
        self,
        env: Env,
        r: &mut [Limb],
        u: &[(&[Limb], usize)],
        [a, b]: [&[Limb]; 2],
        kept: Option<Kept>,
        mut scratch: &mut [Limb],
    ) {
        let (backend, m, len) = (env.backend, self.m(), r.len());
        let spare = take(&mut scratch, if m > len { m } else { 0 });
        let x = if m > len { &mut *spare } else { &mut r[..m] };
        match self {
            Method::Low => {}
            Method::Halving(_) => halving::mul_wrapped(env, x, a, b, scratch),
            Method::Transform(cycle) => transform::mul_wrapped(env, cycle, x, [a, b], kept, scratch),
        }
        if m > 0 {
            x.iter_mut().for_each(|limb| *limb = !*limb);
            u.iter().for_each(|&(run, start)| wrapped::add(backend, x, run, start));
        }
        if m >= len {
            // The residual is X or, if X's top bit is set, X - (B^m - 1).
            let is_negative = x[m - 1] >> 63 == 1;
            if m > len {
                r.copy_from_slice(&spare[..len]);
            }
            passes::increase(r, is_negative);
            return;
        }

        let l = &mut r[m..];
        low::mul_low(env, l, a, b, scratch);
        passes::negate(l);
        for &(run, start) in u {
            let above = l.get_mut(start..).unwrap_or_default();
            let fitting = run.len().min(above.len());
            long::add(backend, above, Output, &run[..fitting]);
        }
        if m > 0 {
            // The residual is X + H (B^m - 1) for some H. By its bound |H| < B^e/2, so H's top bit is its sign.
            let is_negative = wrapped::unwrap(backend, r, m);
            passes::increase(&mut r[len - m..], is_negative);
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, shape: Shape) -> usize {
        self.kept_scratch(env, shape, false)
    }

    /// The same, where `b` may be kept.
    pub fn kept_scratch(self, env: Env, Shape { len, an, bn }: Shape, is_kept: bool) -> usize {
        let wrapping = match self {
            Method::Low => 0,
            Method::Halving(m) => halving::scratch(env, m),
            Method::Transform(cycle) => transform::scratch(env, cycle, an, is_kept),
        };
        match self.m() {
            m if m < len => wrapping.max(low::scratch(env, len - m, an, bn)),
            m if m > len => wrapping + m,
            _ => wrapping,
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, Shape { len, .. }: Shape) -> impl Iterator<Item = Method> {
        [Method::Low]
            .into_iter()
            .chain((len.div_ceil(2).max(len.saturating_sub(9))..=len).map(Method::Halving))
            .chain(Cycle::all(env, len.div_ceil(2)).map(Method::Transform))
    }
}
