//! The gcd of one or two limbs, by Stein's binary method: "Computational problems associated with Racah algebra", 1967.
//!
//! The kernels take odd numbers. Their time goes by the longer one, so a much shorter one divides it first.

use crate::{Backend, Limb};
use limbwise_kernels::gcd;

/// A division costs less than the binary steps for this many bits.
const DIVIDE_FROM_BITS: u32 = 12;

/// The gcd of two limbs.
#[inline]
pub fn one_limb(backend: Backend, a: Limb, b: Limb) -> Limb {
    let (mut larger, smaller) = (a.max(b), a.min(b));
    if smaller == 0 {
        return larger;
    }
    if larger >> DIVIDE_FROM_BITS > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    let odd = |x: Limb| x >> x.trailing_zeros();
    gcd::odd_1(backend, odd(larger), odd(smaller)) << (a | b).trailing_zeros()
}

/// The gcd of two numbers of two limbs.
#[inline]
pub fn two_limbs(backend: Backend, a: u128, b: u128) -> u128 {
    let (mut larger, smaller) = (a.max(b), a.min(b));
    if smaller == 0 {
        return larger;
    }
    if larger >> DIVIDE_FROM_BITS > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    let odd = |x: u128| x >> x.trailing_zeros();
    gcd::odd_2(backend, odd(larger), odd(smaller)) << (a | b).trailing_zeros()
}
