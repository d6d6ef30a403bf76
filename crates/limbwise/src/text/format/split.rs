//! Divide and conquer (Brent and Zimmermann, "Modern Computer Arithmetic", 2010, algorithm FastIntegerOutput).
//!
//! The last k digits of A are those of A mod b^k, and the others those of the quotient. The power b^k is from
//! a ladder. A part of k digits always has `Base::limbs(k)` limbs, so the shape of
//! every division follows from the length of the text.

use super::choose::{self, MAX_LEAF};
use crate::{
    Limb,
    div::{
        barrett::{self, Goal, Operands},
        divisor::Prepared,
        remainder::choose as remainder,
    },
    env::Env,
    linear::passes,
    scratch::{Space, take},
    text::{
        decimal,
        powers::{Ladder, Powers},
    },
};

/// The level at which `digits` digits are split, unless they are a leaf.
#[inline]
fn level(env: Env, ladder: Ladder, digits: usize) -> Option<usize> {
    let is_long = digits > (env.thresholds.text.format_split - 1).min(MAX_LEAF) * ladder.base.width();
    if is_long { ladder.level_for(digits) } else { None }
}

/// The limbs of the power's reciprocal that are at hand and worth using.
#[inline]
fn known(env: Env, ladder: Ladder, level: usize) -> &'static [Limb] {
    let repays = ladder.is_tabulated() && decimal::FIRST << level >= env.thresholds.text.format_barrett;
    if repays { decimal::inverse(level) } else { &[] }
}

/// The scratch: the powers, and first what computing them needs, then a copy of A and what `divide` needs.
pub fn scratch(env: Env, ladder: Ladder, digits: usize) -> usize {
    let divisions = ladder.base.limbs(digits) + divide_scratch(env, ladder, digits);
    ladder.storage() + ladder.scratch(env).max(divisions)
}

/// What the divisions of `digits` digits need.
fn divide_scratch(env: Env, ladder: Ladder, mut digits: usize) -> usize {
    // Each remainder is a whole part, no longer than the first, whose need covers theirs.
    let (mut most, mut of_part) = (0, None);
    while let Some(level) = level(env, ladder, digits) {
        let of_part = *of_part.get_or_insert_with(|| whole_scratch(env, ladder, level));
        most = most.max(step_scratch(env, ladder, level, digits, of_part));
        digits -= ladder.rung(level).digits;
    }
    most
}

/// The same for a whole part at a level, whose quotient and remainder are whole parts too.
fn whole_scratch(env: Env, ladder: Ladder, level: usize) -> usize {
    (0..level)
        .fold(0, |of_part, below| step_scratch(env, ladder, below, 2 * ladder.rung(below).digits, of_part))
}

/// One step: the quotient, and first the remainder and what the division needs, then what the remainder's digits need.
fn step_scratch(env: Env, ladder: Ladder, level: usize, digits: usize, of_part: usize) -> usize {
    let (len, known) =
        (ladder.base.limbs(digits) - ladder.rung(level).zeros, known(env, ladder, level).len());
    let with = |dn: usize| {
        let qn = len + 1 - dn;
        let of_division = match known {
            0 => remainder::scratch(env, qn, dn, Prepared::NONE),
            _ => barrett::Plan::new(qn, dn, known).scratch(env, dn, known, true),
        };
        qn + of_part.max(dn + of_division)
    };
    ladder.lengths(level).map(with).max().unwrap_or(0)
}

/// Fills `text` from `a`.
pub fn format(env: Env, text: &mut [u8], a: &[Limb], ladder: Ladder, mut scratch: &mut [Limb]) {
    let powers = ladder.compute(env, &mut scratch);
    let copy = take(&mut scratch, ladder.base.limbs(text.len()));
    passes::assign(copy, a);
    divide(env, text, copy, &powers, scratch);
}

/// Fills `text` from `a`, which it overwrites.
fn divide(env: Env, mut text: &mut [u8], mut a: &mut [Limb], powers: &Powers, scratch: &mut [Limb]) {
    let (ladder, base) = (powers.ladder, powers.ladder.base);
    while let Some(level) = level(env, ladder, text.len()) {
        let (rung, power) = (ladder.rung(level), passes::significant(powers.at(level)));
        let n = &mut a[rung.zeros..];
        let (q, rest) = scratch.split_at_mut(n.len() + 1 - power.len());
        let (r, spare) = rest.split_at_mut(power.len());
        match known(env, ladder, level) {
            [] => remainder::div_rem(env, [q, r], n, power, Prepared::NONE, Space::Lent(spare)),
            known => {
                let (plan, qn) = (barrett::Plan::new(q.len(), power.len(), known.len()), q.len());
                plan.divide(env, q, qn, Goal::Remainder(r), Operands { n, shift: 0, d: power, known }, spare);
            }
        }
        passes::assign(&mut n[..rung.len], r);

        let (high_text, low_text) = text.split_at_mut(text.len() - rung.digits);
        divide(env, low_text, &mut a[..rung.zeros + rung.len], powers, rest);
        (a, text) = (&mut a[..base.limbs(high_text.len())], high_text);
        passes::assign(a, q);
    }
    choose::leaf(env, text, a, base);
}
