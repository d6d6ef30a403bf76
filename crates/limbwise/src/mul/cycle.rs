//! A length m, and a transform that multiplies modulo B^m - 1. The methods on transforms are written once for both kinds.

use crate::{Limb, env::Env, scratch::take};
use limbwise_kernels::transform::{
    self as kernel, Kept, Second, Transform,
    fourier::{Fourier, Shape},
};

/// A transform of some length.
#[derive(Clone, Copy, Debug)]
pub enum Cycle {
    /// Number-theoretic, modulo several primes.
    Primes(kernel::Cycle),
    /// In floating point. Where there is one, it is the faster.
    Fourier(Shape),
}

/// From this length a Fourier product may lack the room, so the other kind is priced too. That would show in a shorter one's time.
const BOTH_KINDS: usize = 12_000;

/// Methods that both kinds have.
macro_rules! of_either {
    ($($(#[$doc:meta])* $name:ident -> $type:ty;)+) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(self) -> $type {
            match self {
                Cycle::Primes(cycle) => cycle.$name(),
                Cycle::Fourier(shape) => shape.$name(),
            }
        }
    )+};
}

impl Cycle {
    /// The one with the least `price`, if any has one, among the shortest of each kind that wrap at `limbs` or more. If
    /// `or_shorter`, the one before each is priced too.
    pub fn cheapest(
        env: Env,
        limbs: usize,
        or_shorter: bool,
        price: &dyn Fn(Cycle) -> Option<u64>,
    ) -> Option<(Cycle, u64)> {
        let (transform, mut best) = (Transform::of(env.backend), None::<(Cycle, u64)>);
        let mut visit = |cycle| {
            if let Some(price) = price(cycle).filter(|&price| best.is_none_or(|best| price < best.1)) {
                best = Some((cycle, price));
            }
        };
        let near = Fourier::beside(transform).and_then(|fourier| fourier.near(limbs));
        for shape in [near, near.and_then(Shape::shorter)].into_iter().flatten() {
            if or_shorter || shape.limbs() >= limbs {
                visit(Cycle::Fourier(shape));
            }
        }
        if near.is_none() || limbs >= BOTH_KINDS {
            for cycle in transform.cycles(limbs) {
                visit(Cycle::Primes(cycle));
                cycle.halved().filter(|_| or_shorter).into_iter().for_each(|half| visit(Cycle::Primes(half)));
            }
        }
        best
    }

    /// One or more of each kind that wrap at `limbs` or more, for the tests.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, limbs: usize) -> impl Iterator<Item = Cycle> + use<> {
        let transform = Transform::of(env.backend);
        let shape = Fourier::beside(transform).and_then(|fourier| fourier.near(limbs));
        let shape = shape.filter(|shape| shape.limbs() >= limbs);
        shape.map(Cycle::Fourier).into_iter().chain(transform.cycles(limbs).map(Cycle::Primes))
    }

    of_either! {
        /// m.
        limbs -> usize;
        /// The time of one of a product's three transforms, with its share of the other steps, in no particular unit.
        cost -> u64;
        /// The storage of a kept factor.
        kept_len -> usize;
    }

    /// Whether it is exact for a shorter factor of that many limbs, and within the limit on length.
    #[inline]
    pub fn is_allowed(self, env: Env, shorter: usize) -> bool {
        match self {
            Cycle::Primes(cycle) => cycle.is_exact(shorter) && cycle.points() <= env.thresholds.most_points,
            Cycle::Fourier(shape) => shape.points() <= env.thresholds.most_points,
        }
    }

    /// The scratch of a product that is not lean.
    #[inline]
    pub fn scratch(self, transforms_second: bool) -> usize {
        match self {
            Cycle::Primes(cycle) => cycle.scratch(transforms_second),
            Cycle::Fourier(shape) => shape.scratch(transforms_second),
        }
    }

    /// The scratch of [`Cycle::keep`], beside the storage.
    #[inline]
    pub fn keeping_scratch(self) -> usize {
        if let Cycle::Primes(cycle) = self { cycle.keeping_scratch() } else { 0 }
    }

    /// Itself, if [`Cycle::convolve`] holds one prime's residues in memory at a time, for a little more work.
    #[inline]
    fn lean(self, env: Env) -> Option<kernel::Cycle> {
        let Cycle::Primes(cycle) = self else { return None };
        (cycle.scratch(true) >= env.thresholds.lean_scratch).then_some(cycle)
    }

    /// The scratch of [`Cycle::convolve`].
    #[inline]
    pub fn convolve_scratch(self, env: Env, transforms_second: bool) -> usize {
        self.lean(env).map_or(self.scratch(transforms_second), |cycle| cycle.lean_scratch(transforms_second))
    }

    /// Fills `r` with the cyclic product, and returns what carries out. `r` has m limbs, or fewer but as many as both factors.
    #[inline(never)]
    pub fn convolve(
        self,
        env: Env,
        r: &mut [Limb],
        a: &[Limb],
        b: Second,
        scratch: &mut [Limb],
    ) -> [Limb; 3] {
        let transform = Transform::of(env.backend);
        match self {
            Cycle::Primes(cycle) if self.lean(env).is_some() => {
                transform.multiply_lean(cycle, r, a, b, scratch)
            }
            Cycle::Primes(cycle) => transform.multiply(cycle, a, b, scratch).join(r, 0),
            Cycle::Fourier(shape) => {
                fourier(transform).multiply(shape, r, a, b, scratch);
                [0; 3]
            }
        }
    }

    /// Transforms `b` into the front of `storage`, with [`Cycle::keeping_scratch`] in the rest.
    #[inline]
    pub fn keep<'a>(self, env: Env, b: &[Limb], storage: &mut &'a mut [Limb]) -> Kept<'a> {
        let words = take(storage, self.kept_len());
        self.keep_in(env, words, b, storage)
    }

    /// The same with the two apart.
    #[inline(never)]
    pub fn keep_in<'a>(
        self,
        env: Env,
        storage: &'a mut [Limb],
        b: &[Limb],
        scratch: &mut [Limb],
    ) -> Kept<'a> {
        let transform = Transform::of(env.backend);
        match self {
            Cycle::Primes(cycle) => transform.keep(cycle, storage, b, scratch),
            Cycle::Fourier(shape) => fourier(transform).keep(shape, storage, b),
        }
    }
}

#[inline]
fn fourier(transform: Transform) -> Fourier {
    Fourier::beside(transform).expect("the backend offered this shape")
}
