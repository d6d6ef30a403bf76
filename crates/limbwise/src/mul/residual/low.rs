//! The low limbs of a product of any lengths.

use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::{full::choose as full, short::choose as short},
    scratch::take,
};

/// Whether a full product costs less than a short one of `len` limbs, for which the factors would need padding.
#[inline]
fn is_full(len: usize, an: usize, bn: usize) -> bool {
    3 * an.min(bn) <= 2 * len
}

/// The scratch for `len` limbs of a product of `an` by `bn`.
#[inline]
pub fn scratch(env: Env, len: usize, an: usize, bn: usize) -> usize {
    let (an, bn) = (an.min(len), bn.min(len));
    if is_full(len, an, bn) {
        return an + bn + full::most_scratch(env, an, bn);
    }
    (usize::from(an < len) + usize::from(bn < len)) * len + short::scratch(env, len)
}

/// `r = a * b` modulo its size. None of the three is empty.
#[inline]
pub fn mul_low(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], mut scratch: &mut [Limb]) {
    let len = r.len();
    let (a, b) = (&a[..a.len().min(len)], &b[..b.len().min(len)]);
    if is_full(len, a.len(), b.len()) {
        let product = take(&mut scratch, a.len() + b.len());
        full::mul(env, product, a, b, scratch);
        return passes::assign(r, product);
    }
    let (a, b) = (padded(a, len, &mut scratch), padded(b, len, &mut scratch));
    short::mul_low(env, r, a, b, scratch);
}

/// `x` in exactly `len` limbs, copied only if it is shorter.
#[inline]
fn padded<'a: 'b, 'b>(x: &'b [Limb], len: usize, scratch: &mut &'a mut [Limb]) -> &'b [Limb] {
    if x.len() == len {
        return x;
    }
    let copy = take(scratch, len);
    passes::assign(copy, x);
    copy
}
