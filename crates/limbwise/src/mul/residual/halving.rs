//! Products modulo B^m - 1 by halving m, for a little over half the cost of a full one.
//!
//! With m = 2h, B^m - 1 = (B^h - 1)(B^h + 1). The residue x modulo B^h - 1 is found recursively, and the residue y
//! modulo B^h + 1 from a product of h limbs. Then (x - y) B^h + x + y is 2x modulo the first and 2y modulo the second,
//! and halving modulo B^m - 1 is a rotation.

use crate::thresholds::SPLIT_FROM;
use crate::{
    Limb,
    env::Env,
    linear::{long, passes, wrapped::wrap},
    mul::full::choose::{most_scratch, mul},
    scratch::take,
};
use limbwise_kernels::Operand::{Limbs, Output};

/// An m a little below `len` that halves as often as is worth it.
pub fn length_below(len: usize) -> usize {
    let step = 1 << (len / SPLIT_FROM).max(1).ilog2().min(4);
    (len - 1) / step * step
}

fn splits(m: usize) -> bool {
    m % 2 == 0 && m >= SPLIT_FROM
}

/// The scratch: both factors as residues, and what [`halve`] needs.
pub fn scratch(env: Env, m: usize) -> usize {
    fn of_halve(env: Env, m: usize) -> usize {
        let h = m / 2;
        if splits(m) {
            m + most_scratch(env, h, h).max(h + of_halve(env, h))
        } else {
            2 * m + most_scratch(env, m, m)
        }
    }
    2 * m + of_halve(env, m)
}

/// `r = a * b mod (B^m - 1)`, where `r` has m limbs.
pub fn mul_wrapped(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], mut scratch: &mut [Limb]) {
    let (a_residue, b_residue) = (take(&mut scratch, r.len()), take(&mut scratch, r.len()));
    wrap(env.backend, a_residue, a);
    wrap(env.backend, b_residue, b);
    halve(env, r, a_residue, b_residue, scratch);
}

/// The same, where all three have m limbs.
fn halve(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, m, h) = (env.backend, r.len(), r.len() / 2);
    if !splits(m) {
        let product = take(&mut scratch, 2 * m);
        mul(env, product, a, b, scratch);
        return wrap(backend, r, product);
    }
    // Modulo B^h + 1 a number is its low half less its high half. y is kept as a magnitude and a sign.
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
    halve(env, difference, a_half, b_half, scratch);
    let carry = long::add(backend, sum, Limbs(difference), y);
    let borrow = long::sub(backend, difference, Output, y);
    // Each half carries into the other, and what leaves the top comes back in at the bottom.
    let (carry_at, borrow_at) = if negative { (0, h) } else { (h, 0) };
    let out = passes::increase(&mut r[carry_at..], carry);
    passes::increase(r, out);
    let out = passes::decrease(&mut r[borrow_at..], borrow);
    passes::decrease(r, out);
    r[m - 1] |= long::shr(backend, r, Output, 1);
}
