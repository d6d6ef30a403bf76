//! Products, and the choice of method by size and shape.

pub mod api;
mod evaluate;
mod interpolate;
mod karatsuba;
pub mod middle;
mod paired;
pub mod short;
mod toom;
pub mod wrapped;

use crate::{Limb, context::Env, passes, scratch::take};
use limbwise_kernels::{
    Operand::Output,
    lanes::{Lanes, MAX_LIMBS},
    product,
};

/// The two factors of a product. A square is told apart because its evaluations and basecase are cheaper.
#[derive(Clone, Copy)]
enum Factors<'a> {
    Two(&'a [Limb], &'a [Limb]),
    Square(&'a [Limb]),
}

impl<'a> Factors<'a> {
    fn pair(self) -> (&'a [Limb], &'a [Limb]) {
        match self {
            Factors::Two(a, b) => (a, b),
            Factors::Square(a) => (a, a),
        }
    }

    fn is_square(self) -> bool {
        matches!(self, Factors::Square(_))
    }

    /// `r = a * b` for the next level of this product, where a square ignores `b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recurse(self, env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
        match self {
            Factors::Square(_) if is_plain_sqr(env, a.len()) => product::sqr(env.backend, r, a),
            Factors::Square(_) => sqr(env, r, a, scratch),
            Factors::Two(..) if a.len() >= b.len() && is_plain_mul(env, a.len(), b.len()) => {
                product::mul(env.backend, r, a, b)
            }
            Factors::Two(..) => mul(env, r, a, b, scratch),
        }
    }
}

/// The lanes, if they serve a quadratic product of `an >= bn` limbs that needs `from` limbs when balanced.
#[cfg_attr(not(debug_assertions), inline(always))]
fn lanes_for(env: Env, an: usize, bn: usize, from: usize) -> Option<Lanes> {
    // Converting a limb there and back costs about as much as three rows.
    let gain = |an: usize, bn: usize| an.saturating_mul(bn.saturating_sub(3));
    let lanes = Lanes::of(env.backend)?;
    (bn > 3 && bn <= MAX_LIMBS && gain(an, bn) >= gain(from, from)).then_some(lanes)
}

/// Whether the scalar basecase serves `an >= bn` limbs. It needs no scratch.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_plain_mul(env: Env, an: usize, bn: usize) -> bool {
    bn < env.thresholds.mul_karatsuba && lanes_for(env, an, bn, env.thresholds.lanes_mul).is_none()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_plain_sqr(env: Env, n: usize) -> bool {
    n < env.thresholds.sqr_karatsuba && lanes_for(env, n, n, env.thresholds.lanes_sqr).is_none()
}

/// `r = a * b`, for operands that are not empty.
pub fn mul(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let thresholds = env.thresholds;
    if a.len() == b.len() && (thresholds.mul_karatsuba..thresholds.mul_toom3).contains(&b.len()) {
        karatsuba::mul(env, r, Factors::Two(a, b), scratch);
    } else if b.len() >= thresholds.mul_karatsuba {
        subquadratic(env, r, a, b, scratch);
    } else if let Some(lanes) = lanes_for(env, a.len(), b.len(), thresholds.lanes_mul) {
        lanes.mul(r, a, b, scratch);
    } else {
        product::mul(env.backend, r, a, b);
    }
}

#[inline(never)]
fn subquadratic(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let thresholds = env.thresholds;
    let (an, bn) = (a.len() as u64, b.len() as u64);
    let parts = match b.len() {
        _ if 2 * an >= 5 * bn => return in_blocks(env, r, a, b, scratch),
        n if n >= thresholds.mul_toom6 => match 100 * an / bn {
            ..112 => (6, 6),
            112..130 => (7, 6),
            130..152 => (7, 5),
            152..182 => (8, 5),
            182..216 => (8, 4),
            _ => (9, 4),
        },
        n if 4 * an < 5 * bn && n >= thresholds.mul_toom4 => (4, 4),
        n if 4 * an < 5 * bn && n >= thresholds.mul_toom3 => (3, 3),
        // Toom's evaluations cost more than Karatsuba's, so uneven shapes need more size to repay them.
        n if 3 * an < 4 * bn && n < thresholds.mul_toom3 => (2, 2),
        n if 2 * an < 3 * bn && 2 * n < thresholds.mul_toom3 => (2, 2),
        n if 2 * n < thresholds.mul_toom3 => return in_blocks(env, r, a, b, scratch),
        n if 5 * an >= 7 * bn && 8 * an < 15 * bn && n >= thresholds.mul_toom4 => (5, 3),
        _ if 4 * an < 7 * bn => (3, 2),
        _ => (4, 2),
    };
    if parts == (2, 2) {
        karatsuba::mul(env, r, Factors::Two(a, b), scratch);
    } else if let Some(n) = toom::part_len((a.len(), b.len()), parts) {
        toom::mul(env, r, Factors::Two(a, b), n, scratch);
    } else {
        // Rounding left a top part empty, which only happens at the edge of a shape's range.
        in_blocks(env, r, a, b, scratch);
    }
}

/// `r = a * b` for a longer `a`, a block of it at a time.
fn in_blocks(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], mut scratch: &mut [Limb]) {
    let n = b.len();
    let block = if 2 * n < env.thresholds.mul_toom3 || 2 * a.len() < 5 * n { n } else { 2 * n };
    let overlap = take(&mut scratch, n);
    mul(env, &mut r[..block + n], &a[..block], b, scratch);
    for (i, a) in a.chunks(block).enumerate().skip(1) {
        let r = &mut r[i * block..][..a.len() + n];
        overlap.copy_from_slice(&r[..n]);
        mul(env, r, a, b, scratch);
        passes::add(env.backend, r, Output, overlap);
    }
}

/// `r = a * a`, for an operand that is not empty.
pub fn sqr(env: Env, r: &mut [Limb], a: &[Limb], scratch: &mut [Limb]) {
    let (thresholds, n) = (env.thresholds, a.len());
    if n < thresholds.sqr_karatsuba {
        return match lanes_for(env, n, n, thresholds.lanes_sqr) {
            Some(lanes) => lanes.sqr(r, a, scratch),
            None => product::sqr(env.backend, r, a),
        };
    }
    let ways = [(thresholds.sqr_toom6, 6), (thresholds.sqr_toom4, 4), (thresholds.sqr_toom3, 3)];
    match ways
        .into_iter()
        .find(|&(from, _)| n >= from)
        .and_then(|(_, parts)| toom::part_len((n, n), (parts, parts)))
    {
        Some(part) => toom::mul(env, r, Factors::Square(a), part, scratch),
        None => karatsuba::mul(env, r, Factors::Square(a), scratch),
    }
}

/// Results are the same on either side of this choice, so no other test notices lanes that are never used.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::thresholds::Thresholds;
    use limbwise_kernels::testing::emulated_ifma;

    #[test]
    fn lanes_serve_from_their_threshold_to_their_limit() {
        let backend = emulated_ifma();
        let env = Env { backend, thresholds: Thresholds::of(backend) };
        let serves = |an, bn| lanes_for(env, an, bn, 14).is_some();
        assert!(serves(14, 14) && !serves(14, 13));
        assert!(serves(154, 4) && !serves(153, 4) && !serves(9000, 3));
        assert!(serves(9000, MAX_LIMBS) && !serves(9000, MAX_LIMBS + 1));
    }
}
