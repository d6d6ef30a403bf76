//! Zimmermann's recursion ("Karatsuba Square Root", 1999).
//!
//! The root has h limbs above l < h. Let s' and r' be root and remainder of the top 2h limbs, and a1 and a0 the next l
//! limbs each. With N = r' B^l + a1, let q and u be quotient and remainder of N by 2s'. Then s = s' B^l + q leaves
//! r = u B^l + a0 - q², which is below 2s' B^l, so s is not too small. Since r' <= 2s', q <= B^l, so r >= -B^2l, and s
//! is at most one too large. As 2s >= B^(2l+1), that is rare.
//!
//! Without the remainder an estimate of q is enough. With its guard limb it exceeds N B/2s' by at most `error_bound`,
//! and q² takes at most 1 more from the root in those units. So only a guard limb within their sum leaves a doubt.

use super::choose::{self, Goal};
use crate::{
    Limb,
    div::{
        divisor::Prepared,
        estimate::choose::{self as estimate, Operands, error_bound},
        remainder::choose as remainder,
    },
    env::Env,
    linear::passes,
    mul::{
        full::{choose as full, factors::Factors},
        residual::choose::{self as residual, Shape},
    },
    scratch::{Space, take},
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

/// `(l, h)` for a root of `n >= 3` limbs.
fn split(n: usize) -> (usize, usize) {
    ((n - 1) / 2, n / 2 + 1)
}

/// The residual N - 2q s' of a doubtful q.
fn doubt(l: usize, h: usize) -> Shape {
    Shape { len: h, an: l + 1, bn: h }
}

/// The scratch: the most that the recursion, the division or the square needs.
pub fn scratch(env: Env, n: usize, goal: Goal) -> usize {
    let (l, h) = split(n);
    let division = match goal {
        Goal::Remainder => n + remainder::scratch(env, l + 1, h, Prepared::NONE),
        Goal::Root => {
            let settling = h + residual::choose(env, doubt(l, h)).scratch(env, doubt(l, h));
            l + 1 + estimate::scratch(env, l + 1, h, 0).max(settling)
        }
    };
    division.max(full::most_scratch(env, l, l)).max(choose::scratch(env, h))
}

/// `s` = the root of `w`.
pub fn root(env: Env, s: &mut [Limb], w: &mut [Limb], goal: Goal, scratch: &mut [Limb]) -> Limb {
    let (n, (l, _)) = (s.len(), split(s.len()));
    // N is then the n + 1 limbs from limb l.
    w[n + l] = choose::sqrt_rem(env, &mut s[l..], &mut w[2 * l..], scratch);
    match goal {
        Goal::Remainder => divide(env, s, w, l, scratch),
        Goal::Root => {
            estimate(env, s, w, l, scratch);
            0
        }
    }
}

/// Finds the low `l` limbs of the root and the remainder.
fn divide(env: Env, s: &mut [Limb], w: &mut [Limb], l: usize, scratch: &mut [Limb]) -> Limb {
    let (backend, n) = (env.backend, s.len());
    // N/2 by s' has the same quotient, and half the remainder.
    let (half, rest) = scratch.split_at_mut(n);
    let odd = rows::shr(backend, half, Limbs(&w[l..n + l]), 1) >> 63;
    half[n - 1] |= w[n + l] << 63;
    let (u, q) = w[l..=n + l].split_at_mut(n - l);
    remainder::div_rem(env, [q, u], half, &s[l..], Prepared::NONE, Space::Lent(rest));
    let mut top = rows::shl(backend, u, Output, 1);
    u[0] |= odd;
    if q[l] == 0 {
        s[..l].copy_from_slice(&q[..l]);
    } else {
        // q = B^l, which is too large, since s' is the root's top.
        s[..l].fill(Limb::MAX);
        top += rows::addmul_1(backend, u, &s[l..], 2, 0);
    }
    let borrow = subtract_square(env, w, &s[..l], scratch);
    if top >= borrow {
        return top - borrow;
    }
    // s² - (s - 1)² = 2 (s - 1) + 1
    passes::decrease(s, true);
    rows::addmul_1(backend, &mut w[..n], s, 2, 1) - 1
}

/// Takes q² from the low half of `w`, by way of its high half; returns the borrow.
fn subtract_square(env: Env, w: &mut [Limb], q: &[Limb], scratch: &mut [Limb]) -> Limb {
    let (r, free) = w.split_at_mut(w.len() / 2);
    let square = &mut free[..2 * q.len()];
    full::product(env, square, Factors::Square(q), scratch);
    passes::sub(env.backend, r, Output, square)
}

/// Finds the low `l` limbs of the root alone.
fn estimate(env: Env, s: &mut [Limb], w: &mut [Limb], l: usize, scratch: &mut [Limb]) {
    let (n, (low, high)) = (s.len(), s.split_at_mut(l));
    let (dividend, (q, mut rest)) = (&w[l..=n + l], scratch.split_at_mut(l + 1));
    let operands = Operands { n: passes::significant(dividend), shift: -1, d: high, known: &[] };
    let guard = estimate::estimate(env, q, operands, Space::Lent(rest));
    if q[l] != 0 {
        return low.fill(Limb::MAX);
    }
    low.copy_from_slice(&q[..l]);
    if guard > error_bound(l + 1) {
        return;
    }
    // q is within a few times 1/B of N/2s'. So u and r are far below B^h and B^n, and their top bits are their signs.
    let u = take(&mut rest, n - l);
    rows::shl(env.backend, q, Output, 1);
    residual::choose(env, doubt(l, n - l)).run(env, u, &[(dividend, 0)], [q, high], rest);
    w[l..n].copy_from_slice(u);
    subtract_square(env, w, low, scratch);
    passes::decrease(low, w[n - 1] >> 63);
}
