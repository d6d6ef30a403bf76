//! The field on integers with products of 52 or 64 bits. R is 2 to that power, and R/8 (1 - 2^-10) < p < R/8.
//!
//! A value x of range `[low, high]` has `low * p <= x <= high * p`, and its word is x modulo R. What lies above those
//! bits is ignored by every product, so it is never cleared. In `[0, 8]` the word's low bits are x itself.
//!
//! The table entry of w is w' = floor(w R/p). Then w' p = w R - s for some 0 < s < p. So w is the high half of w' p
//! plus 1, and s, which is w R modulo p, is the low half of -w' p.
//!
//! On plain integers the one multiplier is the limit. Primes of 49 bits, of 30 bits on SSE2, and software pipelining are no faster.

use super::{Field, Prime, V};
use crate::transform::vector::Integers;

#[derive(Clone, Copy)]
pub struct OnIntegers<I> {
    cpu: I,
    prime: &'static Prime,
    p: u64,
    inverse: u64,
}

impl<I: Integers> OnIntegers<I> {
    #[cfg_attr(optimised, inline(always))]
    fn multiple(self, k: i64) -> I::V {
        self.cpu.splat(self.p.wrapping_mul(k as u64))
    }

    /// From `0 <= x < 2p`, with anything above its low bits, to `x mod p`. If x < p, then x - p wraps to more than x.
    #[cfg_attr(optimised, inline(always))]
    fn least(self, x: I::V) -> I::V {
        let x = self.cpu.and(x, self.cpu.splat(u64::MAX >> (64 - I::BITS)));
        self.cpu.min(x, self.cpu.sub(x, self.multiple(1)))
    }
}

impl<I: Integers> Field for OnIntegers<I> {
    type Cpu = I;
    /// w and w'.
    type Twiddle = [I::V; 2];
    const PRIME_BITS: u32 = I::BITS - 3;
    const DOT_SHIFT: u32 = I::BITS;

    #[cfg_attr(optimised, inline(always))]
    fn new(cpu: I, prime: &'static Prime) -> Self {
        OnIntegers { cpu, prime, p: prime.p, inverse: prime.inverse }
    }

    #[cfg_attr(optimised, inline(always))]
    fn cpu(self) -> I {
        self.cpu
    }

    #[cfg_attr(optimised, inline(always))]
    fn prime(self) -> &'static Prime {
        self.prime
    }

    #[cfg_attr(optimised, inline(always))]
    fn entry(self, w: u64) -> u64 {
        self.prime.fraction(w) >> (64 - I::BITS)
    }

    #[cfg_attr(optimised, inline(always))]
    fn twiddle(self, entries: V<Self>) -> [I::V; 2] {
        [self.cpu.add_high(self.cpu.splat(1), entries, self.multiple(1)), entries]
    }

    /// The s of a product is w times the s of the entry, and gives the new entry as -s/p modulo R.
    #[cfg_attr(optimised, inline(always))]
    fn entries_times(self, entries: V<Self>, w: [I::V; 2]) -> V<Self> {
        let (cpu, zero) = (self.cpu, self.cpu.splat(0));
        let s = self.least(self.raise::<1>(self.mul(cpu.add_low(zero, entries, self.multiple(-1)), w)));
        cpu.add_low(zero, s, cpu.splat(self.inverse.wrapping_neg()))
    }

    /// R/16 < p.
    #[cfg_attr(optimised, inline(always))]
    fn value<const HIGH: i64>(self, integers: V<Self>) -> V<Self> {
        integers
    }

    #[cfg_attr(optimised, inline(always))]
    fn integer(self, x: V<Self>) -> V<Self> {
        self.least(self.reduce::<0>(x))
    }

    #[cfg_attr(optimised, inline(always))]
    fn add(self, x: V<Self>, y: V<Self>) -> V<Self> {
        self.cpu.add(x, y)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, x: V<Self>, y: V<Self>) -> V<Self> {
        self.cpu.sub(x, y)
    }

    #[cfg_attr(optimised, inline(always))]
    fn raise<const K: i64>(self, x: V<Self>) -> V<Self> {
        self.cpu.add(x, self.multiple(K))
    }

    /// With k = floor(8x/R) <= 7, x - k p is not negative, and below R/8 (1 + 7 * 2^-10) < 2p.
    #[cfg_attr(optimised, inline(always))]
    fn reduce<const LOW: i64>(self, x: V<Self>) -> V<Self> {
        let k = self.cpu.shr(x, Self::PRIME_BITS);
        self.cpu.add(x, self.cpu.less_multiple(LOW, k, self.p, &self.prime.falling_multiples))
    }

    /// Shoup's product (Harvey, "Faster arithmetic for number-theoretic transforms", 2014). q = floor(x w'/R) is at most
    /// x w/p, and lacks less than x/R + 1 < 2 of it. So 0 <= x w - q p < 2p, which the low halves give, less p.
    #[cfg_attr(optimised, inline(always))]
    fn mul(self, x: V<Self>, [w, fraction]: [I::V; 2]) -> V<Self> {
        let (cpu, minus_p) = (self.cpu, self.multiple(-1));
        cpu.add_low(cpu.add_low(minus_p, x, w), cpu.add_high(cpu.splat(0), x, fraction), minus_p)
    }

    #[cfg_attr(optimised, inline(always))]
    fn ready(self, x: V<Self>) -> V<Self> {
        self.reduce::<0>(x)
    }

    /// Montgomery's reduction. T = a b + c d is at most 8p² < R p. With m = T/p modulo R, T and m p have the same low
    /// half, so (T - m p)/R is the difference of their high halves, each of which is below p.
    #[cfg_attr(optimised, inline(always))]
    fn dot(self, ab: [V<Self>; 2], cd: [V<Self>; 2]) -> V<Self> {
        let (cpu, zero) = (self.cpu, self.cpu.splat(0));
        let [low, high] = cpu.add_two_products(zero, ab, cd);
        cpu.sub(high, cpu.add_high(zero, cpu.add_low(zero, low, cpu.splat(self.inverse)), self.multiple(1)))
    }
}
