//! The primes, and the constants that go with each. All are found while compiling.
//!
//! There are two sets, each named by its *bits*. A prime is a little below 2^bits, so that 8p fits an operand of a
//! product: 49 bits for IFMA and doubles, and 61 for whole words. It is 1 modulo 3 * 2^30, so that it has the roots of
//! unity for any length 2^k or 3 * 2^k up to that.

#![forbid(unsafe_code)]

use crate::word::{split, wide};

/// The largest k of a length 2^k or 3 * 2^k.
pub const LARGEST_LOG: u32 = 30;

/// The (p - 1)/(3 * 2^30) of each prime of a set. Those for 61 bits are even, for Proth's theorem.
const fn multipliers(bits: u32) -> &'static [u64] {
    match bits {
        49 => &[174_760, 174_735, 174_725, 174_670, 174_669],
        _ => &[715_827_874, 715_827_864, 715_827_858, 715_827_794],
    }
}

const fn modulus(bits: u32, index: usize) -> u64 {
    multipliers(bits)[index] * (3 << LARGEST_LOG) + 1
}

/// The set of primes of 49 or 61 bits.
#[inline]
pub fn primes(bits: u32) -> &'static [Prime] {
    static OF_49: [Prime; 5] =
        [Prime::new(49, 0), Prime::new(49, 1), Prime::new(49, 2), Prime::new(49, 3), Prime::new(49, 4)];
    static OF_61: [Prime; 4] = [Prime::new(61, 0), Prime::new(61, 1), Prime::new(61, 2), Prime::new(61, 3)];
    if bits == 49 { &OF_49 } else { &OF_61 }
}

/// A prime with its constants. Those that are residues are from 1 to p - 1.
pub struct Prime {
    pub p: u64,
    /// 1/p modulo 2^64.
    pub inverse: u64,
    /// 2^128 modulo p.
    b_squared: u64,
    /// 2p, p, 0, -p and so on, modulo 2^64.
    pub falling_multiples: [u64; 11],
    /// `roots[k]` has order 2^k, and is the square of `roots[k + 1]`.
    pub roots: [u64; LARGEST_LOG as usize + 1],
    /// The first eight twiddles: the powers of `roots[4]` in bit-reversed order.
    pub first_twiddles: [u64; 8],
    /// A root of order 3.
    pub third_root: u64,
    /// The weights of a coefficient's second and third piece. A piece has one bit less than the prime.
    pub piece_weights: [u64; 2],
    /// The inverse of each prime of its set, with 1 for its own.
    pub inverses_of_others: [u64; 5],
}

const fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = (wide(result, base) % p as u128) as u64;
        }
        (base, exponent) = ((wide(base, base) % p as u128) as u64, exponent / 2);
    }
    result
}

impl Prime {
    const fn new(bits: u32, index: usize) -> Prime {
        let p = modulus(bits, index);
        // `cycle` needs the lower limit, and `field` both.
        assert!(p < 1 << bits && p > (1 << bits) - (1 << (bits - 10)));
        // Proth's theorem: the power of two in p - 1 is above its square root, so a g with g^((p-1)/2) = -1 proves that p
        // is prime. This g is no cube either, so its powers give roots of every order that is needed.
        assert!(2 * (p - 1).trailing_zeros() >= bits);
        let mut g = 2;
        while power(g, (p - 1) / 2, p) != p - 1 || power(g, (p - 1) / 3, p) == 1 {
            g += 1;
            assert!(g < 100, "not a prime");
        }
        let (mut roots, mut k) = ([0; LARGEST_LOG as usize + 1], 0);
        while k < roots.len() {
            roots[k] = power(g, (p - 1) >> k, p);
            k += 1;
        }
        let (mut first_twiddles, mut i) = ([0; 8], 0);
        while i < 8 {
            first_twiddles[i] = power(roots[4], (i as u64).reverse_bits() >> 61, p);
            i += 1;
        }
        let (mut falling_multiples, mut i) = ([0; 11], 0);
        while i < falling_multiples.len() {
            falling_multiples[i] = p.wrapping_mul(2u64.wrapping_sub(i as u64));
            i += 1;
        }
        let (mut inverses_of_others, mut j) = ([1; 5], 0);
        while j < multipliers(bits).len() {
            if j != index {
                inverses_of_others[j] = power(modulus(bits, j) % p, p - 2, p);
            }
            j += 1;
        }
        // p is its own inverse to 31 bits, and each of Newton's steps doubles that.
        let inverse = p.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(p)));
        Prime {
            p,
            inverse: inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse))),
            b_squared: power(2, 128, p),
            falling_multiples,
            roots,
            first_twiddles,
            third_root: power(g, (p - 1) / 3, p),
            piece_weights: [power(2, bits as u64 - 1, p), power(2, 2 * (bits as u64 - 1), p)],
            inverses_of_others,
        }
    }

    /// `x/2^64` modulo p, for x < 2^64 p, by Montgomery's reduction.
    #[inline]
    fn divided_by_b(&self, x: u128) -> u64 {
        let (high, low) = split(x);
        let (rest, borrows) = high.overflowing_sub(split(wide(low.wrapping_mul(self.inverse), self.p)).0);
        if borrows { rest.wrapping_add(self.p) } else { rest }
    }

    /// `a * b` modulo p, for `a < p`.
    #[inline]
    pub fn product(&self, a: u64, b: u64) -> u64 {
        self.divided_by_b(wide(self.divided_by_b(wide(a, self.b_squared)), b))
    }

    /// `floor(w * 2^64/p)`, for `w < p`. That times p is `w * 2^64` less its remainder, which fixes it modulo 2^64.
    #[inline]
    pub fn fraction(&self, w: u64) -> u64 {
        self.divided_by_b(wide(w, self.b_squared)).wrapping_neg().wrapping_mul(self.inverse)
    }
}
