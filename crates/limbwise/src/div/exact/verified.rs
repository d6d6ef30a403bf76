//! Divisibility by finding the quotient as if the number were a multiple, and multiplying back.
//!
//! Both ways first try a test that nearly all other numbers fail, which saves those the product.

use super::{choose as exact, low};
use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::{full::choose as full, short::choose as short},
    scratch::{Space, take},
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
    word::wide,
};

/// The scratch of [`by_high_product`]: the quotient above any zero limbs that it needs, and then what finding it
/// takes, or the other factor and the product.
#[inline]
pub fn high_scratch(env: Env, qn: usize, dn: usize) -> usize {
    let len = dn + 1;
    qn.max(len) + low::scratch(env, qn, dn).max(2 * len + short::scratch(env, len))
}

/// Whether `d`, of two limbs or more, divides `n`: Hensel's quotient and a high product, each half of a full one.
///
/// n - q d is k B^qn for some integer k. The top dn + 1 limbs of q times d, cut to as many, are q d/B^(qn - 1) less under
/// dn + 2. So the same limbs of n exceed them by k B and under dn + 2, which is below B just if k is 0.
pub fn by_high_product(env: Env, n: &[Limb], d: &[Limb], mut scratch: &mut [Limb]) -> bool {
    let (qn, dn, len) = (n.len() + 1 - d.len(), d.len(), d.len() + 1);
    let padded = take(&mut scratch, qn.max(len));
    let (zeros, q) = padded.split_at_mut(len.saturating_sub(qn));
    low::divide(env, q, n, d, Space::Lent(scratch));
    // With a and b the top limbs of q and d, that of a multiple lies in [a b, (a + 1)(b + 1)).
    let (a, b, top) = (q[qn - 1], d[dn - 1], u128::from(n[n.len() - 1]));
    if top < wide(a, b) || top - wide(a, b) > u128::from(a) + u128::from(b) {
        return false;
    }
    passes::clear(zeros);
    let (raised, product) = (take(&mut scratch, len), take(&mut scratch, len));
    raised[0] = 0;
    raised[1..].copy_from_slice(d);
    short::mul_high(env, product, &padded[padded.len() - len..], raised, scratch);
    let (lack, above) = product.split_at_mut(dn);
    let borrow = rows::sub(env.backend, lack, Limbs(&n[qn - 1..]), Output);
    lack[1..].iter().fold(borrow | above[0], |all, limb| all | limb) == 0
}

/// A method and a length for the quotient that find one limb more than it has: in the middle, where the two ends
/// overlap, or on top, where it must be zero.
fn checked_quotient(env: Env, qn: usize, dn: usize) -> (exact::Method, usize) {
    match exact::choose(env, qn, dn) {
        exact::Method::Low(_) => (exact::Method::Low(low::choose(env, qn + 1, dn)), qn + 1),
        method => (method, qn),
    }
}

/// The scratch of [`by_full_product`]: the quotient, and then what finding it takes, or the product.
pub fn full_scratch(env: Env, qn: usize, dn: usize) -> usize {
    let (method, len) = checked_quotient(env, qn, dn);
    len + method.scratch(env, len, dn).max(qn + dn + full::most_scratch(env, qn, dn))
}

/// Whether `d`, of three limbs or more, divides `n`: the cheapest quotient, and a full product.
pub fn by_full_product(env: Env, n: &[Limb], d: &[Limb], mut scratch: &mut [Limb]) -> bool {
    let qn = n.len() + 1 - d.len();
    let (method, len) = checked_quotient(env, qn, d.len());
    let q = take(&mut scratch, len);
    if !method.run(env, q, n, d, Space::Lent(scratch)) || q[qn..].iter().any(|&limb| limb != 0) {
        return false;
    }
    let product = take(&mut scratch, n.len() + 1);
    full::mul(env, product, &q[..qn], d, scratch);
    product.split_last() == Some((&0, n))
}
