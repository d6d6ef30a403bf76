//! Divide and conquer (Brent and Zimmermann, "Modern Computer Arithmetic", 2010, algorithm FastIntegerInput).
//!
//! Text that is H followed by the k digits of L spells H b^k + L. The power b^k is from a ladder, above whose top
//! this is Horner's rule on parts of k digits.

use super::horner;
use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::full::{
        choose as full,
        factors::Factors,
        kept::{Keeping, Kept},
    },
    scratch::{Space, take},
    text::powers::{Ladder, MAX_LEVELS, Powers, Rung},
};
use limbwise_kernels::Operand::Output;

/// The level at which `digits` digits are split, unless they are a leaf.
#[inline]
fn level(env: Env, ladder: Ladder, digits: usize) -> Option<usize> {
    let is_long = digits > (env.thresholds.text.parse_split - 1) * ladder.base.width();
    if is_long { ladder.level_for(digits) } else { None }
}

/// How the power at a level is kept for all its products, if a transform of it repays that. The top two levels have too
/// few products, and would take too much scratch.
fn keeping(env: Env, ladder: Ladder, level: usize) -> Option<Keeping> {
    let (rung, below_top) = (ladder.rung(level), ladder.top - level);
    let keeping = || Keeping::new(env, rung.zeros + rung.len, rung.len, 2 << below_top.min(8), usize::MAX);
    (below_top >= 2).then(keeping).filter(|keeping| keeping.is_transformed())
}

/// The limbs of H that are multiplied at a time. An H of several parts would otherwise take too much scratch.
#[inline]
fn block(ladder: Ladder, rung: Rung, high: usize) -> Option<usize> {
    let part = rung.zeros + rung.len;
    (2 * high > 3 * part && !ladder.is_tabulated()).then_some(part)
}

/// The scratch: the powers, and first what computing them needs, then the kept transforms and all joins but the last,
/// then the last. H and L wait in the output.
#[inline]
pub fn scratch(env: Env, ladder: Ladder, digits: usize) -> usize {
    if ladder.is_tabulated() {
        // A bound that costs short numbers less to work out: no product is longer than the number.
        let limbs = ladder.base.limbs(digits);
        return level(env, ladder, digits)
            .map_or(0, |_| limbs + full::most_scratch_in_all(env, limbs, limbs / 2));
    }
    let (mut storage, mut earlier, mut last) = (0, 0, None);
    // The joins that make up each H in turn, from the last.
    let mut left = digits;
    while let Some(level) = level(env, ladder, left) {
        left -= ladder.rung(level).digits;
        let need = join_scratch(env, ladder, level, left);
        earlier = earlier.max(if last.is_some() { need } else { 0 });
        last = last.or(Some(need));
    }
    // Those within a whole part.
    for level in 0..ladder.top {
        let rung = ladder.rung(level);
        earlier = earlier.max(join_scratch(env, ladder, level, rung.digits));
        if let Some(keeping) = keeping(env, ladder, level) {
            storage += keeping.storage();
            earlier = earlier.max(rung.zeros + 2 * rung.len + keeping.scratch(env));
        }
    }
    ladder.storage() + ladder.scratch(env).max(storage + earlier).max(last.unwrap_or(0))
}

/// H b^k, and what that product needs.
fn join_scratch(env: Env, ladder: Ladder, level: usize, high_digits: usize) -> usize {
    let (rung, high) = (ladder.rung(level), ladder.base.limbs(high_digits));
    let of_blocks = |block| full::Method::Blocks(block).scratch(env, (high, rung.len), false);
    high + rung.len
        + block(ladder, rung, high).map_or_else(|| full::most_scratch(env, high, rung.len), of_blocks)
}

