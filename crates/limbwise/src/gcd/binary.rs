//! The gcd of one or two limbs, by Stein's binary method: "Computational problems associated with Racah algebra", 1967.
//!
//! The kernels take odd numbers. Their time goes by the longer one, so a much shorter one divides it first.

use crate::{Backend, Limb};
use limbwise_kernels::{gcd, word::split};

/// A division costs less than the binary steps for this many bits.
const DIVIDE_FROM_BITS: u32 = 12;

/// The gcd of two limbs.
#[inline]
pub fn one_limb(backend: Backend, mut a: Limb, mut b: Limb) -> Limb {
    if (a | b) >> DIVIDE_FROM_BITS >= a.min(b) {
        (a, b) = (a.max(b), a.min(b));
        match a.checked_rem(b) {
            None => return a,
            Some(0) => return b,
            Some(r) => a = r,
        }
    }
    gcd::odd_1(backend, a >> a.trailing_zeros(), b >> b.trailing_zeros()) << (a | b).trailing_zeros()
}

/// The gcd of two numbers of two limbs.
#[inline(never)]
pub fn two_limbs(backend: Backend, a: u128, b: u128) -> u128 {
    let ((a1, a0), (b1, b0)) = (split(a), split(b));
    if (a1 | b1) >> DIVIDE_FROM_BITS >= a1.min(b1) || a0 == 0 || b0 == 0 {
        return any_two_limbs(backend, a.max(b), a.min(b));
    }
    gcd::odd_2(backend, a >> a0.trailing_zeros(), b >> b0.trailing_zeros()) << (a0 | b0).trailing_zeros()
}

/// The same where they may differ much in length, or have a limb of zero.
#[inline(never)]
fn any_two_limbs(backend: Backend, mut larger: u128, smaller: u128) -> u128 {
    if larger >> DIVIDE_FROM_BITS >= smaller {
        match larger.checked_rem(smaller) {
            None => return larger,
            Some(0) => return smaller,
            Some(r) => larger = r,
        }
    }
    match (split(larger), split(smaller)) {
        ((0, a), (0, b)) => one_limb(backend, a, b).into(),
        _ => {
            let odd = |x: u128| x >> x.trailing_zeros();
            gcd::odd_2(backend, odd(larger), odd(smaller)) << (larger | smaller).trailing_zeros()
        }
    }
}
