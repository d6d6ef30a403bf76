//! One factor for several products. Where transforms serve those, it is transformed once, which saves each a third.

use super::{
    choose::{most_scratch, mul, suits_transform},
    transform::{self, Need},
};
use crate::{Limb, env::Env, mul::cycle::Cycle};
use limbwise_kernels::transform::{self as kernel, Second};

/// How a factor of `bn` limbs is kept for products with others of at most `an`.
#[derive(Clone, Copy, Debug)]
pub struct Keeping {
    an: usize,
    bn: usize,
    cycle: Option<Cycle>,
}

/// A factor that is ready for its products.
#[derive(Clone, Copy)]
pub struct Kept<'a> {
    b: &'a [Limb],
    transformed: Option<(Cycle, kernel::Kept<'a>)>,
}

impl Keeping {
    /// For that many `products`. It keeps a transform only if that gains, and if storage and scratch together then fit
    /// `room`. They take 4 to 7 times `an + bn`.
    pub fn new(env: Env, an: usize, bn: usize, products: usize, room: usize) -> Keeping {
        let (products, shorter) = (products as u64, an.min(bn));
        let need = Need { len: an + bn, shorter, products, transforms: 2 * products + 1 };
        // With a third of their cost gone, transforms win from shorter factors.
        let gains = products >= 2 && suits_transform(env, (an.max(bn) * 5 / 4, shorter * 5 / 4), false);
        let fits = |cycle: Cycle| cycle.kept_len() + cycle.scratch(false) <= room;
        Keeping {
            an,
            bn,
            cycle: gains.then(|| transform::cheapest(env, need, &fits)).flatten().map(|best| best.0),
        }
    }

    /// Whether it keeps a transform.
    pub fn is_transformed(self) -> bool {
        self.cycle.is_some()
    }

    /// The limbs that [`Keeping::keep`] takes for as long as the factor is kept.
    pub fn storage(self) -> usize {
        self.cycle.map_or(0, Cycle::kept_len)
    }

    /// The scratch of [`Kept::mul`], which also suffices for [`Keeping::keep`].
    pub fn scratch(self, env: Env) -> usize {
        match self.cycle {
            // A shorter product may have a shorter excess, which needs no more.
            Some(cycle) => transform::scratch(env, cycle, self.an + self.bn, false),
            None => most_scratch(env, self.an, self.bn),
        }
    }

    /// Cuts its storage off the front of `scratch`, and works in the rest.
    pub fn keep<'a: 'b, 'b>(self, env: Env, b: &'b [Limb], scratch: &mut &'a mut [Limb]) -> Kept<'b> {
        debug_assert!(b.len() == self.bn);
        Kept { b, transformed: self.cycle.map(|cycle| (cycle, cycle.keep(env, b, scratch))) }
    }
}

impl Kept<'_> {
    /// `r = a * b`, for an `a` that is not empty, and no longer than planned.
    pub fn mul(self, env: Env, r: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
        match self.transformed {
            Some((cycle, kept)) => transform::mul(env, cycle, r, (a, self.b), Second::Kept(kept), scratch),
            None => mul(env, r, a, self.b, scratch),
        }
    }
}
