//! The leading limbs of the fractional part of y P, for a fraction y and a whole number P. B = 2^64.
//!
//! With n limbs in y and p in P, the m limbs that are kept are a *window* of the integer product, from limb n - m up to
//! limb n. It starts at limb p - 1 or p. The whole part above it is not needed, and the limbs below only carry into it.

use crate::{
    Limb,
    env::Env,
    mul::{cycle::Cycle, full::choose as full, middle::choose as middle},
    scratch::Space,
};
use limbwise_kernels::thresholds::lanes_in_memory;
use limbwise_kernels::{
    lanes::{self, Lanes},
    transform::{Kept, Second, Transform},
};

/// The lengths of such a product.
#[derive(Clone, Copy)]
pub struct Window {
    /// n.
    pub fraction: usize,
    /// p.
    pub power: usize,
    /// m.
    pub kept: usize,
}

/// A way to find a window.
#[derive(Clone, Copy)]
pub enum Method {
    /// The middle product, from column p - 1. The columns below carry less than p units into the next.
    Middle,
    /// The low n limbs, on lanes.
    Lanes(Lanes),
    /// The whole product, where it is too long for one transform.
    Whole,
    /// A product that is wrapped at p + m limbs or more, with the transform of P kept. What wraps is at most B^(n - m), so
    /// it carries at most a unit into the window. A sum of all ones may come as 0, which is that same unit.
    Wrapped(Cycle),
}

impl Window {
    /// The method for these lengths.
    pub fn choose(self, env: Env) -> Method {
        let (from, Window { fraction, power, kept }) = (&env.thresholds.text, self);
        if power >= from.window_wrapped {
            let price = |cycle: Cycle| cycle.is_allowed(env, power).then(|| cycle.cost());
            return Cycle::cheapest(env, power + kept, false, &price)
                .map_or(Method::Whole, |best| Method::Wrapped(best.0));
        }
        // The middle product does less work than a whole one, so lanes overtake it later.
        Lanes::for_product(env.backend, (fraction, power), lanes_in_memory(env.thresholds.mul.lanes))
            .map_or(Method::Middle, Method::Lanes)
    }
}

impl Method {
    /// The limbs that [`Method::prepare`] keeps.
    pub fn storage(self) -> usize {
        if let Method::Wrapped(cycle) = self { cycle.kept_len() } else { 0 }
    }

    /// The scratch of [`Multiplier::fractional_part`], which also suffices for preparing it.
    pub fn scratch(self, env: Env, Window { fraction, power, kept }: Window) -> usize {
        match self {
            Method::Middle => kept + 3 + middle::most_scratch(env, power),
            Method::Lanes(_) => fraction + lanes::product_scratch(fraction + power),
            Method::Whole => fraction + power + full::most_scratch(env, fraction, power),
            Method::Wrapped(Cycle::Fourier(shape)) => shape.limbs() + shape.scratch(false),
            Method::Wrapped(cycle) => fraction + cycle.scratch(false),
        }
    }

    /// Cuts its storage off the front of `scratch`, and works in the rest.
    pub fn prepare<'a: 'b, 'b>(
        self,
        env: Env,
        power: &'b [Limb],
        scratch: &mut &'a mut [Limb],
    ) -> Multiplier<'b> {
        let kept =
            if let Method::Wrapped(cycle) = self { Some(cycle.keep(env, power, scratch)) } else { None };
        Multiplier { power, method: self, kept }
    }
}

/// A power that is ready for its products.
#[derive(Clone, Copy)]
pub struct Multiplier<'a> {
    /// P.
    pub power: &'a [Limb],
    method: Method,
    kept: Option<Kept<'a>>,
}

impl Multiplier<'_> {
    /// Fills `f` with the window of `y` times the power.
    pub fn fractional_part(&self, env: Env, f: &mut [Limb], y: &[Limb], scratch: &mut [Limb]) {
        let (n, p) = (y.len(), self.power.len());
        let power = self.kept.map_or(Second::Limbs(self.power), Second::Kept);
        // Each method leaves the product's limbs from `start` on at the front of the scratch.
        let start = match self.method {
            Method::Middle => {
                let (product, scratch) = scratch.split_at_mut(n + 3 - p);
                middle::mul_middle(env, product, y, self.power, scratch);
                p - 1
            }
            Method::Lanes(lanes) => {
                let (product, scratch) = scratch.split_at_mut(n);
                lanes.mul(product, y, self.power, Space::Lent(scratch));
                0
            }
            Method::Whole => {
                let (product, scratch) = scratch.split_at_mut(n + p);
                full::mul(env, product, y, self.power, scratch);
                0
            }
            Method::Wrapped(cycle @ Cycle::Fourier(_)) => {
                let (product, scratch) = scratch.split_at_mut(cycle.limbs());
                cycle.convolve(env, product, y, power, scratch);
                0
            }
            Method::Wrapped(Cycle::Primes(cycle)) => {
                // A coefficient is below B^4, so those that start five limbs below the window add under a unit to it.
                // Eight of them span as many limbs as each has bytes.
                let groups = (n - f.len()).saturating_sub(5) / cycle.bytes();
                let (product, scratch) = scratch.split_at_mut(n - groups * cycle.bytes());
                Transform::of(env.backend).multiply(cycle, y, power, scratch).join(product, 8 * groups);
                groups * cycle.bytes()
            }
        };
        f.copy_from_slice(&scratch[n - f.len() - start..n - start]);
    }
}
