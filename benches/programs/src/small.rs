//! What an interpreter with only big integers does: Collatz orbits, and a hash of their lengths.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

pub fn run(count: u32) -> String {
    let (one, two, three) = (BigInt::one(), BigInt::from(2), BigInt::from(3));
    let (factor, modulus) = (BigInt::from(6_364_136_223_846_793_005u64), BigInt::from((1u64 << 61) - 1));
    let (mut hash, mut total) = (BigInt::zero(), BigInt::zero());
    for start in 1..=count {
        let (mut n, mut steps) = (BigInt::from(start), BigInt::zero());
        while n != one {
            n = if n.is_even() { &n / &two } else { &n * &three + &one };
            steps += 1;
            hash = (&hash * &factor + &n) % &modulus;
        }
        total += &steps * &steps - start;
    }
    format!("{hash} {total}")
}
