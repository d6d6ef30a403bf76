//! The gcd of one or two limbs, by Stein's binary method: "Computational problems associated with Racah algebra", 1967.
//!
//! The kernels take odd numbers. Their time goes by the longer one, so a much shorter one divides it first.

use crate::{Backend, Limb, thresholds::DIVIDE_FROM_BITS};
use limbwise_kernels::{gcd, word::split};

/// The gcd of two limbs.
#[inline]
pub fn one_limb(backend: Backend, a: Limb, b: Limb) -> Limb {
    if a == 0 || b == 0 || a == b {
        return a | b;
    }
    let (twos, odd) = ((a | b).trailing_zeros(), |x: Limb| x >> x.trailing_zeros());
    let (mut a, mut b) = (odd(a), odd(b));
    if (a | b) >> DIVIDE_FROM_BITS >= a.min(b) {
        (a, b) = (a.max(b), a.min(b));
        match if b == 1 { 0 } else { a % b } {
            0 => return b << twos,
            r => a = odd(r),
        }
    }
    gcd::odd_1(backend, a, b) << twos
}

/// The gcd of two numbers of two limbs.
#[inline(never)]
pub fn two_limbs(backend: Backend, a: u128, b: u128) -> u128 {
    let ((a1, a0), (b1, b0)) = (split(a), split(b));
    if (a1 | b1) >> DIVIDE_FROM_BITS >= a1.min(b1) || a0 << 32 == 0 || b0 << 32 == 0 {
        return any_two_limbs(backend, a, b);
    }
    gcd::odd_2(backend, a >> a0.trailing_zeros(), b >> b0.trailing_zeros()) << (a0 | b0).trailing_zeros()
}

/// The same where they may differ much in length, or have many low zeros.
#[inline(never)]
fn any_two_limbs(backend: Backend, a: u128, b: u128) -> u128 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let (twos, odd) = ((a | b).trailing_zeros(), |x: u128| x >> x.trailing_zeros());
    let (mut larger, smaller) = (odd(a).max(odd(b)), odd(a).min(odd(b)));
    if larger >> DIVIDE_FROM_BITS >= smaller {
        match if smaller == 1 { 0 } else { larger % smaller } {
            0 => return smaller << twos,
            r => larger = odd(r),
        }
    }
    match (split(larger), split(smaller)) {
        ((0, a), (0, b)) => u128::from(one_limb(backend, a, b)) << twos,
        _ => gcd::odd_2(backend, larger, smaller) << twos,
    }
}
