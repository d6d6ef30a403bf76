//! Which method settles a doubtful estimate.

use super::{blocks, low};
use crate::{
    Limb,
    env::Env,
    scratch::{STACK_LIMBS, Space},
};
use core::cmp::Ordering;

/// The lengths in a comparison.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The limbs that decide.
    pub len: usize,
    /// Of the quotient.
    pub qn: usize,
    /// Of the divisor.
    pub dn: usize,
}

/// A way to compare a dividend with a quotient times a divisor.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// One low product.
    Low,
    /// This many limbs of the divisor at a time.
    Blocks(usize),
}

/// The method for a shape, in at most `room` limbs of scratch.
#[inline]
pub fn choose(env: Env, shape: Shape, room: usize) -> Method {
    let block = 256 + 2 * shape.qn;
    // The shortest always fit, and would notice being asked.
    if shape.dn <= 16 || (shape.dn <= 2 * block && Method::Low.scratch(env, shape) <= room) {
        Method::Low
    } else {
        Method::Blocks(block.min(shape.dn / 2 + 1))
    }
}

impl Method {
    /// Compares `floor(n * 2^shift)` with `q * d`, where `len` limbs decide.
    #[inline]
    pub fn run(
        self,
        env: Env,
        n: (&[Limb], i64),
        [q, d]: [&[Limb]; 2],
        len: usize,
        scratch: &mut [Limb],
    ) -> Ordering {
        debug_assert!(len == d.len() || len == d.len() + 1);
        let q = &q[..q.len().min(len)];
        match self {
            Method::Low => low::compare(env, n, [q, d], len, scratch),
            Method::Blocks(block) => blocks::compare(env, n, [q, d], (len, block), scratch),
        }
    }

    /// The scratch that it takes.
    #[inline]
    pub fn scratch(self, env: Env, Shape { len, qn, dn }: Shape) -> usize {
        match self {
            Method::Low => low::scratch(env, len, qn, dn),
            Method::Blocks(block) => blocks::scratch(env, qn.min(len), block),
        }
    }

    /// Every method that takes a shape.
    #[cfg(feature = "__internal")]
    pub fn all(Shape { dn, .. }: Shape) -> impl Iterator<Item = Method> {
        [Method::Low, Method::Blocks(1), Method::Blocks(dn / 2 + 1), Method::Blocks(dn)].into_iter()
    }
}

/// Runs `work`, which takes scratch for an estimate of `qn` limbs and then, if that is doubtful, for a comparison.
///
/// A call may allocate only once. An estimate that needs no more than the stack leaves that to the comparison, which is
/// then not paid for unless it runs. Otherwise both share `both()` limbs.
#[inline]
pub fn sharing<R>(space: Space, qn: usize, both: impl FnOnce() -> usize, work: impl FnOnce(Space) -> R) -> R {
    // An estimate of up to 128 limbs takes under 15 limbs for each, on any backend.
    if 15 * qn <= STACK_LIMBS {
        work(space)
    } else {
        space.lend(both(), |scratch| work(Space::Lent(scratch)))
    }
}
