//! The field on doubles, rounded to nearest, with fused multiply-adds (van der Hoeven, Lecerf and Quintin, "Modular
//! SIMD arithmetic in Mathemagix", 2016).
//!
//! Doubles have signs, so only the width of a range matters: a value x of range `[low, high]` is an integer with
//! |x| <= (high - low) 2^48. Sums and differences keep that rule, and are exact, since no range is wider than 8 and so
//! |x| <= 2^51. Raising does nothing.
//!
//! Write u = 2^-53 for the relative error of one rounding, and ρ for 1/p rounded. Two facts serve below.
//!
//! 1. *Nearest quotient.* If |y ρ| < 2^51, then y ρ + 3 * 2^51 lies between 2^52 and 2^53, where the doubles are the
//!    integers. So one fused operation and one exact subtraction give an integer q with |q - y ρ| <= 1/2.
//! 2. *Reduced values.* For |x| <= 2^51 that q is within 1/2 + 5u of x/p. So r = x - q p, an integer that one fused
//!    operation gives exactly, has |r| <= p/2 + 1 <= 2^48. Table entries are reduced too.

use super::{Field, Prime, V};
use crate::transform::vector::Doubles;

/// 3 * 2^51.
const ROUNDER: u64 = 0x4338_0000_0000_0000;
/// 2^52. The low bits of a double from there to 2^53 are its excess over that.
const INTEGERS: u64 = 0x4330_0000_0000_0000;

#[derive(Clone, Copy)]
pub struct OnDoubles<D: Doubles> {
    cpu: D,
    prime: &'static Prime,
    p: D::V,
    rho: D::V,
}

impl<D: Doubles> OnDoubles<D> {
    #[cfg_attr(optimised, inline(always))]
    fn quotient(self, y: D::V) -> D::V {
        let rounder = self.cpu.splat(ROUNDER);
        self.cpu.fsub(self.cpu.mul_add(y, self.rho, rounder), rounder)
    }
}

impl<D: Doubles> Field for OnDoubles<D> {
    type Cpu = D;
    type Twiddle = D::V;
    const PRIME_BITS: u32 = 49;
    const DOT_SHIFT: u32 = 0;

    #[cfg_attr(optimised, inline(always))]
    fn new(cpu: D, prime: &'static Prime) -> Self {
        let p = prime.p as i64 as f64;
        OnDoubles { cpu, prime, p: cpu.splat(p.to_bits()), rho: cpu.splat((1.0 / p).to_bits()) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn cpu(self) -> D {
        self.cpu
    }

    #[cfg_attr(optimised, inline(always))]
    fn prime(self) -> &'static Prime {
        self.prime
    }

    #[cfg_attr(optimised, inline(always))]
    fn entry(self, w: u64) -> u64 {
        let p = self.prime.p;
        ((if w > p / 2 { w.wrapping_sub(p) } else { w }) as i64 as f64).to_bits()
    }

    #[cfg_attr(optimised, inline(always))]
    fn twiddle(self, entries: V<Self>) -> D::V {
        entries
    }

    #[cfg_attr(optimised, inline(always))]
    fn entries_times(self, entries: V<Self>, w: D::V) -> V<Self> {
        self.reduce::<0>(self.mul(entries, w))
    }

    #[cfg_attr(optimised, inline(always))]
    fn value<const HIGH: i64>(self, integers: V<Self>) -> V<Self> {
        let offset = self.cpu.splat(INTEGERS);
        self.cpu.fsub(self.cpu.or(integers, offset), offset)
    }

    /// A reduced value is above -p and below p.
    #[cfg_attr(optimised, inline(always))]
    fn integer(self, x: V<Self>) -> V<Self> {
        let (cpu, r) = (self.cpu, self.reduce::<0>(x));
        let least = cpu.fadd(r, cpu.and(cpu.is_negative(r), self.p));
        cpu.and(cpu.fadd(least, cpu.splat(INTEGERS)), cpu.splat((1 << 52) - 1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn add(self, x: V<Self>, y: V<Self>) -> V<Self> {
        self.cpu.fadd(x, y)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, x: V<Self>, y: V<Self>) -> V<Self> {
        self.cpu.fsub(x, y)
    }

    #[cfg_attr(optimised, inline(always))]
    fn raise<const K: i64>(self, x: V<Self>) -> V<Self> {
        x
    }

    #[cfg_attr(optimised, inline(always))]
    fn reduce<const LOW: i64>(self, x: V<Self>) -> V<Self> {
        self.cpu.sub_mul(x, self.quotient(x), self.p)
    }

    /// For |x| <= 2^51 and a reduced w, |x w| <= 2^99, and |x w/p| < 1.001 * 2^50 since p > 2^49 (1 - 2^-10).
    ///
    /// 1. h is x w rounded, and e = h - x w is an integer of at most 2^46, which a fused operation gives exactly.
    /// 2. h ρ is x w/p with two relative errors of u, so within 0.251 of it. Its nearest integer q is within 0.751.
    /// 3. So r = x w - q p has |r| <= 0.751 p < 2^49. Then h - q p = r + e is an integer below 2^50, and exact as well.
    #[cfg_attr(optimised, inline(always))]
    fn mul(self, x: V<Self>, w: D::V) -> V<Self> {
        let (cpu, h) = (self.cpu, self.cpu.fmul(x, w));
        cpu.fsub(cpu.sub_mul(h, self.quotient(h), self.p), cpu.sub_mul(h, x, w))
    }

    #[cfg_attr(optimised, inline(always))]
    fn ready(self, x: V<Self>) -> V<Self> {
        x
    }

    /// `b` and `d` are reduced, so they serve as twiddles.
    #[cfg_attr(optimised, inline(always))]
    fn dot(self, [a, b]: [V<Self>; 2], [c, d]: [V<Self>; 2]) -> V<Self> {
        self.reduce::<-1>(self.add(self.mul(a, b), self.mul(c, d)))
    }
}
