//! A scaled remainder tree (Bouvier and Zimmermann, "Division-free binary-to-decimal conversion", 2014): after a few
//! divisions, each level costs one product as long as its numbers, where a split costs a division. B = 2^64.
//!
//! The number is divided into a few *parts* by the top power of a ladder, with one reciprocal. The same reciprocal turns
//! each part A of k digits into a fraction y that spells it, as `fraction.rs` defines that: y b^k = A + θ. The fraction
//! has [`GUARD`] limbs more than b^k, so a unit of its last limb moves θ by at most 1/B^2.
//!
//! Invariant: |θ - 1/2| < 2^-27. With P = b^(k/2) and A = H P + L, the product y P is H + f, where f = (L + θ)/P.
//!
//! | half | its fraction | its θ | loses |
//! | --- | --- | --- | --- |
//! | L | f, from a window of the product | the same | under p + 2 units of the second limb, for a P of p limbs |
//! | H | y + (1/2 - f)/P | 1/2 | under 2^-28, since f and 1/P are cut to 32 bits |
//!
//! Over all levels the first losses sum to far less than 2^-28. So no product wraps past a whole number, and no digit
//! ever needs correcting.

use super::window::{Multiplier, Window};
use crate::{
    Limb,
    div::{
        barrett::{Goal, Operands, Plan},
        reciprocal::choose as inverse,
    },
    env::Env,
    linear::{long, passes},
    mul::{full::kept::Keeping, short::choose as short},
    scratch::take,
    text::powers::{Ladder, MAX_LEVELS, Powers, Rung},
};
use limbwise_kernels::{Operand::Output, text::multiply_out, word::split};

/// The limbs that a fraction has beyond those of its power.
const GUARD: usize = 2;

/// The most chunks at level 0. A chunk has over 59.4 bits, so their fraction has a limb more than there are chunks.
pub const MAX_LEAF: usize = 28;

/// The limbs of the fraction of a whole part at a level.
fn fraction_len(rung: Rung) -> usize {
    rung.zeros + rung.len + GUARD
}

/// How a number is converted.
#[derive(Clone, Copy, Debug)]
pub struct Tree {
    ladder: Ladder,
    parts: usize,
    /// The scratch beside the powers, the parts and the reciprocal, in which transforms may be kept.
    room: usize,
}

impl Tree {
    /// For `digits` digits, in `promised` limbs of scratch if it can. `None` if the top power is too short to divide by
    /// its reciprocal.
    pub fn new(ladder: Ladder, digits: usize, promised: usize) -> Option<Tree> {
        let top = ladder.rung(ladder.top);
        let tree = Tree { ladder, parts: digits.div_ceil(top.digits), room: 0 };
        (top.len > 3).then(|| Tree { room: promised.saturating_sub(tree.held()), ..tree })
    }

    fn top(self) -> Rung {
        self.ladder.rung(self.ladder.top)
    }

    /// The powers, a fraction for each part, and the reciprocal.
    fn held(self) -> usize {
        self.ladder.storage() + (self.parts + 1) * fraction_len(self.top())
    }

    /// The plan that divides `digits` digits by a top power of `dn` limbs, and the limbs of its quotient.
    fn division(self, env: Env, digits: usize, dn: usize) -> (Plan, usize) {
        let top = self.top();
        let qn = self.ladder.base.limbs(digits) - top.zeros + 1 - dn;
        (Plan::within(env, (qn, dn), fraction_len(top), true, self.room.saturating_sub(qn + dn)), qn)
    }

    /// How the reciprocal is kept for turning the parts into fractions.
    fn scaling(self, env: Env) -> Keeping {
        let m = fraction_len(self.top());
        Keeping::new(env, m, m, self.parts, self.room.saturating_sub(3 * m))
    }

    /// The product that halves a part of the level above.
    fn window(self, level: usize) -> Window {
        let rung = self.ladder.rung(level);
        let above = fraction_len(self.ladder.rung(level + 1));
        Window { fraction: above - rung.zeros, power: rung.len, kept: fraction_len(rung) }
    }

