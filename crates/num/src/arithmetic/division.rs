//! Division that rounds toward zero. The other roundings are in `integer`.

use super::{near_power, operators::Operation, product::without_low_zeros, sparse};
use crate::{
    BigInt, BigUint,
    loops::{CALLS_ARE_CHEAP, loop_limbs},
    unsigned::{
        Storage::{Large, Small},
        compare, join, split, zeros,
    },
};
use core::cmp::Ordering;
use limbwise::Limb;

pub struct Quotient;
pub struct Remainder;

#[cold]
pub fn divide_by_zero() -> ! {
    panic!("attempt to divide by zero")
}

/// Up to this many limbs, a loop beats the call of a kernel for a division by one.
const LOOP_LIMBS: usize = loop_limbs(0, 20);

/// The quotient and remainder of a small number, unless the divisor is zero.
#[inline]
fn small_div_rem(n: &BigUint, d: &BigUint) -> Option<([Limb; 2], [Limb; 2])> {
    match (&n.0, &d.0) {
        (_, Small([0, 0])) => None,
        (&Small([n, 0]), &Small([d, 0])) => Some(([n / d, 0], [n % d, 0])),
        (&Small(n), &Small(d)) => {
            let (n, d) = (join(n), join(d));
            Some((split(n / d), split(n - n / d * d)))
        }
        (&Small(n), Large(_)) => Some(([0, 0], n)),
        _ => None,
    }
}

/// The quotient of `remainder` B + `limb` by a `d` above `remainder`, which gets the new one.
#[inline]
fn step(remainder: &mut Limb, limb: Limb, d: Limb) -> Limb {
    let n = (*remainder as u128) << 64 | limb as u128;
    let q = (n / d as u128) as Limb;
    *remainder = limb.wrapping_sub(q.wrapping_mul(d));
    q
}

/// Divides `n`, which is not empty, by a limb that is not zero. Returns the remainder.
#[inline]
pub fn div_limb_in_place(n: &mut [Limb], d: Limb) -> Limb {
    let (len, mut r) = (n.len(), 0);
    if len > LOOP_LIMBS {
        return limbwise::div_rem_1_in_place(n, d);
    }
    each!(i in 0..len => n[len - 1 - i] = step(&mut r, n[len - 1 - i], d));
    r
}

/// `n % d`, for a limb that is not zero.
#[inline]
pub fn rem_limb(n: &[Limb], d: Limb) -> Limb {
    if CALLS_ARE_CHEAP {
        return limbwise::rem_1(n, d);
    }
    // That is written in Rust. Division is assembly, and takes a block of limbs below the remainder so far.
    const BLOCK: usize = 128;
    let (mut r, mut len) = (0, n.len());
    while len > LOOP_LIMBS {
        let (mut block, taken) = ([0; BLOCK + 1], len.min(BLOCK));
        len -= taken;
        block[..taken].copy_from_slice(&n[len..len + taken]);
        block[taken] = r;
        r = limbwise::div_rem_1_in_place(&mut block[..taken + 1], d);
    }
    each!(i in 0..len => step(&mut r, n[len - 1 - i], d));
    r
}

