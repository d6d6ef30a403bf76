//! Roots. Square roots are limbwise's; the others come from Newton's iteration with doubling precision (Brent and
//! Zimmermann, "Modern Computer Arithmetic", 2010, section 4.2), on truncated powers.
//!
//! Let the n-th root of a have k bits, and scale it to ρ = a^(1/n) / 2^k in [1/2, 1), so that α = ρ^n is a / 2^(k n).
//! An *estimate of p bits* is a fraction x with |x - ρ| < 4 / 2^p. L is the number of bits of n, and B is 2^64.
//! A step takes x to x + (α - x^n) / (n x^(n-1)). If x = ρ (1 + ε) with n |ε| <= 1/8, an exact step leaves a relative
//! error under 0.6 n ε².

use crate::{
    BigInt, BigUint, Sign,
    unsigned::{compare, low_run, zeros},
};
use core::mem;
use limbwise::{Limb, significant_len};
use num_integer::Roots;

/// The bits of an estimate below the root's point. Only 8 in 2^12 of their values leave the root in doubt.
const GUARD_BITS: u64 = 12;

/// The most bits that [`first_estimate`] gives.
const WORD_BITS: u64 = 56;

/// The `n`-th root of `a`, which has more than one limb and more than `n` >= 3 bits.
fn floor_root(a: &BigUint, n: u32) -> BigUint {
    let k = a.bits().div_ceil(n.into());
    // In units of its last bit, the estimate plus 4 exceeds the root by less than 8. So the floor is `high`, unless a
    // multiple of 2^12 lies between them.
    let above = estimate(a, n, k, k + GUARD_BITS) + 4u32;
    let doubtful = above.low_limb() % (1 << GUARD_BITS) < 8;
    let high = above >> GUARD_BITS;
    if doubtful && high.pow(n) > *a { high - 1u32 } else { high }
}

/// The limbs of an estimate of `p` bits.
fn limbs_for(p: u64) -> usize {
    (p + 2).div_ceil(64) as usize
}

/// An integer within 4 of ρ 2^p. Both kinds of estimate err by under 3 / 2^p, which leaves room for cutting them.
fn estimate(a: &BigUint, n: u32, k: u64, p: u64) -> BigUint {
    let scale = k * u64::from(n);
    let rough = Float { exponent: a.bits() as i64 - scale as i64, mantissa: a.top_limb() };
    if p <= WORD_BITS {
        return (first_estimate(rough, n, p) >> (64 - p)).into();
    }
    let len = limbs_for(p);
    let mut memory = zeros(len + (len + 4) + scratch(len));
    let (x, rest) = memory.split_at_mut(len);
    // A step reads the top len + 2 limbs of α. The shift leaves the lowest of one more incomplete.
    let (below, top) = a.limbs().split_at(a.limbs().len().saturating_sub(len + 3));
    let (alpha, rest) = rest.split_at_mut(top.len() + 1);
    alpha[top.len()] = limbwise::shl(&mut alpha[..top.len()], top, (scale.wrapping_neg() % 64) as u32);
    let alpha = Scaled { limbs: alpha, exponent: below.len() as i64 - scale.div_ceil(64) as i64 };
    refine(x, p, (rough, alpha), n, rest);
    BigUint::from_limbs(x) >> (64 * len as u64 - p)
}

/// Writes an estimate of `p` bits over the zeros at the top of `x`, given α in one limb and in full.
///
/// From an estimate of h bits, |ε| < 2^(3 - h). With 2h >= p + L + 6 and p > L + 6, n |ε| is under 1/8, and an exact
/// step errs by under 2^(L + 6 - 2h) <= 1 / 2^p. [`step`] adds under 5 / B^len <= 1.25 / 2^p.
fn refine(x: &mut [Limb], p: u64, alpha: (Float, Scaled), n: u32, scratch: &mut [Limb]) {
    let end = x.len();
    if p <= WORD_BITS {
        return x[end - 1] = first_estimate(alpha.0, n, p);
    }
    let h = (p + u64::from(n.ilog2()) + 7).div_ceil(2);
    refine(x, h, alpha, n, scratch);
    step(&mut x[end - limbs_for(p)..], limbs_for(h), alpha.1, n, scratch);
}

/// The limbs of scratch for a [`step`] on `len` limbs.
fn scratch(len: usize) -> usize {
    3 * (2 * len + 4) + 2 * (len + 2)
}

