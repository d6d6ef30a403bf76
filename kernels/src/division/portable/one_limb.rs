//! Division by one limb.

use crate::{
    Limb, Operand, Reciprocal2by1, rarely,
    rows::{self, passes::increase},
    thresholds,
    word::{Word, div_2by1, funnel, join, split, wide},
};

#[inline(never)]
pub fn div_1(q: &mut [Limb], u: Operand, d: Limb, v: Option<Reciprocal2by1>) -> Limb {
    // Other narrow targets may divide in software.
    #[cfg(all(narrow, any(target_family = "wasm", target_arch = "x86")))]
    if v.is_none() && (1..thresholds::NARROW_RECIPROCAL_DIVISION).contains(&q.len()) {
        return crate::narrow::halves::div_1(q, u, d);
    }
    let shift = d.leading_zeros();
    let v = v.or_else(|| Reciprocal2by1::new(d << shift)).expect("the divisor is not zero");
    // A fold has a whole product more than a step, which costs a narrow target more than the shorter chain saves.
    if cfg!(narrow) || q.len() < thresholds::PORTABLE_FOLDED_DIVISION {
        return by_steps(q, u, shift, v);
    }
    let high = funnel(0, u.or(q)[q.len() - 1], shift);
    rows::portable::shl(q, u, shift);
    by_folding(q, high, v) >> shift
}

/// `q = (u << shift) / d`, a 2-by-1 step a limb. Returns the remainder, shifted back.
#[inline]
fn by_steps(q: &mut [Limb], u: Operand, shift: u32, Reciprocal2by1 { d, v }: Reciprocal2by1) -> Limb {
    let Some(top) = q.len().checked_sub(1) else { return 0 };
    let u = u.part(..q.len());
    let mut limb = u.or(q)[top];
    let mut r;
    if shift == 0 {
        // The top limb is 0 or 1, and need not wait for the reciprocal.
        (q[top], r) = (Limb::from(limb >= d), limb - d.when(limb >= d));
        for i in (0..top).rev() {
            (q[i], r) = div_2by1((r, u.or(q)[i]), d, v);
        }
        return r;
    }
    r = funnel(0, limb, shift);
    for i in (0..top).rev() {
        let below = u.or(q)[i];
        (q[i + 1], r) = div_2by1((r, funnel(limb, below, shift)), d, v);
        limb = below;
    }
    (q[0], r) = div_2by1((r, limb << shift), d, v);
    r >> shift
}

/// Replaces the two or more limbs of `u` by `(high, u) / d`, for `high < d`, and returns the remainder.
///
/// B² = (B + v) d + k with k <= d, so the top limb u1 of a three-limb remainder can be traded for u1 k in the
/// remainder and u1 (B + v) in the quotient. The remainder stays at two limbs, not reduced, and only one
/// product lies on the path from limb to limb.
#[inline(never)]
fn by_folding(u: &mut [Limb], high: Limb, Reciprocal2by1 { d, v }: Reciprocal2by1) -> Limb {
    let n = u.len();
    let k = v.wrapping_mul(d).wrapping_neg();
    let mut r = (high, u[n - 1]);
    // The two quotient limbs that later steps still add to.
    let mut pending: (Limb, Limb) = (0, 0);
    let mut fold = |limb: Limb| {
        let (sum, overflow) = join((r.1, limb)).overflowing_add(wide(r.0, k));
        let (p1, p0) = split(wide(r.0, v));
        let (carry, middle) =
            split(u128::from(pending.1) + u128::from(r.0) + u128::from(p1 + Limb::from(overflow)));
        let finished = pending.0.overflowing_add(carry);
        // An overflow is settled by taking B d off the remainder.
        r = (split(sum).0.wrapping_sub(d.when(overflow)), split(sum).1);
        pending = (middle, p0);
        finished
    };
    // The quotient has n limbs, so the first step finishes a zero.
    fold(u[n - 2]);
    for i in (0..n - 2).rev() {
        let ripples;
        (u[i + 2], ripples) = fold(u[i]);
        if ripples {
            rarely();
            increase(&mut u[i + 3..], true);
        }
    }
    let reduces = r.0 >= d;
    let (last, remainder) = div_2by1((r.0 - d.when(reduces), r.1), d, v);
    let (sum, ripples) = join(pending).overflowing_add(join((Limb::from(reduces), last)));
    (u[1], u[0]) = split(sum);
    if ripples {
        rarely();
        increase(&mut u[2..], true);
    }
    remainder
}
