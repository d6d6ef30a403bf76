//! The primes, and the constants that go with each. All are found while compiling.
//!
//! Each is a little below 2^49, so that 8p fits the 52 bits of an IFMA operand, and is 1 modulo 3 * 2^30, so that it
//! has the roots of unity for any length 2^k or 3 * 2^k up to that.

#![forbid(unsafe_code)]

use crate::word::{split, wide};

/// The largest k of a length 2^k or 3 * 2^k.
pub const LARGEST_LOG: u32 = 30;

/// The bits of the pieces into which a coefficient is cut. A piece is below half of each prime, or hardly above.
pub const PIECE_BITS: u32 = 48;

const MODULI: [u64; 5] = {
    const fn modulus(k: u64) -> u64 {
        k * (3 << LARGEST_LOG) + 1
    }
    [modulus(174_760), modulus(174_735), modulus(174_725), modulus(174_670), modulus(174_669)]
};

/// The five largest such primes.
pub static PRIMES: [Prime; 5] = [Prime::new(0), Prime::new(1), Prime::new(2), Prime::new(3), Prime::new(4)];

/// A prime with its constants, which are all from 1 to p - 1.
pub struct Prime {
    pub p: u64,
    /// 1/p modulo 2^64.
    pub inverse: u64,
    /// 2^128 modulo p.
    b_squared: u64,
    /// `roots[k]` has order 2^k, and is the square of `roots[k + 1]`.
    pub roots: [u64; LARGEST_LOG as usize + 1],
    /// The first eight twiddles: the powers of `roots[4]` in bit-reversed order.
    pub first_twiddles: [u64; 8],
    /// A root of order 3.
    pub third_root: u64,
    /// The weights of a coefficient's second and third piece.
    pub piece_weights: [u64; 2],
    /// The inverse of each prime before this one.
    pub inverses_of_earlier: [u64; 4],
}

/// The prime numbered `index`.
pub const fn modulus(index: usize) -> u64 {
    MODULI[index]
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
    const fn new(index: usize) -> Prime {
        let p = MODULI[index];
        // `cycle` needs the lower limit, and `field` both.
        assert!(p < 1 << 49 && p > (1 << 49) - (1 << 39));
        // Proth's theorem: p - 1 has a factor 2^30 above its square root, so a g with g^((p-1)/2) = -1 proves that p is
        // prime. This g is no cube either, so its powers give roots of every order that is needed.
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
        let (mut inverses_of_earlier, mut j) = ([1; 4], 0);
        while j < index {
            assert!(MODULI[j] > p);
            inverses_of_earlier[j] = power(MODULI[j] - p, p - 2, p);
            j += 1;
        }
        // p is its own inverse to 31 bits, and each of Newton's steps doubles that.
        let inverse = p.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(p)));
        Prime {
            p,
            inverse: inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse))),
            b_squared: power(2, 128, p),
            roots,
            first_twiddles,
            third_root: power(g, (p - 1) / 3, p),
            piece_weights: [power(2, PIECE_BITS as u64, p), power(2, 2 * PIECE_BITS as u64, p)],
            inverses_of_earlier,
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
