//! FoldDiv(l) of Harvey and Zimmermann, "Short Division of Long Integers", 2011: Barrett's division with a
//! reciprocal I of only k + 1 = ceil(n/l) + 1 limbs, used l times.
//!
//! For W < B^n V and l <= sqrt(n/2) it gives U with |U - W/V| < 2n (Theorem 2).
//! Invariant: 0 <= W_r < B^r V, and W is within (k + 1)(n - r)/k B^n of U V + W_r.

use super::invert;
use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::{
        middle::choose::{self as middle, mul_middle},
        short::choose::{self as short, mul_high},
    },
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// The scratch of `fold_div`: I and a block, and first what I needs, then W_r, V, a middle product and what the two
/// products need.
pub fn scratch(env: Env, n: usize, l: usize) -> usize {
    let k = n.div_ceil(l);
    let steps =
        2 * n + (n + 1) + (n - k + 3) + short::scratch(env, k + 1).max(middle::most_scratch(env, k + 1));
    2 * (k + 1) + invert::scratch(env, k + 1).max(steps)
}

/// Puts U into the n + 1 limbs of `u`. `w` has 2n limbs and `v` n, and `2 <= l <= sqrt(n/2)`.
pub fn fold_div(env: Env, u: &mut [Limb], w: &[Limb], v: &[Limb], l: usize, mut scratch: &mut [Limb]) {
    let (backend, n) = (env.backend, v.len());
    let k = n.div_ceil(l);
    let (i, q) = (take(&mut scratch, k + 1), take(&mut scratch, k + 1));
    invert::invert(env, i, &v[n - k - 1..], scratch);
    // The middle product needs V with a zero limb on top.
    let (w_r, padded, t) =
        (take(&mut scratch, 2 * n), take(&mut scratch, n + 1), take(&mut scratch, n - k + 3));
    w_r.copy_from_slice(w);
    passes::assign(padded, v);
    u.fill(0);

    // Q_r from the top k + 1 limbs of W_r. I has a leading 1, which adds them once more.
    let estimate = |q: &mut [Limb], w_r: &[Limb], scratch: &mut [Limb]| {
        let top = &w_r[w_r.len() - k - 1..];
        mul_high(env, q, top, i, scratch);
        passes::add(backend, q, Output, top)
    };
    let mut r = n;
    while r > k + 1 {
        if estimate(q, &w_r[..n + r], scratch) != 0 {
            q.fill(Limb::MAX);
        }
        mul_middle(env, &mut t[..r - k + 3], &padded[n - r..], q, scratch);
        passes::add(backend, &mut u[r - k - 1..], Output, q);
        r -= k;
        // The remainder is taken symmetrically, so its top bit is its sign.
        passes::sub(backend, &mut w_r[n - 1..n + r], Output, &t[..=r]);
        if w_r[n + r - 1] >> 63 == 1 {
            passes::add(backend, &mut w_r[r..n + r], Output, v);
            passes::decrease(&mut u[r..], true);
        }
    }
    let carry = estimate(q, &w_r[..n + r], scratch);
    passes::add(backend, u, Output, &q[k + 1 - r..]);
    passes::increase(&mut u[r..], carry);
    // Within its error, the estimate of a tiny quotient can be negative.
    if u[n] == Limb::MAX {
        u.fill(0);
    }
}
