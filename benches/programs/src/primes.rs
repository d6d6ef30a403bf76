//! The first five primes of a given length above a power of 3, by trial division and Miller and Rabin's test.

use num_bigint::BigUint;
use num_traits::{One, Zero};

fn passes(n: &BigUint, base: u32) -> bool {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap();
    let mut x = BigUint::from(base).modpow(&(&minus_one >> twos), n);
    if x.is_one() {
        return true;
    }
    for _ in 0..twos {
        if x == minus_one {
            return true;
        }
        x = &x * &x % n;
    }
    false
}

pub fn run(bits: u32) -> String {
    let small: Vec<u32> =
        (2..2000).filter(|&p| (2..p).take_while(|d| d * d <= p).all(|d| p % d != 0)).collect();
    let power = BigUint::from(3u32).pow(bits);
    let mut n = (&power >> (power.bits() - u64::from(bits))) | BigUint::one();
    let mut primes = Vec::new();
    while primes.len() < 5 {
        if small.iter().all(|&p| !(&n % p).is_zero()) && small[..12].iter().all(|&base| passes(&n, base)) {
            primes.push(n.to_string());
        }
        n += 2u32;
    }
    primes.join("\n")
}