    /// The scratch: what is held throughout, and the most that one stage needs.
    pub fn scratch(self, env: Env, digits: usize) -> usize {
        let (top, m, scaling) = (self.top(), fraction_len(self.top()), self.scaling(env));
        let of_reciprocal = m + 1 + inverse::scratch(env, m, 0);
        let of_division = |(digits, dn)| {
            let (plan, qn) = self.division(env, digits, dn);
            qn + dn + plan.scratch(env, dn, m, true)
        };
        let dividends = (0..self.parts - 1).map(|done| digits - done * top.digits);
        let shapes =
            dividends.flat_map(|digits| self.ladder.lengths(self.ladder.top).map(move |dn| (digits, dn)));
        let of_scaling = match scaling.is_transformed() {
            true => scaling.storage() + 3 * m + scaling.scratch(env),
            false => m + short::scratch(env, m),
        };
        // The transforms of all levels stay. So does the fraction of each low half, above the levels below it.
        let (storage, of_halving) = (0..self.ladder.top).fold((0, 0), |(storage, below), level| {
            let (window, method) = (self.window(level), self.window(level).choose(env));
            (storage + method.storage(), window.kept + method.scratch(env, window).max(below))
        });
        let stages = [self.ladder.scratch(env), of_reciprocal, of_scaling, storage + of_halving];
        self.held() + shapes.map(of_division).chain(stages).max().unwrap_or(0)
    }

    /// Fills `text` from `a`.
    pub fn format(self, env: Env, text: &mut [u8], a: &[Limb], mut scratch: &mut [Limb]) {
        let (top, m) = (self.top(), fraction_len(self.top()));
        let powers = self.ladder.compute(env, &mut scratch);
        let power = passes::significant(powers.at(self.ladder.top));
        let (parts, reciprocal) = (take(&mut scratch, self.parts * m), take(&mut scratch, m));
        let (v, rest) = scratch.split_at_mut(m + 1);
        passes::extract(env.backend, v, power, 64 * (m as i64 + 1) - passes::bit_len(power));
        inverse::reciprocal(env, reciprocal, v, &[], rest);

        passes::assign(parts, a);
        self.divide(env, parts, text.len(), power, reciprocal, scratch);
        self.scale(env, parts, 64 * top.len as i64 - passes::bit_len(power), reciprocal, scratch);
        self.spell(env, text, parts, &powers, scratch);
    }

    /// Turns the number in `parts` into its parts, from the lowest, each in the limbs of its fraction.
    fn divide(
        self,
        env: Env,
        mut parts: &mut [Limb],
        digits: usize,
        d: &[Limb],
        known: &[Limb],
        scratch: &mut [Limb],
    ) {
        let top = self.top();
        for digits in (0..self.parts - 1).map(|done| digits - done * top.digits) {
            let ((plan, qn), mut scratch) = (self.division(env, digits, d.len()), &mut *scratch);
            let (q, r) = (take(&mut scratch, qn), take(&mut scratch, d.len()));
            let n = &parts[top.zeros..self.ladder.base.limbs(digits)];
            plan.divide(env, q, qn, Goal::Remainder(r), Operands { n, shift: 0, d, known }, scratch);
            passes::assign(&mut take(&mut parts, fraction_len(top))[top.zeros..], r);
            passes::assign(parts, q);
        }
    }

    /// Turns each part A into its fraction, where a shift by `shift` bits normalises the top power.
    ///
    /// With X = (A + 1/2) B^GUARD 2^shift and I the reciprocal, that is X + X I/B^m for m limbs. It lacks under 5 units
    /// from the reciprocal, and under m from the short product.
    fn scale(self, env: Env, parts: &mut [Limb], shift: i64, reciprocal: &[Limb], mut scratch: &mut [Limb]) {
        let (m, scaling, point) = (reciprocal.len(), self.scaling(env), 64 * GUARD as i64 + shift);
        let kept = scaling.keep(env, reciprocal, &mut scratch);
        let x = take(&mut scratch, m);
        for part in parts.chunks_exact_mut(m) {
            passes::extract(env.backend, x, part, point);
            x[(point - 1) as usize / 64] |= 1 << ((point - 1) % 64);
            if scaling.is_transformed() {
                let (product, scratch) = scratch.split_at_mut(2 * m);
                kept.mul(env, product, x, scratch);
                part.copy_from_slice(&product[m..]);
            } else {
                short::mul_high(env, part, x, reciprocal, scratch);
            }
            long::add(env.backend, part, Output, x);
        }
    }

