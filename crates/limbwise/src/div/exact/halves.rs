//! Hensel's quotient of n >= 3 limbs by halves (Brent and Zimmermann, "Modern Computer Arithmetic", 2010, section 1.4.8).
//!
//! Let Q be its low k > n/2 limbs. The others are Hensel's quotient of (u - Q d)/B^k, which is a whole number. Only
//! limbs k - 1 to n of Q d are formed: a high product of Q with the limbs of d below k - 1, and a low product with the
//! others. Their sum lacks some e < k + 1, counted in limb k - 1. That limb of u - Q d is 0, so it comes out as e, and
//! the limbs above it are exact.

use super::low::{self, Method};
use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::short::choose as short,
    scratch::{Space, take},
};
use limbwise_kernels::Operand::Output;

/// The k for `n` limbs.
fn split(n: usize) -> usize {
    n / 2 + 1
}

/// The scratch: both operands once shifted, and what [`halve`] needs.
pub fn scratch(env: Env, n: usize) -> usize {
    2 * n + 1 + of_halve(env, n)
}

fn of_halve(env: Env, n: usize) -> usize {
    let of_half = |n| match low::choose(env, n, n) {
        Method::Halves => of_halve(env, n),
        kernel => kernel.scratch(env, n, n),
    };
    let k = split(n);
    let products = k + short::scratch(env, k).max(short::scratch(env, n - k + 1));
    products.max(of_half(k)).max(of_half(n - k))
}

/// `q` = Hensel's quotient of `n` by `d`.
pub fn divide(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
    space.lend(scratch(env, q.len()), |mut scratch| {
        let shift = i64::from(d[0].trailing_zeros());
        let (u, raised) = (take(&mut scratch, q.len()), take(&mut scratch, q.len() + 1));
        passes::extract(env.backend, u, n, -shift);
        passes::extract(env.backend, raised, d, 64 - shift);
        halve(env, q, u, raised, scratch);
    });
}

/// The same for a `u` as long as `q`, which is destroyed. `raised` is the odd divisor above a zero limb.
fn halve(env: Env, q: &mut [Limb], u: &mut [Limb], raised: &[Limb], scratch: &mut [Limb]) {
    let half = |q: &mut [Limb], u: &mut [Limb], scratch: &mut [Limb]| match low::choose(env, q.len(), q.len())
    {
        Method::Halves => halve(env, q, u, raised, scratch),
        kernel => kernel.run(env, q, u, &raised[1..=u.len()], Space::Lent(scratch)),
    };
    let (n, k) = (q.len(), split(q.len()));
    let ((q_low, q_high), last) = (q.split_at_mut(k), u[k - 1]);
    half(q_low, &mut u[..k], scratch);

    let (u, (product, rest)) = (&mut u[k - 1..], scratch.split_at_mut(k));
    u[0] = last;
    short::mul_high(env, product, q_low, &raised[..k], rest);
    let product = &mut product[..u.len()];
    passes::sub(env.backend, u, Output, product);
    short::mul_low(env, product, &q_low[..u.len()], &raised[k..=n], rest);
    passes::sub(env.backend, u, Output, product);
    debug_assert!(u[0] <= k as Limb);
    half(q_high, &mut u[1..], scratch);
}