/// Fills `r` from the digits.
#[inline]
pub fn parse(env: Env, r: &mut [Limb], text: &[u8], ladder: Ladder, mut scratch: &mut [Limb]) {
    let powers = ladder.compute(env, &mut scratch);
    let joiner = Joiner { env, powers, kept: &[] };
    match level(env, ladder, text.len()) {
        // The table of kept transforms is a large frame, which has no room beside scratch from the stack.
        Some(level)
            if !ladder.is_tabulated() && (0..ladder.top).any(|l| keeping(env, ladder, l).is_some()) =>
        {
            let lowest = joiner.both_with_transforms(r, text, level, scratch);
            joiner.join(r, text.len(), level, lowest, scratch);
        }
        _ => joiner.parse(r, text, scratch),
    }
}

#[derive(Clone, Copy)]
struct Joiner<'a> {
    env: Env<'a>,
    powers: Powers<'a>,
    /// By level.
    kept: &'a [Option<Kept<'a>>],
}

impl Joiner<'_> {
    fn parse(&self, r: &mut [Limb], text: &[u8], scratch: &mut [Limb]) {
        let (env, ladder) = (self.env, self.powers.ladder);
        let Some(level) = level(env, ladder, text.len()) else {
            return horner::parse(env.backend, r, text, ladder.base);
        };
        let lowest = self.both(r, text, level, scratch);
        self.join(r, text.len(), level, lowest, scratch);
    }

    /// Parses H into the top of `r`, and L into the bottom. Their lengths are each rounded up, so L may overwrite the
    /// lowest limb of H, which is returned.
    #[inline]
    fn both(&self, r: &mut [Limb], text: &[u8], level: usize, scratch: &mut [Limb]) -> Limb {
        let (base, rung) = (self.powers.ladder.base, self.powers.ladder.rung(level));
        let (high, low) = text.split_at(text.len() - rung.digits);
        let start = r.len() - base.limbs(high.len());
        self.parse(&mut r[start..], high, scratch);
        let lowest = r[start];
        self.parse(&mut r[..rung.zeros + rung.len], low, scratch);
        lowest
    }

    /// The same, keeping transforms in the scratch meanwhile.
    #[inline(never)]
    fn both_with_transforms(
        &self,
        r: &mut [Limb],
        text: &[u8],
        level: usize,
        mut scratch: &mut [Limb],
    ) -> Limb {
        let (env, ladder, mut kept) = (self.env, self.powers.ladder, [None; MAX_LEVELS]);
        for (level, kept) in kept[..ladder.top].iter_mut().enumerate() {
            *kept = keeping(env, ladder, level)
                .map(|keeping| keeping.keep(env, self.powers.at(level), &mut scratch));
        }
        Joiner { kept: &kept, ..*self }.both(r, text, level, scratch)
    }

    /// Turns H and L in `r`, which have `digits` digits together, into H b^k + L.
    #[inline]
    fn join(&self, r: &mut [Limb], digits: usize, level: usize, lowest: Limb, mut scratch: &mut [Limb]) {
        let (env, ladder, power) = (self.env, self.powers.ladder, self.powers.at(level));
        let rung = ladder.rung(level);
        let start = r.len() - ladder.base.limbs(digits - rung.digits);
        let shared = core::mem::replace(&mut r[start], lowest);
        let high = &r[start..];
        let product = take(&mut scratch, high.len() + power.len());
        match (self.kept.get(level), block(ladder, rung, high.len())) {
            (Some(Some(kept)), _) if digits == 2 * rung.digits => kept.mul(env, product, high, scratch),
            (_, Some(block)) => {
                full::Method::Blocks(block).run(env, product, Factors::of(high, power), Space::Lent(scratch))
            }
            _ => full::mul(env, product, high, power, scratch),
        }
        r[start] = shared;

        let (sum, top) = r[rung.zeros..].split_at_mut(rung.len);
        let (beside, above) = product.split_at(rung.len);
        passes::assign(top, above);
        let carry = passes::add(env.backend, sum, Output, beside);
        passes::increase(top, carry);
    }
}
