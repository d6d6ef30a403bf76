//! Division that rounds toward zero. The other roundings are in `integer`.

use super::{operators::Operation, product::without_low_zeros};
use crate::{
    BigInt, BigUint,
    unsigned::{
        Storage::{Large, Small},
        zeros,
    },
};
use limbwise::Limb;

pub struct Quotient;
pub struct Remainder;

#[cold]
pub fn divide_by_zero() -> ! {
    panic!("attempt to divide by zero")
}

/// The quotient and remainder of small numbers, unless the divisor is zero.
#[inline]
fn small_div_rem(n: &BigUint, d: &BigUint) -> Option<(u128, u128)> {
    let (n, d) = (n.small()?, d.small()?);
    let q = if (n | d) >> 64 == 0 {
        let (n, d) = (n as Limb, d as Limb);
        return Some((n.checked_div(d)?.into(), (n % d).into()));
    } else {
        n.checked_div(d)?
    };
    Some((q, n - q * d))
}

/// What a division has to do where [`small_div_rem`] has given up.
enum Shape<'a> {
    /// The quotient is zero.
    Less,
    /// The dividend is large, and the divisor is this limb.
    ByLimb(&'a [Limb], Limb),
    /// The divisor had `low.len()` low zero limbs, which `d` leaves out. The dividend's limbs there, `low`, go
    /// straight into the remainder, and `n` is the rest.
    Long { low: &'a [Limb], n: &'a [Limb], d: &'a [Limb] },
}

use Shape::{ByLimb, Less, Long};

#[cfg_attr(optimised, inline(always))]
fn shape<'a>(dividend: &'a BigUint, divisor: &'a BigUint) -> Shape<'a> {
    match (&dividend.0, &divisor.0) {
        (_, Small([0, 0])) => divide_by_zero(),
        (Small(_), _) => Less,
        (Large(n), Small([d, 0])) => ByLimb(n, *d),
        _ if dividend < divisor => Less,
        (Large(n), _) => {
            let d = without_low_zeros(divisor.padded());
            let (low, n) = n.split_at(divisor.padded().len() - d.len());
            Long { low, n, d }
        }
    }
}

/// A remainder of `len` limbs above `low`, which `write` fills.
#[cfg_attr(optimised, inline(always))]
fn remainder(low: &[Limb], len: usize, write: impl FnOnce(&mut [Limb])) -> BigUint {
    BigUint::build(low.len() + len, |r| {
        if !low.is_empty() {
            r[..low.len()].copy_from_slice(low);
        }
        write(&mut r[low.len()..]);
    })
}

/// The quotient and remainder of a large number by a limb that is not zero.
#[cfg_attr(optimised, inline(always))]
fn div_rem_limb(n: &[Limb], d: Limb) -> (BigUint, Limb) {
    let shortens = n[n.len() - 1] < d;
    if n.len() == 3 && shortens {
        let mut q = [0; 3];
        let r = limbwise::div_rem_1(&mut q, n, d);
        return (BigUint(Small([q[0], q[1]])), r);
    }
    let mut q = zeros(n.len());
    let r = limbwise::div_rem_1(&mut q, n, d);
    q.truncate(n.len() - usize::from(shortens));
    (BigUint(Large(q)), r)
}

#[inline]
pub fn div_rem(n: &BigUint, d: &BigUint) -> (BigUint, BigUint) {
    match small_div_rem(n, d) {
        Some((q, r)) => (q.into(), r.into()),
        None => large_div_rem(n, d),
    }
}

fn large_div_rem(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    let mut r = BigUint::ZERO;
    let q = match shape(dividend, divisor) {
        Less => return (BigUint::ZERO, dividend.clone()),
        ByLimb(n, d) => {
            let (q, r) = div_rem_limb(n, d);
            return (q, r.into());
        }
        Long { low, n, d } => BigUint::build(n.len() + 1 - d.len(), |q| {
            r = remainder(low, d.len(), |r| limbwise::div_rem(q, r, n, d));
        }),
    };
    (q, r)
}

#[cfg_attr(optimised, inline(always))]
fn quotient(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    match shape(dividend, divisor) {
        Less => BigUint::ZERO,
        ByLimb(_, 1) => dividend.clone(),
        ByLimb(n, d) => div_rem_limb(n, d).0,
        Long { n, d, .. } => BigUint::build(n.len() + 1 - d.len(), |q| limbwise::div(q, n, d)),
    }
}

impl Operation<BigUint> for Quotient {
    #[inline]
    fn small(n: &BigUint, d: &BigUint) -> Option<BigUint> {
        small_div_rem(n, d).map(|(q, _)| q.into())
    }

    fn fresh(n: &BigUint, d: &BigUint) -> BigUint {
        quotient(n, d)
    }

    fn onto_left(n: &mut BigUint, d: &BigUint) {
        match (&mut n.0, d.limb()) {
            (_, Some(1)) => {}
            (Large(limbs), Some(d @ 2..)) => {
                limbwise::div_rem_1_in_place(limbs, d);
                n.trim();
            }
            _ => *n = Quotient::fresh(n, d),
        }
    }
}

impl Operation<BigUint> for Remainder {
    #[inline]
    fn small(n: &BigUint, d: &BigUint) -> Option<BigUint> {
        small_div_rem(n, d).map(|(_, r)| r.into())
    }

    fn fresh(dividend: &BigUint, divisor: &BigUint) -> BigUint {
        match shape(dividend, divisor) {
            Less => dividend.clone(),
            ByLimb(n, d) => limbwise::rem_1(n, d).into(),
            Long { low, n, d } => remainder(low, d.len(), |r| limbwise::rem(r, n, d)),
        }
    }

    fn onto_left(n: &mut BigUint, d: &BigUint) {
        if *n >= *d {
            *n = Remainder::fresh(n, d);
        }
    }
}

impl Operation<BigInt> for Quotient {
    #[inline]
    fn small(n: &BigInt, d: &BigInt) -> Option<BigInt> {
        Quotient::small(&n.magnitude, &d.magnitude).map(|q| BigInt::signed(n.sign * d.sign, q))
    }

    fn fresh(n: &BigInt, d: &BigInt) -> BigInt {
        BigInt::signed(n.sign * d.sign, quotient(&n.magnitude, &d.magnitude))
    }

    fn onto_left(n: &mut BigInt, d: &BigInt) {
        Quotient::onto_left(&mut n.magnitude, &d.magnitude);
        n.set_sign(n.sign * d.sign);
    }
}

impl Operation<BigInt> for Remainder {
    #[inline]
    fn small(n: &BigInt, d: &BigInt) -> Option<BigInt> {
        Remainder::small(&n.magnitude, &d.magnitude).map(|r| BigInt::signed(n.sign, r))
    }

    fn fresh(n: &BigInt, d: &BigInt) -> BigInt {
        BigInt::signed(n.sign, Remainder::fresh(&n.magnitude, &d.magnitude))
    }

    fn onto_left(n: &mut BigInt, d: &BigInt) {
        Remainder::onto_left(&mut n.magnitude, &d.magnitude);
        n.set_sign(n.sign);
    }
}
