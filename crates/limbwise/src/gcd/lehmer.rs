//! Lehmer's quadratic method: "Euclid's algorithm for large numbers", 1938.
//!
//! Each step finds a matrix from the top two limbs, and applies it in one pass. Where a quotient is too large for that,
//! it divides. The scratch is that of [`Remainders::divide`].

use super::{binary, column::Column, remainders::Remainders, words};
use crate::{Limb, env::Env};
use limbwise_kernels::word::{join, split};

/// Finds the gcd, and returns the side that holds it. That side of each of `columns` is then its cofactor.
pub fn run(env: Env, pair: &mut Remainders, columns: &mut [Column], scratch: &mut [Limb]) -> usize {
    let backend = env.backend;
    loop {
        if pair.len <= 2 && columns.is_empty() {
            return finish_by_binary(env, pair);
        }
        if pair.len > 1 && pair.step(backend, columns) {
            continue;
        }
        let (a, b) = (pair.x[0][0], pair.x[1][0]);
        if pair.len == 1 && a != 0 && b != 0 && a != b {
            let result @ (g, side, s) = words::extended(backend, a, b);
            // Each cofactor is 1 or below B/2, so the row's sum fits a limb. The other row is of no more use.
            let row = [s, words::other_cofactor(a, b, result)];
            columns.iter_mut().for_each(|column| column.step(backend, &[row; 2]));
            pair.x[side][0] = g;
            return side;
        }
        if pair.shorter_len() == 0 {
            return pair.larger();
        }
        let (q, scratch) = pair.divide(env, scratch);
        columns.iter_mut().for_each(|column| column.add_multiple(env, pair.last, q, scratch));
    }
}

fn finish_by_binary(env: Env, pair: &mut Remainders) -> usize {
    let [a, b] = &mut pair.x;
    if pair.len == 1 {
        a[0] = binary::one_limb(env.backend, a[0], b[0]);
    } else {
        (a[1], a[0]) = split(binary::two_limbs(env.backend, join((a[1], a[0])), join((b[1], b[0]))));
    }
    0
}
