//! Powers modulo one limb, or two if the modulus is odd, from the exponent's lowest bit up.
//!
//! Invariant: after i bits, s is the base to the power 2^i, and x the base to the power of those bits. The time is the
//! latency of the chain of squares. The products into x run beside it, so a table would gain nothing.
//!
//! The products are Montgomery's, with R = B or B². Only s carries the factor R, which each product takes out again, so
//! x needs no conversion. With q = a b/m mod R, the low halves of a b and q m are equal, so the product is the difference
//! of their high halves, each of which is below m.

use crate::{Backend, Limb, linear::hensel};
use limbwise_kernels::{
    Operand::Limbs,
    division::{div_1, div_small},
    word::{Word, join, split, wide},
};

/// `base^exponent mod m`. An even m is o 2^k with o odd, and `split.rs` says how the two parts are joined.
pub fn one_limb(backend: Backend, base: Limb, exponent: &[Limb], m: Limb) -> Limb {
    let twos = m.trailing_zeros();
    let (odd, mask) = (m >> twos, (1 << twos) - 1);
    let inverse = hensel::inverse(odd);
    let product = |a: Limb, b: Limb| {
        let (high, low) = split(wide(a, b));
        let subtrahend = split(wide(low.wrapping_mul(inverse), odd)).0;
        if high < subtrahend { high.wrapping_add(odd) } else { high }.wrapping_sub(subtrahend)
    };
    let x = match odd {
        1 => 0,
        _ => power(div_1(backend, &mut [0; 2], Limbs(&[0, base]), odd, None), exponent, product),
    };
    if twos == 0 {
        return x;
    }
    x + odd * (modulo_power_of_two(base, exponent, twos).wrapping_sub(x).wrapping_mul(inverse) & mask)
}

/// `r = base^exponent mod m`, for an odd `m` of two limbs and a base of one or two.
pub fn two_limbs(backend: Backend, r: &mut [Limb], base: &[Limb], exponent: &[Limb], m: &[Limb]) {
    div_small(backend, &mut [0; 3], r, Limbs(&[0, 0, base[0], base.get(1).copied().unwrap_or(0)]), m, None);
    // One step of Newton's iteration doubles the limbs of the inverse.
    let (low_inverse, m) = (u128::from(hensel::inverse(m[0])), join((m[1], m[0])));
    let inverse = low_inverse.wrapping_mul(2u128.wrapping_sub(m.wrapping_mul(low_inverse)));
    let product = |a: u128, b: u128| {
        let (high, low) = halves(a, b);
        let (difference, borrow) = high.overflowing_sub(halves(low.wrapping_mul(inverse), m).0);
        difference.wrapping_add(join((split(m).0.when(borrow), split(m).1.when(borrow))))
    };
    (r[1], r[0]) = split(power(join((r[1], r[0])), exponent, product));
}

/// The high and the low half of a product.
#[inline]
fn halves(a: u128, b: u128) -> (u128, u128) {
    let ((a1, a0), (b1, b0)) = (split(a), split(b));
    let (carry, lowest) = split(wide(a0, b0));
    let (first, partial) = split(wide(a1, b0) + u128::from(carry));
    let (second, next) = split(wide(a0, b1) + u128::from(partial));
    (wide(a1, b1) + u128::from(first) + u128::from(second), join((next, lowest)))
}

/// The two chains, from s = base R mod m, for an exponent whose top limb is not zero.
#[inline]
fn power<T: Copy + From<Limb>>(mut s: T, exponent: &[Limb], product: impl Fn(T, T) -> T) -> T {
    let mut x = T::from(1);
    for (i, &limb) in exponent.iter().enumerate() {
        let bits = if i + 1 < exponent.len() { 64 } else { limb.ilog2() };
        // A sparse limb, as of 65537, takes a branch that is easy to predict. Any other always multiplies.
        let multiplies = if limb.count_ones() <= 2 { limb } else { Limb::MAX };
        for bit in 0..bits {
            let (factor, is_set) = (s, limb >> bit & 1 == 1);
            s = product(s, s);
            if multiplies >> bit & 1 == 1 {
                x = [x, product(x, factor)][usize::from(is_set)];
            }
        }
    }
    product(x, s)
}

/// The power in the low `k < 64` bits. Squaring k times takes any odd number to 1, and any even one to 0.
fn modulo_power_of_two(base: Limb, exponent: &[Limb], k: u32) -> Limb {
    let (mut s, mut x, mut bits) = (base, 1 as Limb, exponent[0] & ((1 << k) - 1));
    if base % 2 == 0 && (exponent.len() > 1 || bits != exponent[0]) {
        return 0;
    }
    while bits != 0 {
        x = x.wrapping_mul(1 ^ (1 ^ s).when(bits % 2 == 1));
        (s, bits) = (s.wrapping_mul(s), bits / 2);
    }
    x
}
