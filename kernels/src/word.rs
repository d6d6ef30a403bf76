//! The steps of long division, generic over the word so that tests can exhaust them at a small size.
//!
//! B is the word's base, and pairs are (high, low). The exact steps are from Möller and Granlund, "Improved
//! division by invariant integers", 2011, and [`divappr2`] from Möller, "Quotient approximation for schoolbook
//! division", 2021.

use crate::rarely;

/// An unsigned word with wrapping arithmetic.
pub trait Word: Copy + Ord {
    /// 0
    const ZERO: Self;
    /// 1
    const ONE: Self;
    /// B - 1
    const MAX: Self;
    /// `self + other` mod B.
    fn plus(self, other: Self) -> Self;
    /// `self - other` mod B.
    fn minus(self, other: Self) -> Self;
    /// `self` if `condition` holds and 0 otherwise, without a branch.
    fn when(self, condition: bool) -> Self;
    /// The full product.
    fn times(self, other: Self) -> (Self, Self);
    /// `a + b` mod B².
    fn add_pairs(a: (Self, Self), b: (Self, Self)) -> (Self, Self);
    /// `a - b` mod B².
    fn subtract_pairs(a: (Self, Self), b: (Self, Self)) -> (Self, Self);
}

/// The number that a pair of limbs stands for.
#[inline]
pub const fn join((high, low): (u64, u64)) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The pair of limbs of a number.
#[inline]
pub const fn split(x: u128) -> (u64, u64) {
    ((x >> 64) as u64, x as u64)
}

/// Where a product of `u128` would be a call to a library. Other narrow targets expand it in place.
const IS_BY_HALVES: bool = cfg!(all(narrow, target_family = "wasm"));

/// The low half of a limb.
const LOW: u64 = 0xffff_ffff;

/// The full product of two limbs.
#[inline]
pub const fn wide(a: u64, b: u64) -> u128 {
    if IS_BY_HALVES { join((high_by_halves(a, b), a.wrapping_mul(b))) } else { a as u128 * b as u128 }
}

/// `a * b + c + d`, which fits a pair of limbs.
#[cfg_attr(optimised, inline(always))]
pub const fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if IS_BY_HALVES {
        return multiply_add_by_halves(a, b, c, d);
    }
    split(a as u128 * b as u128 + c as u128 + d as u128)
}

/// The same from products of 32-bit halves. Each sum is such a product and at most two halves, which fits a limb.
#[cfg_attr(optimised, inline(always))]
pub const fn multiply_add_by_halves(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let lowest = (a & LOW) * (b & LOW) + (c & LOW) + (d & LOW);
    let first = (a >> 32) * (b & LOW) + (c >> 32) + (lowest >> 32);
    let second = (a & LOW) * (b >> 32) + (d >> 32) + (first & LOW);
    ((a >> 32) * (b >> 32) + (first >> 32) + (second >> 32), second << 32 | lowest & LOW)
}

/// The high limb of a product alone, likewise.
///
/// LLVM recognises the usual forms of this, and turns them back into the call. So here the second sum takes all of the
/// first, and may wrap. What it carries is below 2^32, so its high half, less that of the first, still gives that.
#[cfg_attr(optimised, inline(always))]
pub const fn high_by_halves(a: u64, b: u64) -> u64 {
    let first = (a >> 32) * (b & LOW) + (((a & LOW) * (b & LOW)) >> 32);
    let second = first.wrapping_add((a & LOW) * (b >> 32));
    (a >> 32) * (b >> 32) + (first >> 32) + ((second >> 32).wrapping_sub(first >> 32) & LOW)
}

/// The high limb of `(high, low) << bits`, for `bits < 64`.
#[inline]
pub const fn funnel(high: u64, low: u64, bits: u32) -> u64 {
    // A narrow target would call a library to shift a `u128`.
    if cfg!(narrow) {
        return high << (bits % 64) | low >> 1 >> (!bits % 64);
    }
    (join((high, low)) << (bits % 64) >> 64) as u64
}

