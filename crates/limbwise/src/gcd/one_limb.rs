//! A longer operand against one limb. This needs no scratch, as a long cofactor is formed over the quotient.

use super::{binary, choose::Cofactors, words};
use crate::{Limb, div::remainder::one_limb::rem, env::Env, linear::passes::fit, thresholds::PAIRS_FROM};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    division, hensel, rows,
    word::{join, split, wide},
};

/// The gcd of `a`, which has two limbs or more, and `b`, which is not zero.
#[inline(never)]
pub fn gcd(env: Env, a: &[Limb], b: Limb) -> Limb {
    let (odd, twos) = (b >> b.trailing_zeros(), (a[0] | b).trailing_zeros());
    if odd == 1 {
        return 1 << twos;
    }
    // The residue is a whole limb, which a much shorter divisor would have to divide after all.
    let from = &env.thresholds.exact;
    let by_remainder = a.len() >= from.divides_by_folds || (a.len() < from.single_folds && odd >> 32 == 0);
    binary::one_limb(env.backend, if by_remainder { rem(env, a, odd) } else { residue(a, odd) }, odd) << twos
}

/// A limb that is ±a/B^j modulo the odd `d`, for some j, and so has the same gcd with it. It needs no division.
///
/// After Montgomery, "Modular multiplication without trial division", 1985. If d x = 1 + h B, then k = d - h is 1/B
/// modulo d. So (high, low)/B is low k + high, and with the next limb added that is at most (B - 1)² + 2 (B - 1). Last,
/// taking away the multiple of d that has the same low limb leaves one limb.
#[inline]
fn residue(a: &[Limb], d: Limb) -> Limb {
    let x = hensel::inverse(d);
    let multiple = |low: Limb| split(wide(low.wrapping_mul(x), d)).0;
    let k = d - multiple(1);
    let fold = |(high, low), &limb| split(u128::from(high) + u128::from(limb) + wide(low, k));
    let (high, low) = match *a {
        [low, high] => (high, low),
        _ if a.len() < PAIRS_FROM => a[1..].iter().fold((0, a[0]), fold),
        _ => {
            let [low, rest @ ..] = fold_pairs(a, k, d - multiple(k));
            rest.iter().fold((0, low), fold)
        }
    };
    high.abs_diff(multiple(low))
}

/// Three limbs that are a/B^j, given 1/B and 1/B². Each step divides them by B², and adds the next two limbs of `a`.
#[inline]
fn fold_pairs(a: &[Limb], k: Limb, k2: Limb) -> [Limb; 3] {
    let step = |[low, high, top]: [Limb; 3], pair: (Limb, Limb)| {
        let (sum, first) = join(pair).overflowing_add(wide(low, k2) + u128::from(top));
        let (sum, second) = sum.overflowing_add(wide(high, k));
        [split(sum).1, split(sum).0, Limb::from(first) + Limb::from(second)]
    };
    let (first, rest) = a.split_at(a.len() % 2);
    let start = [0, first.first().copied().unwrap_or(0), 0];
    rest.chunks_exact(2).fold(start, |limbs, pair| step(limbs, (pair[1], pair[0])))
}

/// Writes the cofactors of `a` and `b`. Returns the gcd, and the side that it ends on.
///
/// If a = q b + r and g = ±(s r - t b), then g = ±(s a - (t + q s) b).
#[inline]
pub fn extended(env: Env, [s, t]: Cofactors, a: &[Limb], b: Limb) -> (Limb, usize) {
    let mut t = t.map(|t| fit(t, a.len()));
    let r = match &mut t {
        Some(q) => division::div_1(env.backend, q, Limbs(a), b, None),
        None => rem(env, a, b),
    };
    let result @ (g, side, cofactor) = if r == 0 { (b, 1, 0) } else { words::extended(env.backend, r, b) };
    if let Some(s) = s {
        fit(s, 1)[0] = cofactor;
    }
    if let Some(q) = t {
        rows::mul_1(env.backend, q, Output, cofactor, words::other_cofactor(r, b, result));
    }
    (g, side)
}
