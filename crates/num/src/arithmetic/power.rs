//! Powers, plain and modular.

use crate::{BigInt, BigUint, Sign};
use alloc::vec::Vec;
use core::hint::black_box;
use limbwise::Limb;
use num_integer::Integer;
use num_traits::{Pow, Zero};

#[inline]
pub fn check_modulus(modulus: &BigUint) {
    assert!(!modulus.is_zero(), "attempt to calculate with zero modulus!");
}

/// A power that may be this long first checks that there is memory for it.
const CHECKED_BITS: u64 = 1 << 26;

/// Panics unless the allocator has room for the power of a `base` above 1. Otherwise only the last products would tell.
#[cold]
fn check_memory(base: &BigUint, exponent: u64) {
    // The base is 2^k (1 + f) with f < 1, and log2(1 + f) >= f. This is k + f, with 16 bits after the point.
    let top = base.limb().map_or_else(|| base.top_limb(), |limb| limb << limb.leading_zeros());
    let log = u128::from(base.bits() - 1) << 16 | u128::from(top << 1 >> 48);
    let least_limbs = log.saturating_mul(exponent.into()) >> 22;
    let mut room = Vec::<Limb>::new();
    if room.try_reserve_exact(least_limbs.try_into().unwrap_or(usize::MAX)).is_err() {
        panic!(
            "memory overflow: the power needs at least {} bytes, which cannot be allocated",
            8 * least_limbs
        );
    }
    // The compiler may assume that an allocation which is never used succeeds.
    black_box(room.as_ptr());
}

fn power(base: &BigUint, exponent: &BigUint) -> BigUint {
    if exponent.is_zero() {
        return BigUint::ONE;
    }
    if let Some(0 | 1) = base.small() {
        return base.clone();
    }
    let exponent = exponent.limb().expect("memory overflow");
    let most_bits = base.bits().saturating_mul(exponent);
    match base.small() {
        Some(base) if most_bits <= 128 => return BigUint::from_small(base.pow(exponent as u32)),
        _ if most_bits >= CHECKED_BITS => check_memory(base, exponent),
        _ => {}
    }
    // Factors of two cost one shift at the end.
    match base.trailing_zeros() {
        Some(twos @ 1..) if most_bits > 512 => {
            left_to_right(&(base >> twos), exponent) << (u128::from(twos) * u128::from(exponent))
        }
        _ => left_to_right(base, exponent),
    }
}

/// From the exponent's top bit down, so that all products but the squares are by `base`, which is short.
fn left_to_right(base: &BigUint, exponent: u64) -> BigUint {
    if exponent == 1 {
        return base.clone();
    }
    let mut result = base * base;
    for bit in (0..exponent.ilog2()).rev() {
        if exponent >> bit & 1 == 1 {
            result *= base;
        }
        if bit > 0 {
            result = &result * &result;
        }
    }
    result
}

fn signed_power(base: &BigInt, exponent: &BigUint) -> BigInt {
    BigInt::signed(
        Sign::minus_if(base.sign == Sign::Minus && exponent.is_odd()),
        power(&base.magnitude, exponent),
    )
}

/// `Pow` for an owned and a borrowed `$T`, where `$big` turns the exponent `$e` into a `&BigUint`.
macro_rules! forms {
    ($T:ty, $power:ident, |$e:ident: $E:ty| $big:expr) => {
        impl Pow<$E> for &$T {
            type Output = $T;

            #[inline]
            fn pow(self, $e: $E) -> $T {
                $power(self, $big)
            }
        }

        impl Pow<$E> for $T {
            type Output = $T;

            #[inline]
            fn pow(self, $e: $E) -> $T {
                $power(&self, $big)
            }
        }
    };
    ($T:ty, $power:ident, $($P:ty)*) => {
        forms!($T, $power, |exponent: BigUint| &exponent);
        forms!($T, $power, |exponent: &BigUint| exponent);
        $(
            forms!($T, $power, |exponent: $P| &exponent.into());
            forms!($T, $power, |exponent: &$P| &(*exponent).into());
        )*
    };
}

forms!(BigUint, power, u8 u16 u32 u64 u128 usize);
forms!(BigInt, signed_power, u8 u16 u32 u64 u128 usize);

impl BigUint {
    /// `self` to the power `exponent`, where 0<sup>0</sup> is 1.
    #[inline]
    pub fn pow(&self, exponent: u32) -> BigUint {
        power(self, &exponent.into())
    }

    /// `self` to the power `exponent`, modulo `modulus`. Its time depends on all three, so keep secrets away.
    ///
    /// ```
    /// # use limbwise_num::BigUint;
    /// assert_eq!(BigUint::from(2u32).modpow(&10u32.into(), &1000u32.into()), BigUint::from(24u32));
    /// ```
    ///
    /// # Panics
    /// If `modulus` is zero.
    pub fn modpow(&self, exponent: &BigUint, modulus: &BigUint) -> BigUint {
        check_modulus(modulus);
        // A power that is hardly longer than the modulus is cheapest in its own length.
        if let Some(exponent @ 1..) = exponent.limb() {
            let most_bits = if modulus.small().is_some() { 128 } else { modulus.bits() / 2 * 3 };
            if self.bits().saturating_mul(exponent) <= most_bits {
                return power(self, &exponent.into()) % modulus;
            }
        }
        let m = modulus.limbs();
        BigUint::build(m.len(), |r| limbwise::pow_mod(r, self.limbs(), exponent.limbs(), m))
    }
}

impl BigInt {
    /// `self` to the power `exponent`, where 0<sup>0</sup> is 1.
    #[inline]
    pub fn pow(&self, exponent: u32) -> BigInt {
        signed_power(self, &exponent.into())
    }

    /// `self` to the power `exponent`, modulo `modulus`. The result is zero or has the sign of `modulus`.
    ///
    /// # Panics
    /// If `exponent` is negative, or `modulus` is zero.
    pub fn modpow(&self, exponent: &BigInt, modulus: &BigInt) -> BigInt {
        assert!(exponent.sign != Sign::Minus, "negative exponentiation is not supported!");
        let r = self.magnitude.modpow(&exponent.magnitude, &modulus.magnitude);
        let sign = Sign::minus_if(self.sign == Sign::Minus && exponent.is_odd());
        BigInt::signed(
            modulus.sign,
            if sign == modulus.sign || r.is_zero() { r } else { &modulus.magnitude - r },
        )
    }
}
