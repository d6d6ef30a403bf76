//! Powers modulo one limb, from the exponent's lowest bit up.
//!
//! Invariant: after i bits, s is the base to the power 2^i, and x the base to the power of those bits. The time is the
//! latency of the chain of squares. The products into x run beside it, so a table would gain nothing.
//!
//! m = o 2^k with o odd, and `split.rs` says how the two parts are joined. Modulo o the products are Montgomery's, with
//! R = B. Only s carries the factor R, which each product takes out again, so x needs no conversion.

use crate::{Backend, Limb, linear::hensel};
use limbwise_kernels::{
    Operand::Limbs,
    quotient::div_1,
    word::{Word, split, wide},
};

/// `base^exponent mod m`, for an exponent whose top limb is not zero.
pub fn power(backend: Backend, base: Limb, exponent: &[Limb], m: Limb) -> Limb {
    let twos = m.trailing_zeros();
    let (odd, mask) = (m >> twos, (1 << twos) - 1);
    let inverse = hensel::inverse(odd);
    let x = if odd == 1 { 0 } else { modulo_odd(backend, base, exponent, odd, inverse) };
    if twos == 0 {
        return x;
    }
    x + odd * (modulo_power_of_two(base, exponent, twos).wrapping_sub(x).wrapping_mul(inverse) & mask)
}

fn modulo_odd(backend: Backend, base: Limb, exponent: &[Limb], m: Limb, inverse: Limb) -> Limb {
    // With q = a b/m mod B, the low limbs of a b and q m are equal. Each high limb is below m.
    let product = |a: Limb, b: Limb| {
        let (high, low) = split(wide(a, b));
        let subtrahend = split(wide(low.wrapping_mul(inverse), m)).0;
        if high < subtrahend { high.wrapping_add(m) } else { high }.wrapping_sub(subtrahend)
    };
    let (mut s, mut x) = (div_1(backend, &mut [0; 2], Limbs(&[0, base]), m, None), 1);
    for (i, &limb) in exponent.iter().enumerate() {
        let bits = if i + 1 < exponent.len() { 64 } else { limb.ilog2() };
        for bit in 0..bits {
            let factor = s;
            s = product(factor, factor);
            x ^= (x ^ product(x, factor)).when(limb >> bit & 1 == 1);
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
