//! Greatest common divisors, cofactors and modular inverses.

use super::{division::rem_limb, power::check_modulus};
use crate::{BigInt, BigUint, Sign};
use limbwise::Limb;
use num_integer::ExtendedGcd;
use num_traits::{One, Zero};

/// Stein's algorithm, after one division if the lengths are far apart.
fn limb_gcd(a: Limb, b: Limb) -> Limb {
    let (mut a, mut b) = (a.max(b), a.min(b));
    if b != 0 && a >> 8 > b {
        a %= b;
    }
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        // The difference has the same low zeros with either sign, so counting them need not wait for its sign.
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    a << twos
}

pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    match (a.limb(), b.limb()) {
        (Some(a), Some(b)) => limb_gcd(a, b).into(),
        (Some(0), _) => b.clone(),
        (_, Some(0)) => a.clone(),
        (Some(1), _) | (_, Some(1)) => BigUint::ONE,
        (Some(a), _) => limb_gcd(a, rem_limb(b.limbs(), a)).into(),
        (_, Some(b)) => limb_gcd(rem_limb(a.limbs(), b), b).into(),
        _ => {
            let (a, b) = (a.limbs(), b.limbs());
            BigUint::build(a.len().max(b.len()), |g| limbwise::gcd(g, a, b))
        }
    }
}

/// `n / d`, where `d` divides `n` and is not zero.
fn div_exact(n: &BigUint, d: &BigUint) -> BigUint {
    if n.small().is_some() || d.is_one() {
        return n / d;
    }
    let (n, d) = (n.limbs(), d.limbs());
    BigUint::build(n.len() + 1 - d.len(), |q| limbwise::div_exact(q, n, d))
}

pub fn lcm(a: &BigUint, b: &BigUint, gcd: &BigUint) -> BigUint {
    if gcd.is_zero() { BigUint::ZERO } else { div_exact(a.min(b), gcd) * a.max(b) }
}

/// The gcd g, and the x and y of Euclid's algorithm with a x + b y = g. Truncating division runs through the same
/// magnitudes for any signs, so each cofactor just takes on its operand's sign.
pub fn extended(a: &BigInt, b: &BigInt) -> ExtendedGcd<BigInt> {
    if a.is_zero() && b.is_zero() {
        return ExtendedGcd { gcd: BigInt::ZERO, x: BigInt::ONE, y: BigInt::ZERO };
    }
    let (a_limbs, b_limbs) = (a.magnitude.padded(), b.magnitude.padded());
    let (mut x, mut y) = (BigUint::ZERO, BigUint::ZERO);
    let (mut x_sign, mut y_sign) = (a.sign, b.sign);
    let gcd = BigUint::build(a_limbs.len().max(b_limbs.len()), |g| {
        x = BigUint::build(b_limbs.len(), |s| {
            y = BigUint::build(a_limbs.len(), |t| {
                let signs = limbwise::extended_gcd(g, s, Some(t), a_limbs, b_limbs);
                x_sign = x_sign * Sign::minus_if(signs.s_is_negative);
                y_sign = y_sign * Sign::minus_if(signs.t_is_negative);
            });
        });
    });
    ExtendedGcd { gcd: gcd.into(), x: BigInt::signed(x_sign, x), y: BigInt::signed(y_sign, y) }
}

impl BigUint {
    /// The x below `modulus` with `self * x` congruent to 1, or `None` if `self` and `modulus` share a factor.
    ///
    /// ```
    /// # use limbwise_num::BigUint;
    /// let ten = BigUint::from(10u32);
    /// assert_eq!(BigUint::from(7u32).modinv(&ten), Some(BigUint::from(3u32)));
    /// assert_eq!(BigUint::from(4u32).modinv(&ten), None);
    /// ```
    ///
    /// # Panics
    /// If `modulus` is zero.
    pub fn modinv(&self, modulus: &BigUint) -> Option<BigUint> {
        check_modulus(modulus);
        if modulus.is_one() {
            return Some(BigUint::ZERO);
        }
        let reduced = (self >= modulus).then(|| self % modulus);
        let a = reduced.as_ref().unwrap_or(self);
        match (a.limb(), modulus.limb()) {
            (Some(0), _) => return None,
            (Some(1), _) => return Some(BigUint::ONE),
            (Some(a), Some(m)) if a == m - 1 => return Some(a.into()),
            _ => {}
        }
        let (m, mut exists) = (modulus.limbs(), false);
        let inverse = BigUint::build(m.len(), |r| exists = limbwise::inv_mod(r, a.limbs(), m));
        exists.then_some(inverse)
    }
}

impl BigInt {
    /// The x with `self * x` congruent to 1, or `None` if `self` and `modulus` share a factor. It has the sign of
    /// `modulus`, and a smaller magnitude.
    ///
    /// The exception is num-bigint's: for a `modulus` of 1 or -1, x is `modulus` itself if just one of the two
    /// operands is negative.
    ///
    /// # Panics
    /// If `modulus` is zero.
    pub fn modinv(&self, modulus: &BigInt) -> Option<BigInt> {
        let inverse = self.magnitude.modinv(&modulus.magnitude)?;
        let alike = (self.sign == Sign::Minus) == (modulus.sign == Sign::Minus);
        Some(BigInt::signed(modulus.sign, if alike { inverse } else { &modulus.magnitude - inverse }))
    }
}
