//! Products modulo B^m - 1, for a little over half the cost of a full one.
//!
//! With m = 2h, the residue x modulo B^h - 1 is found recursively, and the residue y modulo B^h + 1 from a product
//! of h limbs. The result is ((x - y) B^h + x + y)/2. Zero may come out as B^m - 1.

use super::mul;
use crate::{Backend, Limb, context::Env, passes, scratch::take};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

/// Below this, halving no longer repays its passes.
const SPLIT_FROM: usize = 24;

/// The length of at least `n` limbs to wrap at: one that halves as often as is worth it.
pub fn wrapped_len(n: usize) -> usize {
    n.next_multiple_of(1 << (n / SPLIT_FROM).max(1).ilog2().min(4))
}

/// `r = a mod (B^m - 1)`, where `r` has m limbs and `a` from m to 2m.
pub fn wrap(backend: Backend, r: &mut [Limb], a: &[Limb]) {
    let (low, high) = a.split_at(r.len());
    let carry = passes::add(backend, r, Limbs(low), high);
    passes::increase(r, carry);
}

/// `r = a * b mod (B^m - 1)`, where all three have m limbs.
pub fn mul_wrapped(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, m, h) = (env.backend, r.len(), r.len() / 2);
    if m % 2 == 1 || m < SPLIT_FROM {
        let product = take(&mut scratch, 2 * m);
        mul(env, product, a, b, scratch);
        return wrap(backend, r, product);
    }
    let (a_half, b_half) = (take(&mut scratch, h), take(&mut scratch, h));
    let negative = passes::difference(backend, a_half, &a[..h], &a[h..])
        != passes::difference(backend, b_half, &b[..h], &b[h..]);
    mul(env, r, a_half, b_half, scratch);
    let y = take(&mut scratch, h);
    let negative = negative != passes::difference(backend, y, &r[..h], &r[h..]);

    wrap(backend, a_half, a);
    wrap(backend, b_half, b);
    let (low, high) = r.split_at_mut(h);
    let (sum, difference) = if negative { (high, low) } else { (low, high) };
    mul_wrapped(env, difference, a_half, b_half, scratch);
    let carry = rows::add(backend, sum, Limbs(difference), Limbs(y));
    let borrow = rows::sub(backend, difference, Output, Limbs(y));
    // Each half carries into the other, and what leaves the top comes back in at the bottom.
    let (carry_at, borrow_at) = if negative { (0, h) } else { (h, 0) };
    let out = passes::increase(&mut r[carry_at..], carry);
    passes::increase(r, out);
    let out = passes::decrease(&mut r[borrow_at..], borrow);
    passes::decrease(r, out);
    r[m - 1] |= rows::shr(backend, r, Output, 1);
}
