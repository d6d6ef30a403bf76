//! Powers in the least scratch, for a long modulus with a base and an exponent so short that `scratch_len` of the three
//! has no room for a whole product and its division.
//!
//! The exponent is read a bit at a time. A product a b takes k limbs of b at a time, from the top, by Horner's rule.
//! Invariant: x is a times the limbs read so far, modulo m. A step reduces x B^k + a b_j < 2 B^(n+k).

use super::{choose::Power, division, windows::Windows};
use crate::{Limb, env::Env, linear::passes, mul::full::choose as full, scratch::take};
use limbwise_kernels::Operand::Output;

/// The scratch for a modulus of `n` limbs: a, a step's sum, and what a product and a division need in turn.
pub fn scratch(env: Env, n: usize, k: usize) -> usize {
    n + (n + k + 1) + full::most_scratch(env, n, k).max(division::scratch(env, n + k + 1, n))
}

/// `x = base^exponent mod m`.
pub fn power(
    env: Env,
    x: &mut [Limb],
    Power { base, exponent, m }: Power,
    k: usize,
    mut scratch: &mut [Limb],
) {
    let (a, sum) = (take(&mut scratch, m.len()), take(&mut scratch, m.len() + k + 1));
    // Multiplies x by `factor`, or by itself.
    let mut multiply = |x: &mut [Limb], factor: Option<&[Limb]>| {
        a.copy_from_slice(x);
        passes::clear(x);
        for block in passes::significant(factor.unwrap_or(a)).chunks(k).rev() {
            full::mul(env, passes::fit(sum, a.len() + block.len()), a, block, scratch);
            passes::add(env.backend, &mut sum[k..], Output, x);
            division::reduce(env, x, sum, m, scratch);
        }
    };
    passes::assign(x, &[1]);
    for (squarings, value) in Windows::new(exponent, 1) {
        (0..squarings).for_each(|_| multiply(x, None));
        if value != 0 {
            multiply(x, Some(base));
        }
    }
}