/// The low limb of `(high, low) >> bits`, likewise.
#[inline]
pub const fn funnel_down(high: u64, low: u64, bits: u32) -> u64 {
    if cfg!(narrow) {
        return low >> (bits % 64) | high << 1 << (!bits % 64);
    }
    (join((high, low)) >> (bits % 64)) as u64
}

/// `a + b + carry`, in the form that compilers turn into one add-with-carry.
#[inline]
pub const fn add_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry as u64);
    (sum, first | second)
}

/// `a - b - borrow`, likewise.
#[inline]
pub const fn sub_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow as u64);
    (difference, first | second)
}

impl Word for u64 {
    const ZERO: u64 = 0;
    const ONE: u64 = 1;
    const MAX: u64 = u64::MAX;

    #[inline]
    fn plus(self, other: u64) -> u64 {
        self.wrapping_add(other)
    }

    #[inline]
    fn minus(self, other: u64) -> u64 {
        self.wrapping_sub(other)
    }

    #[inline]
    fn when(self, condition: bool) -> u64 {
        self & u64::from(condition).wrapping_neg()
    }

    #[inline]
    fn times(self, other: u64) -> (u64, u64) {
        split(wide(self, other))
    }

    #[inline]
    fn add_pairs(a: (u64, u64), b: (u64, u64)) -> (u64, u64) {
        split(join(a).wrapping_add(join(b)))
    }

    #[inline]
    fn subtract_pairs(a: (u64, u64), b: (u64, u64)) -> (u64, u64) {
        split(join(a).wrapping_sub(join(b)))
    }
}

/// Quotient and remainder of `(u1, u0)` by `d`, for `u1 < d`, `d >= B/2` and `v = (B² - 1)/d - B`.
#[inline]
pub fn div_2by1<W: Word>((u1, u0): (W, W), d: W, v: W) -> (W, W) {
    let (q, q0) = W::add_pairs(v.times(u1), (u1.plus(W::ONE), u0));
    let r = u0.minus(q.times(d).1);
    let too_large = r > q0;
    let (q, r) = (q.minus(W::ONE.when(too_large)), r.plus(d.when(too_large)));
    if r >= d {
        rarely();
        return (q.plus(W::ONE), r.minus(d));
    }
    (q, r)
}

/// Quotient and remainder of `(u2, u1, u0)` by `D`, for `(u2, u1) < D`, `D >= B²/2` and `v = (B³ - 1)/D - B`.
#[inline]
pub fn div_3by2<W: Word>((u2, u1, u0): (W, W, W), d: (W, W), v: W) -> (W, (W, W)) {
    let (q1, q0) = W::add_pairs(v.times(u2), (u2, u1));
    let r = W::subtract_pairs((u1.minus(q1.times(d.0).1), u0), d);
    let r = W::subtract_pairs(r, q1.times(d.1));
    let too_large = r.0 >= q0;
    let q = q1.plus(W::ONE.when(!too_large));
    let r = W::add_pairs(r, (d.0.when(too_large), d.1.when(too_large)));
    if r.0 >= d.0 {
        rarely();
        if r >= d {
            return (q.plus(W::ONE), W::subtract_pairs(r, d));
        }
    }
    (q, r)
}

/// A quotient limb that is right or one too large, for `(u1, u0) <= D`, and `D` and `v` as in [`div_3by2`].
#[inline]
pub fn divappr2<W: Word>((u1, u0): (W, W), (d1, d0): (W, W), v: W) -> W {
    let (limit1, limit0) = W::subtract_pairs((d1, d0), (W::ZERO, d1));
    if u1 >= limit1 {
        rarely();
        if (u1, u0) >= (limit1, limit0) {
            return W::MAX;
        }
    }
    let (q, q0) = W::add_pairs(v.times(u1), (u1.plus(W::ONE), u0));
    let r = u0.minus(W::ONE).minus(q.times(d1).1).minus(q.times(d0).0);
    let too_large = r >= q0;
    let q = q.minus(W::ONE.when(too_large));
    if r.plus(d1.plus(W::ONE).when(too_large)) >= d1.minus(W::ONE) {
        rarely();
        return q.plus(W::ONE);
    }
    q
}
