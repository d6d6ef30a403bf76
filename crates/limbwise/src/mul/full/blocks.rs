//! A long factor times a short one, a block of the long one at a time.
//!
//! Invariant: after each block, `r` holds the product of `b` with the blocks so far. Its top `b.len()` limbs overlap
//! the next block's product.

use super::choose::{most_scratch, mul as multiply};
use crate::{Limb, env::Env, linear::long, scratch::take};
use limbwise_kernels::Operand::Output;

/// The scratch: the overlap, and what one block's product needs. It does not depend on the long factor.
pub fn scratch(env: Env, block: usize, bn: usize) -> usize {
    bn + most_scratch(env, block, bn)
}

/// `r = a * b`, where `a` is longer than a block.
pub fn mul(env: Env, r: &mut [Limb], (a, b): (&[Limb], &[Limb]), block: usize, mut scratch: &mut [Limb]) {
    let n = b.len();
    let overlap = take(&mut scratch, n);
    multiply(env, &mut r[..block + n], &a[..block], b, scratch);
    for (i, a) in a.chunks(block).enumerate().skip(1) {
        let r = &mut r[i * block..][..a.len() + n];
        overlap.copy_from_slice(&r[..n]);
        multiply(env, r, a, b, scratch);
        let carry = long::add(env.backend, r, Output, overlap);
        debug_assert!(carry == 0);
    }
}
