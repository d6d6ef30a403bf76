//! Divide and conquer (Brent and Zimmermann, "Modern Computer Arithmetic", 2010, algorithm FastIntegerInput).
//!
//! Text that is H followed by the k digits of L spells H b^k + L. The power b^k is from a ladder, above whose top
//! this is Horner's rule on parts of k digits.

use super::horner;
use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::full::choose::{most_scratch, most_scratch_in_all, mul},
    scratch::take,
    text::powers::{Ladder, Powers},
};
use limbwise_kernels::Operand::Output;

/// The level at which `digits` digits are split, unless they are a leaf.
#[inline]
fn level(env: Env, ladder: Ladder, digits: usize) -> Option<usize> {
    let is_long = digits > (env.thresholds.text.parse_split - 1) * ladder.base.width();
    if is_long { ladder.level_for(digits) } else { None }
}

/// The scratch: the powers, and first what computing them needs.
#[inline]
pub fn scratch(env: Env, ladder: Ladder, digits: usize) -> usize {
    if ladder.is_tabulated() && level(env, ladder, digits).is_some() {
        // A bound that costs short numbers less to work out: no product is longer than the number.
        let limbs = ladder.base.limbs(digits);
        return limbs + most_scratch_in_all(env, limbs, limbs / 2);
    }
    ladder.storage() + ladder.scratch(env).max(join_scratch(env, ladder, digits))
}

/// H b^k, and what that product needs. H and L wait in the output.
fn join_scratch(env: Env, ladder: Ladder, digits: usize) -> usize {
    let Some(level) = level(env, ladder, digits) else { return 0 };
    let rung = ladder.rung(level);
    let high = ladder.base.limbs(digits - rung.digits);
    // At this level each later H is shorter. Below it, each has under 3/4 of this power's digits.
    let part = ladder.base.limbs(rung.digits - rung.digits / 4 + 1);
    let power = level.checked_sub(1).map_or(0, |below| ladder.rung(below).len);
    let of_parts = part + power + most_scratch(env, part, power);
    of_parts.max(high + rung.len + most_scratch(env, high, rung.len))
}

/// Fills `r` from the digits.
pub fn parse(env: Env, r: &mut [Limb], text: &[u8], ladder: Ladder, mut scratch: &mut [Limb]) {
    let powers = ladder.compute(env, &mut scratch);
    join(env, r, text, &powers, scratch);
}

fn join(env: Env, r: &mut [Limb], text: &[u8], powers: &Powers, mut scratch: &mut [Limb]) {
    let (ladder, base) = (powers.ladder, powers.ladder.base);
    let Some(level) = level(env, ladder, text.len()) else {
        return horner::parse(env.backend, r, text, base);
    };
    let (rung, power) = (ladder.rung(level), powers.at(level));
    let (high_text, low_text) = text.split_at(text.len() - rung.digits);
    let (high_len, low_len) = (base.limbs(high_text.len()), rung.zeros + rung.len);

    // H goes at the top of `r` and L at the bottom. Their lengths are each rounded up, so they may share one limb.
    let start = r.len() - high_len;
    join(env, &mut r[start..], high_text, powers, scratch);
    let lowest = r[start];
    join(env, &mut r[..low_len], low_text, powers, scratch);
    let shared = core::mem::replace(&mut r[start], lowest);

    let product = take(&mut scratch, high_len + power.len());
    mul(env, product, &r[start..], power, scratch);
    r[start] = shared;
    let (sum, top) = r[rung.zeros..].split_at_mut(rung.len);
    let (beside, above) = product.split_at(rung.len);
    passes::assign(top, above);
    let carry = passes::add(env.backend, sum, Output, beside);
    passes::increase(top, carry);
}
