//! The comparison a block of the divisor at a time, in scratch that does not grow with the divisor.
//!
//! Invariant: `carried` is what the blocks so far add to the limbs of the product above them, with the borrow of the
//! difference so far. That is at most `q`, so it fits as many limbs.

use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::full::choose::{most_scratch, mul},
    scratch::take,
};
use core::cmp::Ordering;
use limbwise_kernels::Operand::Output;

/// The scratch: what is carried, a block's product, and what that needs, whose place the dividend's block then takes.
pub fn scratch(env: Env, qn: usize, block: usize) -> usize {
    qn + (qn + block) + most_scratch(env, qn, block).max(block)
}

/// Compares `floor(n * 2^shift)` with `q * d`.
pub fn compare(
    env: Env,
    (n, shift): (&[Limb], i64),
    [q, d]: [&[Limb]; 2],
    (len, block): (usize, usize),
    mut scratch: &mut [Limb],
) -> Ordering {
    let backend = env.backend;
    let (carried, product) = (take(&mut scratch, q.len()), take(&mut scratch, q.len() + block));
    carried.fill(0);
    let (mut is_zero, mut is_negative) = (true, false);
    for start in (0..len).step_by(block) {
        let (width, part) = (block.min(len - start), &d[start..d.len().min(start + block)]);
        let used = passes::fit(product, if part.is_empty() { 0 } else { q.len() + part.len() });
        if !part.is_empty() {
            mul(env, used, q, part, scratch);
        }
        passes::add(backend, product, Output, carried);
        let difference = &mut scratch[..width];
        passes::extract(backend, difference, n, shift - 64 * start as i64);
        let borrow = passes::sub(backend, difference, Output, &product[..width]);
        carried.copy_from_slice(&product[block..]);
        passes::increase(carried, borrow);
        is_zero &= passes::significant(difference).is_empty();
        is_negative = difference[width - 1] >> 63 == 1;
    }
    if is_negative { Ordering::Less } else { true.cmp(&is_zero) }
}
