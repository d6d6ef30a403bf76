//! A quotient of k limbs from the top k + 1 limbs of the divisor, D1, and one product with the others, D0. The kernels'
//! `division::top` shows that it is at most one too large.

use super::choose;
use crate::{
    Limb,
    div::divisor::Prepared,
    env::Env,
    linear::passes,
    mul::full::choose::{most_scratch, mul},
    scratch::{Space, take},
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    division::top::add_back,
    rows,
};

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
