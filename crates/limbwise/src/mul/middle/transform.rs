//! A middle product by a transform whose coefficients are limbs.
//!
//! The coefficients of the product are then its columns. In a cycle of at least m points, those from m on wrap to below
//! n - 1, so the wanted ones, from n - 1 to m - 1, are untouched.

use crate::{Limb, env::Env, mul::cycle};
use limbwise_kernels::transform::{Cycle, Second, Transform};

/// The most scratch that it is allowed where the shorter side is `side`. That is enough for any square: a cycle is at
/// most 3/2 of the 2 `side` limbs of X, and takes at most 5.25 limbs a point.
pub fn most_scratch(side: usize) -> usize {
    16 * side
}

/// The cheapest cycle for a shape, if one fits [`most_scratch`].
pub fn cycle(env: Env, (columns, rows): (usize, usize)) -> Option<Cycle> {
    let serves = |&cycle: &Cycle| {
        cycle.bytes() == 8
            && cycle::Cycle::Primes(cycle).is_allowed(env, rows)
            && cycle.scratch(true) <= most_scratch(columns.min(rows))
    };
    Transform::of(env.backend).cycles(columns + rows - 1).filter(serves).min_by_key(|cycle| cycle.cost())
}

/// `r = MP(x, y)`.
pub fn mul_middle(env: Env, cycle: Cycle, r: &mut [Limb], x: &[Limb], y: &[Limb], scratch: &mut [Limb]) {
    let (columns, top) = r.split_at_mut(r.len() - 2);
    let carry =
        Transform::of(env.backend).multiply(cycle, x, Second::Limbs(y), scratch).join(columns, y.len() - 1);
    debug_assert!(carry[2] == 0);
    top.copy_from_slice(&carry[..2]);
}
