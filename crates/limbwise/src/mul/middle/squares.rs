//! A middle product of any shape, by cutting squares of even side off its rectangle, as Euclid's algorithm does.
//!
//! Invariant: `r` holds the sum of what has been cut off, and `x` and `y` make the rectangle that is left.

use super::{basecase::add_middle, choose};
use crate::{Limb, env::Env, linear::long};
use limbwise_kernels::Operand::Output;

/// The scratch where the shorter side is `side`: one square's result, and what the largest square needs.
pub fn scratch(env: Env, side: usize) -> usize {
    side + 2 + choose::most_for_square(env, side)
}

/// `r = MP(x, y)`. Once a side is below `from >= 2`, the rest goes by rows.
pub fn mul_middle(
    env: Env,
    mut r: &mut [Limb],
    mut x: &[Limb],
    mut y: &[Limb],
    from: usize,
    scratch: &mut [Limb],
) {
    let backend = env.backend;
    r.fill(0);
    while !y.is_empty() {
        let columns = x.len() + 1 - y.len();
        let side = columns.min(y.len()) & !1;
        if side < from {
            return add_middle(backend, r, x, y);
        }
        // The square takes the low columns of the top rows. What lies beside it is one row or column at most.
        let (square, rest) = scratch.split_at_mut(side + 2);
        let (low_rows, top_rows) = y.split_at(y.len() - side);
        choose::mul_middle(env, square, &x[..2 * side - 1], top_rows, rest);
        long::add(backend, r, Output, square);
        if columns >= y.len() {
            add_middle(backend, r, &x[side..side + y.len() - 1], low_rows);
            r = &mut r[side..];
        } else {
            add_middle(backend, &mut r[side..], &x[side..side + columns - 1], top_rows);
            y = low_rows;
        }
        x = &x[side..];
    }
}
