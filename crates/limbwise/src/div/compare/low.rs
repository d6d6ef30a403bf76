//! The comparison from one low product.

use crate::{Limb, env::Env, linear::passes, mul::residual::low, scratch::take};
use core::cmp::Ordering;
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

/// The scratch: the product, and what it needs, whose place the shifted dividend then takes.
#[inline]
pub fn scratch(env: Env, len: usize, qn: usize, dn: usize) -> usize {
    len + low::scratch(env, len, qn, dn).max(len)
}

/// Compares `floor(n * 2^shift)` with `q * d`.
#[inline]
pub fn compare(
    env: Env,
    (n, shift): (&[Limb], i64),
    [q, d]: [&[Limb]; 2],
    len: usize,
    mut scratch: &mut [Limb],
) -> Ordering {
    let difference = take(&mut scratch, len);
    low::mul_low(env, difference, q, d, scratch);
    let n = match n.get(..len) {
        Some(low) if shift == 0 => low,
        _ => {
            passes::extract(env.backend, &mut scratch[..len], n, shift);
            &scratch[..len]
        }
    };
    rows::sub(env.backend, difference, Limbs(n), Output);
    if difference[len - 1] >> 63 == 1 {
        Ordering::Less
    } else {
        passes::significant(difference).len().cmp(&0)
    }
}