/// One step on the fraction `x`, of which only the top `known` limbs are not zero. It errs by under 5 units of the
/// last limb, B^-len, where w is the computed x^(n-1):
///
/// 1. w is short by a relative 2n B^-len at most. As α / w < 1.2, that moves the step by under 2.4 units.
/// 2. α and x w are cut at a limb worth at most w B^-len, so their difference D errs by under 1/n <= 1/3 units.
/// 3. The divisor keeps one limb more than D has, which costs under 1/n units too. Rounding the quotient costs one.
fn step(x: &mut [Limb], known: usize, alpha: Scaled, n: u32, scratch: &mut [Limb]) {
    let len = x.len();
    let (buffers, rest) = scratch.split_at_mut(2 * (2 * len + 4));
    let (wide, rest) = rest.split_at_mut(2 * len + 4);
    let (target, reached) = rest[..2 * (len + 2)].split_at_mut(len + 2);

    let old = Scaled { limbs: &x[len - known..], exponent: -(known as i64) };
    let w = truncated_power(old, n - 1, len + 1, buffers);
    let product = &mut wide[..w.limbs.len() + known];
    limbwise::mul(product, w.limbs, old.limbs);
    let cut = w.exponent + w.limbs.len() as i64 - 1 - len as i64;
    alpha.copy_from(cut, target);
    Scaled { limbs: product, exponent: w.exponent + old.exponent }.copy_from(cut, reached);

    let too_low = compare(target, reached).is_gt();
    let (difference, spare) = if too_low { (target, reached) } else { (reached, target) };
    limbwise::sub_in_place(difference, spare);
    let d_len = significant_len(difference);
    if d_len == 0 {
        return;
    }
    // In units the step is D B^(t-1) / (n W), where W is the top t limbs of w.
    let t = w.limbs.len().min(d_len + 1);
    spare[t] = limbwise::mul_1(&mut spare[..t], &w.limbs[w.limbs.len() - t..], n.into());
    let (dividend, divisor) = (&mut wide[..t - 1 + d_len], &spare[..significant_len(&spare[..=t])]);
    dividend[..t - 1].fill(0);
    dividend[t - 1..].copy_from_slice(&difference[..d_len]);
    let change = &mut difference[..dividend.len() + 1 - divisor.len()];
    limbwise::div(change, dividend, divisor);

    let change = &change[..significant_len(change)];
    if !too_low {
        limbwise::sub_in_place(x, change);
    } else if limbwise::add_in_place(x, change) != 0 {
        // ρ is below 1, so this is nearer, or within a unit.
        x.fill(Limb::MAX);
    }
}

/// The number `limbs` B^`exponent`.
#[derive(Clone, Copy)]
struct Scaled<'a> {
    limbs: &'a [Limb],
    exponent: i64,
}

impl Scaled<'_> {
    /// Fills `out` with the limbs of weight B^`lowest` and up.
    fn copy_from(self, lowest: i64, out: &mut [Limb]) {
        for (out, index) in out.iter_mut().zip(lowest - self.exponent..) {
            *out =
                usize::try_from(index).ok().and_then(|index| self.limbs.get(index)).map_or(0, |&limb| limb);
        }
    }
}

/// `x` to the power `exponent` >= 2, cut to its top `len` limbs after each product. Each half of `buffers` must hold
/// twice that many.
///
/// A cut loses a relative B^(1 - len) at most, and each later squaring doubles that loss. At most two cuts share each
/// factor, a power of two up to `exponent` / 2, so the factors add up to less than twice `exponent`.
fn truncated_power<'a>(x: Scaled, exponent: u32, len: usize, buffers: &'a mut [Limb]) -> Scaled<'a> {
    let (mut power, mut next) = buffers.split_at_mut(buffers.len() / 2);
    let (mut kept, mut scale) = (0..x.limbs.len(), x.exponent);
    power[kept.clone()].copy_from_slice(x.limbs);
    for bit in (0..exponent.ilog2()).rev() {
        for squaring in [true, false].into_iter().take(1 + (exponent >> bit & 1) as usize) {
            let product = &mut next[..kept.len() + if squaring { kept.len() } else { x.limbs.len() }];
            if squaring {
                limbwise::sqr(product, &power[kept]);
            } else {
                limbwise::mul(product, &power[kept], x.limbs);
            }
            let end = significant_len(product);
            kept = end.saturating_sub(len)..end;
            scale += kept.start as i64 + if squaring { scale } else { x.exponent };
            mem::swap(&mut power, &mut next);
        }
    }
    Scaled { limbs: &power[kept], exponent: scale }
}

/// An estimate of `p` <= 56 bits in one limb, which errs by under 2 / 2^p.
///
/// Bisection finds L + 7 bits, so that |ε| <= 2^-c / n for c = 6. Then each step doubles c. Powers in one limb are
/// short by a relative 2n / 2^63 at most, and with the other roundings they move x by under 2^-60.
fn first_estimate(alpha: Float, n: u32, p: u64) -> Limb {
    let n_bits = u64::from(n.ilog2()) + 1;
    let fraction = |mantissa| Float { exponent: 0, mantissa };
    let mut x = 1 << 63;
    for bit in (64 - p.min(n_bits + 7)..63).rev() {
        x |= Limb::from(fraction(x | 1 << bit).pow(n) <= alpha) << bit;
    }
    let mut c = 6;
    while c + n_bits - 1 < p {
        // α / w is between 0.4 and 1.2, so the shift is from 0 to 3.
        let w = fraction(x).pow(n - 1);
        let ratio = ((u128::from(alpha.mantissa) << 63) / u128::from(w.mantissa))
            << (alpha.exponent - w.exponent + 2)
            >> 1;
        x = x.saturating_add_signed((ratio as Limb).wrapping_sub(x) as i64 / i64::from(n)).max(1 << 63);
        c *= 2;
    }
    x
}