/// What a division has to do where [`small_div_rem`] has given up.
enum Shape<'a> {
    /// The quotient is zero.
    Less,
    /// The quotient is one, and the remainder zero.
    Equal,
    /// The divisor is next to a power of two, or to a short multiple of one.
    Near,
    /// The quotient is that of this rest, and far above it a limb at an index.
    Sparse(BigUint, Limb, usize),
    /// The dividend is large, and the divisor is this limb.
    ByLimb(&'a [Limb], Limb),
    /// The divisor had `low.len()` low zero limbs, which `d` leaves out. The dividend's limbs there, `low`, go
    /// straight into the remainder, and `n` is the rest.
    Long { low: &'a [Limb], n: &'a [Limb], d: &'a [Limb] },
}

use Shape::{ByLimb, Equal, Less, Long, Near, Sparse};

#[cfg_attr(optimised, inline(always))]
fn shape<'a>(dividend: &'a BigUint, divisor: &'a BigUint) -> Shape<'a> {
    match (&dividend.0, &divisor.0) {
        (_, Small([0, 0])) => divide_by_zero(),
        (Small(_), _) => Less,
        (Large(n), Small([d, 0])) => ByLimb(n, *d),
        (Large(n), _) => {
            let (n, whole) = (n.as_slice(), divisor.padded());
            match compare(n, whole) {
                Ordering::Less => return Less,
                Ordering::Equal => return Equal,
                Ordering::Greater => {}
            }
            if near_power::is_long(whole, n.len()) {
                if near_power::suits(whole, n.len()) {
                    return Near;
                }
                if let Some((rest, limb, index)) = sparse::peel(n, whole) {
                    return Sparse(rest, limb, index);
                }
            }
            let d = without_low_zeros(whole);
            let (low, n) = n.split_at(whole.len() - d.len());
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
    if let (&[n0, n1, n2], true) = (n, shortens) {
        let mut q = [n0, n1, n2];
        let r = div_limb_in_place(&mut q, d);
        return (BigUint(Small([q[0], q[1]])), r);
    }
    let (mut q, r);
    if d == 1 {
        (q, r) = (n.to_vec(), 0);
    } else if n.len() <= LOOP_LIMBS {
        q = n.to_vec();
        r = div_limb_in_place(&mut q, d);
    } else {
        q = zeros(n.len());
        r = limbwise::div_rem_1(&mut q, n, d);
    }
    q.truncate(n.len() - shortens as usize);
    (BigUint(Large(q)), r)
}

#[inline]
pub fn div_rem(n: &BigUint, d: &BigUint) -> (BigUint, BigUint) {
    match small_div_rem(n, d) {
        Some((q, r)) => (BigUint(Small(q)), BigUint(Small(r))),
        None => large_div_rem(n, d),
    }
}

fn large_div_rem(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    let mut r = BigUint::ZERO;
    let q = match shape(dividend, divisor) {
        Less => return (BigUint::ZERO, dividend.clone()),
        Equal => BigUint::ONE,
        Near => return near_power::div_rem(dividend.padded(), divisor.padded()),
        Sparse(rest, limb, index) => {
            let (mut q, r) = large_div_rem(&rest, divisor);
            q.extend_to(index, limb);
            return (q, r);
        }
        ByLimb(n, d) => {
            let (q, r) = div_rem_limb(n, d);
            return (q, BigUint(Small([r, 0])));
        }
        Long { low, n, d } => BigUint::build(n.len() + 1 - d.len(), |q| {
            r = remainder(low, d.len(), |r| limbwise::div_rem(q, r, n, d));
        }),
    };
    (q, r)
}

#[inline]
fn quotient(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    match shape(dividend, divisor) {
        Less => BigUint::ZERO,
        Equal => BigUint::ONE,
        Near => near_power::div_rem(dividend.padded(), divisor.padded()).0,
        Sparse(rest, limb, index) => {
            let mut q = Quotient::fresh(&rest, divisor);
            q.extend_to(index, limb);
            q
        }
        ByLimb(n, d) => div_rem_limb(n, d).0,
        Long { n, d, .. } => BigUint::build(n.len() + 1 - d.len(), |q| limbwise::div(q, n, d)),
    }
}

impl Operation<BigUint> for Quotient {
    #[inline]
    fn small(n: &BigUint, d: &BigUint) -> Option<BigUint> {
        if let Some((q, _)) = small_div_rem(n, d) { Some(BigUint(Small(q))) } else { None }
    }

    fn fresh(n: &BigUint, d: &BigUint) -> BigUint {
        quotient(n, d)
    }

    fn onto_left(n: &mut BigUint, d: &BigUint) {
        match (&mut n.0, d.limb()) {
            (_, Some(1)) => {}
            (Large(limbs), Some(d @ 2..)) => {
                div_limb_in_place(limbs, d);
                n.trim();
            }
            _ => *n = Quotient::fresh(n, d),
        }
    }
}

impl Operation<BigUint> for Remainder {
    #[inline]
    fn small(n: &BigUint, d: &BigUint) -> Option<BigUint> {
        if let Some((_, r)) = small_div_rem(n, d) { Some(BigUint(Small(r))) } else { None }
    }

    fn fresh(dividend: &BigUint, divisor: &BigUint) -> BigUint {
        match shape(dividend, divisor) {
            Less => dividend.clone(),
            Equal => BigUint::ZERO,
            Near => near_power::div_rem(dividend.padded(), divisor.padded()).1,
            Sparse(rest, ..) => Remainder::fresh(&rest, divisor),
            ByLimb(n, d) => BigUint(Small([rem_limb(n, d), 0])),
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
        match small_div_rem(&n.magnitude, &d.magnitude) {
            Some(([0, 0], _)) => Some(BigInt::ZERO),
            Some((q, _)) => Some(BigInt { sign: n.sign * d.sign, magnitude: BigUint(Small(q)) }),
            None => None,
        }
    }

    fn fresh(n: &BigInt, d: &BigInt) -> BigInt {
        let sign = n.sign * d.sign;
        if let (Large(n), &Small([d @ 1..=Limb::MAX, 0])) = (&n.magnitude.0, &d.magnitude.0) {
            return BigInt { sign, magnitude: div_rem_limb(n, d).0 };
        }
        BigInt::signed(sign, Quotient::fresh(&n.magnitude, &d.magnitude))
    }

    fn onto_left(n: &mut BigInt, d: &BigInt) {
        Quotient::onto_left(&mut n.magnitude, &d.magnitude);
        n.set_sign(n.sign * d.sign);
    }
}

impl Operation<BigInt> for Remainder {
    #[inline]
    fn small(n: &BigInt, d: &BigInt) -> Option<BigInt> {
        match small_div_rem(&n.magnitude, &d.magnitude) {
            Some((_, [0, 0])) => Some(BigInt::ZERO),
            Some((_, r)) => Some(BigInt { sign: n.sign, magnitude: BigUint(Small(r)) }),
            None => None,
        }
    }

    fn fresh(n: &BigInt, d: &BigInt) -> BigInt {
        BigInt::signed(n.sign, Remainder::fresh(&n.magnitude, &d.magnitude))
    }

    fn onto_left(n: &mut BigInt, d: &BigInt) {
        Remainder::onto_left(&mut n.magnitude, &d.magnitude);
        n.set_sign(n.sign);
    }
}
