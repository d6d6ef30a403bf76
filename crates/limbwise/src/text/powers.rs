//! The powers of the base b at which long numbers are split. B = 2^64.
//!
//! They form a *ladder*: the power at each *level* is the square of the one below. A power of an even base ends in
//! zero limbs, 30% of them in decimal, which are neither stored nor multiplied.

use super::{base::Base, decimal};
use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::full::{choose as full, factors::Factors},
    scratch::take,
};
use core::ops::RangeInclusive;
use limbwise_kernels::{Operand::Output, rows};

/// More levels than a number in memory can have: the next power would have 2^40 chunks.
pub const MAX_LEVELS: usize = 40;

/// Which powers a conversion uses. All lengths follow from it, before any power is computed.
#[derive(Clone, Copy, Debug)]
pub struct Ladder {
    /// The base.
    pub base: &'static Base,
    /// The chunks of the power at level 0.
    first: usize,
    /// The highest level.
    pub top: usize,
}

/// The lengths of a power.
#[derive(Clone, Copy)]
pub struct Rung {
    /// Its exponent.
    pub digits: usize,
    /// Its low zero limbs.
    pub zeros: usize,
    /// The limbs above those. The top one is zero only where [`Base::limbs`] is in doubt.
    pub len: usize,
}

impl Ladder {
    /// The tabulated powers, if the base has any.
    #[inline]
    pub fn tabulated(base: &'static Base) -> Option<Ladder> {
        base.is_decimal().then_some(Ladder { base, first: decimal::FIRST, top: decimal::LEVELS - 1 })
    }

    /// The ladder whose top power cuts `digits` digits into `parts` nearly equal parts, and whose first has at most
    /// `first` chunks.
    pub fn cutting(base: &'static Base, digits: usize, parts: usize, first: usize) -> Ladder {
        let part = base.chunks(digits).div_ceil(parts);
        let top = part.div_ceil(first).next_power_of_two().ilog2() as usize;
        Ladder { base, first: part.div_ceil(1 << top), top }
    }

    /// The same without the levels above `top`.
    #[inline]
    pub fn up_to(self, top: usize) -> Ladder {
        Ladder { top, ..self }
    }

    /// Whether its powers need no computing.
    #[inline]
    pub fn is_tabulated(self) -> bool {
        self.base.is_decimal() && self.first == decimal::FIRST && self.top < decimal::LEVELS
    }

    /// The lengths at a level.
    #[inline]
    pub fn rung(self, level: usize) -> Rung {
        let digits = self.base.width() * (self.first << level);
        let zeros = self.base.zero_limbs(digits);
        Rung { digits, zeros, len: self.base.limbs(digits) - zeros }
    }

    /// The lengths that the power at a level can have without zero limbs at either end.
    pub fn lengths(self, level: usize) -> RangeInclusive<usize> {
        let rung = self.rung(level);
        rung.len - usize::from(self.base.is_in_doubt(rung.digits))..=rung.len
    }

    /// The level at which `digits` digits are split: the highest that leaves the high part over a quarter as long as
    /// the low one. Below the top level, the high part is then at most 3/2 as long.
    #[inline]
    pub fn level_for(self, digits: usize) -> Option<usize> {
        let least = self.base.width() * self.first;
        let (mut level, most) = (0, digits - digits / 5);
        while level <= self.top && least << level < most {
            level += 1;
        }
        level.checked_sub(1)
    }

    /// The limbs that hold the powers.
    #[inline]
    pub fn storage(self) -> usize {
        if self.is_tabulated() { 0 } else { (0..=self.top).map(|level| self.rung(level).len).sum() }
    }

    /// The scratch of [`Ladder::compute`] beyond that: the first power with its zeros, or the last square.
    #[inline]
    pub fn scratch(self, env: Env) -> usize {
        if self.is_tabulated() {
            return 0;
        }
        let root = self.top.checked_sub(1).map_or(0, |level| self.rung(level).len);
        self.first.max(2 * root + full::most_scratch(env, root, root))
    }

    /// The powers, in the front of `scratch`, which is cut off.
    #[inline]
    pub fn compute<'a>(self, env: Env, scratch: &mut &'a mut [Limb]) -> Powers<'a> {
        if self.is_tabulated() {
            return Powers { ladder: self, stored: &[] };
        }
        let stored = take(scratch, self.storage());
        self.fill(env, stored, scratch);
        Powers { ladder: self, stored }
    }

    fn fill(self, env: Env, mut storage: &mut [Limb], scratch: &mut [Limb]) {
        scratch[0] = self.base.chunk_power;
        for len in 1..self.first {
            scratch[len] = rows::mul_1(env.backend, &mut scratch[..len], Output, self.base.chunk_power, 0);
        }
        let mut root = take(&mut storage, self.rung(0).len);
        passes::assign(root, &scratch[self.rung(0).zeros..self.first]);
        for level in 1..=self.top {
            let (square, scratch) = scratch.split_at_mut(2 * root.len());
            full::product(env, square, Factors::Square(root), scratch);
            root = take(&mut storage, self.rung(level).len);
            passes::assign(root, &square[self.rung(level).zeros - 2 * self.rung(level - 1).zeros..]);
        }
    }
}

/// The powers of a ladder.
#[derive(Clone, Copy)]
pub struct Powers<'a> {
    /// Which they are.
    pub ladder: Ladder,
    /// Each in turn from level 0, or nothing if they are tabulated.
    stored: &'a [Limb],
}

impl<'a> Powers<'a> {
    /// The power at a level, in the limbs that its [`Rung`] gives.
    #[inline]
    pub fn at(&self, level: usize) -> &'a [Limb] {
        if self.stored.is_empty() {
            return decimal::power(level);
        }
        let start = (0..level).map(|below| self.ladder.rung(below).len).sum();
        &self.stored[start..][..self.ladder.rung(level).len]
    }
}