/// The number `mantissa` 2^(`exponent` - 64), where the mantissa's top bit is set. Products round down.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Float {
    exponent: i64,
    mantissa: Limb,
}

impl Float {
    fn times(self, other: Float) -> Float {
        let product = u128::from(self.mantissa) * u128::from(other.mantissa);
        let short = product >> 127 == 0;
        let mantissa = if short { product >> 63 } else { product >> 64 } as Limb;
        Float { exponent: self.exponent + other.exponent - i64::from(short), mantissa }
    }

    fn pow(self, n: u32) -> Float {
        (0..n.ilog2()).rev().fold(self, |power, bit| {
            let square = power.times(power);
            if n >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }
}

/// Whether `a` of 4 limbs or more is 4^h + t with t < 2^h, so that its square root is 2^h.
fn is_just_above_power_of_four(a: &[Limb]) -> bool {
    // h is at least 32 times the limbs below the top one.
    let (top, below) = (a[a.len() - 1], &a[(a.len() - 1) / 2..a.len() - 1]);
    top.is_power_of_two() && top.ilog2() % 2 == 0 && low_run(below, 0) == below.len()
}

impl BigUint {
    /// The square root, rounded down.
    pub fn sqrt(&self) -> BigUint {
        if let Some(a) = self.limb() {
            if !crate::loops::CALLS_ARE_CHEAP {
                return BigUint::from_small(Roots::sqrt(&a) as u128);
            }
            let mut root = [0];
            limbwise::sqrt(&mut root, &[a]);
            return root[0].into();
        }
        let a = self.limbs();
        if a.len() >= 32 && is_just_above_power_of_four(a) {
            return BigUint::ONE << (self.bits() / 2);
        }
        BigUint::build(a.len().div_ceil(2), |s| limbwise::sqrt(s, a))
    }

    /// The cube root, rounded down.
    #[inline]
    pub fn cbrt(&self) -> BigUint {
        self.limb().map_or_else(|| self.nth_root(3), |a| a.cbrt().into())
    }

    /// The `n`-th root, rounded down.
    ///
    /// ```
    /// # use limbwise_num::BigUint;
    /// let power = BigUint::from(10u32).pow(100);
    /// assert_eq!(power.nth_root(25), BigUint::from(10_000u32));
    /// assert_eq!((power - 1u32).nth_root(25), BigUint::from(9_999u32));
    /// ```
    ///
    /// # Panics
    /// If `n` is zero.
    pub fn nth_root(&self, n: u32) -> BigUint {
        match (n, self.limb()) {
            (0, _) => panic!("root degree n must be at least 1"),
            (1, _) => self.clone(),
            (2, _) => self.sqrt(),
            (_, Some(a)) => a.nth_root(n).into(),
            _ if self.bits() <= n.into() => BigUint::ONE,
            _ => floor_root(self, n),
        }
    }
}

impl BigInt {
    /// The square root, rounded down.
    ///
    /// # Panics
    /// If the number is negative.
    pub fn sqrt(&self) -> BigInt {
        assert!(self.sign != Sign::Minus, "square root is imaginary");
        BigInt { sign: self.sign, magnitude: self.magnitude.sqrt() }
    }

    /// The cube root, rounded toward zero.
    #[inline]
    pub fn cbrt(&self) -> BigInt {
        BigInt { sign: self.sign, magnitude: self.magnitude.cbrt() }
    }

    /// The `n`-th root, rounded toward zero.
    ///
    /// # Panics
    /// If `n` is zero, or `n` is even and the number is negative.
    pub fn nth_root(&self, n: u32) -> BigInt {
        assert!(self.sign != Sign::Minus || n % 2 == 1, "root of degree {n} is imaginary");
        BigInt { sign: self.sign, magnitude: self.magnitude.nth_root(n) }
    }
}

macro_rules! roots {
    ($($T:ident)*) => {$(
        impl Roots for $T {
            #[inline]
            fn nth_root(&self, n: u32) -> $T {
                $T::nth_root(self, n)
            }

            #[inline]
            fn sqrt(&self) -> $T {
                $T::sqrt(self)
            }

            #[inline]
            fn cbrt(&self) -> $T {
                $T::cbrt(self)
            }
        }
    )*};
}

roots!(BigUint BigInt);