    /// Fills `text` from the fractions of the parts.
    #[inline(never)]
    fn spell(self, env: Env, text: &mut [u8], parts: &mut [Limb], powers: &Powers, mut scratch: &mut [Limb]) {
        let (top, mut multipliers) = (self.top(), [None; MAX_LEVELS]);
        for (level, multiplier) in multipliers[..self.ladder.top].iter_mut().enumerate() {
            *multiplier = Some(self.window(level).choose(env).prepare(env, powers.at(level), &mut scratch));
        }
        for (text, y) in text.rchunks_mut(top.digits).zip(parts.chunks_exact_mut(fraction_len(top))) {
            self.halve(env, text, y, &multipliers[..self.ladder.top], scratch);
        }
    }

    /// Fills `text` with the last digits that `y` spells, the others being zeros. There is a multiplier for each level
    /// below that of `y`.
    fn halve(
        self,
        env: Env,
        text: &mut [u8],
        y: &mut [Limb],
        multipliers: &[Option<Multiplier>],
        scratch: &mut [Limb],
    ) {
        let base = self.ladder.base;
        let [below @ .., Some(multiplier)] = multipliers else {
            let chunks = &mut [0; MAX_LEAF][..base.chunks(self.ladder.rung(0).digits)];
            multiply_out(env.backend, chunks, y, base.chunk_power);
            return base.write(env.backend, text, &chunks[chunks.len() - base.chunks(text.len())..]);
        };
        let (rung, len) = (self.ladder.rung(below.len()), y.len());
        let (f, rest) = scratch.split_at_mut(fraction_len(rung));
        // The power's zero limbs move as many limbs of y before the point.
        multiplier.fractional_part(env, f, &y[..len - rung.zeros], rest);
        let high = &mut y[len - f.len()..];
        centre(env, high, f, multiplier.power);

        let (high_text, low_text) = text.split_at_mut(text.len().saturating_sub(rung.digits));
        self.halve(env, low_text, f, below, rest);
        if !high_text.is_empty() {
            self.halve(env, high_text, high, below, scratch);
        }
    }
}

/// `y += (1/2 - f)/P`, where `power` is P without its low zero limbs.
///
/// Let P be δ B^(m - GUARD)/2^s, for 1/2 <= δ < 1 and fractions of m limbs. Then 1/P is B^GUARD 2^s/δ units of y. With
/// t = floor(δ 2^32) + 1, the quotient ρ = floor(2^63/t) is 2^31/δ less under 2^-30 of it. So the sum is
/// (2^31 - floor(f 2^32)) ρ units, shifted by 64 GUARD + s - 63 bits.
fn centre(env: Env, y: &mut [Limb], f: &[Limb], power: &[Limb]) {
    let (power, len, mut top) = (passes::significant(power), power.len(), [0]);
    passes::extract(env.backend, &mut top, power, 32 - passes::bit_len(power));
    let (inverse, f_top) = ((1 << 63) / (top[0] + 1), f[f.len() - 1] >> 32);
    let shift = (64 * (GUARD + len) as i64 - passes::bit_len(power) - 63) as usize;
    let (high, low) = split(u128::from(f_top.abs_diff(1 << 31) * inverse) << (shift % 64));
    if f_top < 1 << 31 {
        long::add(env.backend, &mut y[shift / 64..], Output, &[low, high]);
    } else {
        long::sub(env.backend, &mut y[shift / 64..], Output, &[low, high]);
    }
}
