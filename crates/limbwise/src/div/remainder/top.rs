//! A quotient of k limbs that is shorter than the divisor, from the top k + 1 limbs of the divisor alone. The other
//! limbs are read once, to take them off the remainder, and nothing long is shifted or copied to scratch.
//!
//! Write D = D1 B^c + D0, where D1 has k + 1 limbs and so is at least B^k. Let Q be the quotient of the dividend by
//! D1 B^c. It is never too small, and below B^k. So Q D0 < B^k B^c <= D: the remainder falls below zero by less than D,
//! and Q is at most one too large.

use super::choose;
use crate::{
    Backend, Limb,
    div::divisor::Prepared,
    env::Env,
    linear::passes,
    mul::full::choose::{most_scratch, mul},
    scratch::{Space, take},
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    quotient, rows,
};

/// For k < 8, where D1 fits the registers and Q D0 is a few rows.
#[inline(never)]
pub fn then_rows(backend: Backend, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb], prepared: Prepared) {
    let c = d.len() - q.len() - 1;
    // Normalising reads three limbs. With fewer in D1, the reciprocal of the whole divisor is not that of D1.
    quotient::div_small(backend, q, &mut r[c..], &n[c..], &d[c..], prepared.wide().filter(|_| q.len() >= 2));
    r[..c].copy_from_slice(&n[..c]);
    let mut borrow = 0;
    for (j, &limb) in q.iter().enumerate() {
        borrow += match limb {
            0 => 0,
            1 => passes::sub(backend, &mut r[j..], Output, &d[..c]),
            _ => passes::submul(backend, &mut r[j..], &d[..c], limb),
        };
    }
    add_back(backend, [q, r], d, borrow);
}

/// The scratch of [`then_product`]: the remainder by D1, and what the hungrier of the division and the product needs.
pub fn product_scratch(env: Env, qn: usize, dn: usize) -> usize {
    qn + 1 + choose::scratch(env, qn, qn + 1, Prepared::NONE).max(most_scratch(env, qn, dn - qn - 1))
}

/// For any k <= `d.len() - 2`. Q D0 is formed in `r`.
#[inline(never)]
pub fn then_product(env: Env, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, dn, c) = (env.backend, d.len(), d.len() - q.len() - 1);
    let top = take(&mut scratch, q.len() + 1);
    choose::div_rem(env, [q, top], &n[c..], &d[c..], Prepared::NONE, Space::Lent(scratch));
    mul(env, &mut r[..dn - 1], q, &d[..c], scratch);
    r[dn - 1] = 0;
    let (low, high) = r.split_at_mut(c);
    let low_borrow = rows::sub(backend, low, Limbs(&n[..c]), Output);
    let borrow = rows::sub(backend, high, Limbs(top), Output) + passes::decrease(high, low_borrow);
    add_back(backend, [q, r], d, borrow);
}

#[inline]
fn add_back(backend: Backend, [q, r]: [&mut [Limb]; 2], d: &[Limb], borrow: Limb) {
    debug_assert!(borrow <= 1);
    if borrow != 0 {
        passes::decrease(q, true);
        passes::add(backend, r, Output, d);
    }
}
