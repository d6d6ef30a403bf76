//! Products and division of num-bigint's and dashu's integers on limbwise, for users who cannot wait for those
//! libraries to adopt it. Enable a feature for each library that you use:
//!
//! | feature | library | types |
//! | --- | --- | --- |
//! | `num-bigint` | num-bigint 0.5 | `BigUint`, `BigInt` |
//! | `num-bigint-04` | num-bigint 0.4 | `BigUint`, `BigInt` |
//! | `dashu` | dashu-int 0.6 | `UBig`, `IBig` |
//!
//! ```
//! # #[cfg(feature = "num-bigint")] {
//! use num_bigint::BigUint;
//!
//! let (n, d) = (BigUint::from(7u8).pow(3000), BigUint::from(3u8).pow(2000));
//! let (q, r) = limbwise_bigint::div_rem(&n, &d);
//! assert_eq!(limbwise_bigint::mul(&q, &d) + r, n);
//! # }
//! ```
//!
//! Results are those of the types' own operators: a quotient is truncated toward zero, and a remainder has the sign
//! of the dividend.
//!
//! ```
//! # #[cfg(feature = "dashu")] {
//! use dashu_int::IBig;
//!
//! let (q, r) = limbwise_bigint::div_rem(&IBig::from(-7), &IBig::from(2));
//! assert_eq!((q, r), (IBig::from(-3), IBig::from(-1)));
//! # }
//! ```
//!
//! Each function copies limbs in and out. Where that would cost more than limbwise gains, it calls the library's own
//! operator instead.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

/// The `own_` methods of an adapter, given the library's function for quotient and remainder.
#[cfg(any(feature = "dashu", feature = "num-bigint", feature = "num-bigint-04"))]
macro_rules! own_operators {
    ($div_rem:path) => {
        own_operators!(own_mul *, own_div /, own_rem %);

        #[inline]
        fn own_div_rem(&self, other: &Self) -> (Self, Self) {
            $div_rem(self, other)
        }
    };
    ($($name:ident $operator:tt),+) => {$(
        #[inline]
        fn $name(&self, other: &Self) -> Self {
            self $operator other
        }
    )+};
}

#[cfg(feature = "dashu")]
mod dashu;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num;

use limbwise::Limb;
use sealed::Work;

/// An integer of a supported library, with or without a sign. This trait is sealed.
pub trait Operand: sealed::Adapter {}

/// A natural number of a supported library: a `BigUint` or a `UBig`. This trait is sealed.
pub trait Natural: Operand {}

mod sealed {
    use limbwise::Limb;

    /// What is to be computed.
    #[derive(Clone, Copy)]
    pub enum Work {
        Product,
        Division,
    }

    /// The limbs here are those of the magnitude.
    ///
    /// These names are in scope wherever a user writes one of the public bounds, so a new one must not be a name
    /// that other numeric traits have, such as `is_negative`.
    pub trait Adapter: Sized {
        /// Whether `limbs` needs room to copy into.
        const COPIES: bool;

        fn limb_count(&self) -> usize;
        /// Whether limbwise wins, given the lengths of two factors or of a quotient and a divisor.
        fn gains(work: Work, lengths: (usize, usize)) -> bool;
        /// Its limbs, from `room` if it `COPIES`.
        fn limbs<'a>(&'a self, room: &'a mut [Limb]) -> &'a [Limb];
        /// May scramble `limbs`.
        fn from_limbs(limbs: &mut [Limb]) -> Self;

        #[inline]
        fn has_minus_sign(&self) -> bool {
            false
        }

        /// Negates a result of `from_limbs` if `minus` is set, which it never is for a natural number.
        #[inline]
        fn with_minus_sign(self, minus: bool) -> Self {
            debug_assert!(!minus);
            self
        }

        fn own_mul(&self, other: &Self) -> Self;
        fn own_div(&self, other: &Self) -> Self;
        fn own_rem(&self, other: &Self) -> Self;
        fn own_div_rem(&self, other: &Self) -> (Self, Self);
    }
}

/// No library gains on a shorter operand. Its own operator then takes a few cycles, so one comparison must decide.
const SHORTEST: usize = 3;

/// Calls `work` with `len` limbs for its results, and the limbs of `a` and `b`.
#[inline(never)]
fn with_limbs<T: Operand, R>(
    a: &T,
    b: &T,
    len: usize,
    work: impl FnOnce(&mut [Limb], &[Limb], &[Limb]) -> R,
) -> R {
    let [an, bn] = [a, b].map(|x| if T::COPIES { x.limb_count() } else { 0 });
    let (mut stack, mut heap);
    let room = if len + an + bn <= 64 {
        stack = [0; 64];
        &mut stack[..len + an + bn]
    } else {
        heap = alloc::vec![0; len + an + bn];
        &mut heap[..]
    };
    let (results, room) = room.split_at_mut(len);
    let (a_room, b_room) = room.split_at_mut(an);
    work(results, a.limbs(a_room), b.limbs(b_room))
}

/// The lengths of the quotient and the divisor, if limbwise is to divide.
#[inline]
fn division_lengths<T: Operand>(n: &T, d: &T) -> Option<(usize, usize)> {
    let dn = Some(d.limb_count()).filter(|&dn| dn >= SHORTEST)?;
    Some(((n.limb_count() + 1).saturating_sub(dn), dn)).filter(|&lengths| T::gains(Work::Division, lengths))
}

#[inline]
fn signs_differ<T: Operand>(a: &T, b: &T) -> bool {
    a.has_minus_sign() != b.has_minus_sign()
}

/// `a * b`. Passing the same reference twice makes it a square, which is faster.
#[inline]
#[must_use]
pub fn mul<T: Operand>(a: &T, b: &T) -> T {
    let bn = b.limb_count();
    if bn < SHORTEST || !T::gains(Work::Product, (a.limb_count(), bn)) {
        return a.own_mul(b);
    }
    let (is_square, minus) = (core::ptr::eq(a, b), signs_differ(a, b));
    with_limbs(a, b, a.limb_count() + bn, |r, a, b| {
        if is_square {
            limbwise::sqr(r, a)
        } else {
            limbwise::mul(r, a, b)
        }
        T::from_limbs(r).with_minus_sign(minus)
    })
}

/// `(n / d, n % d)`, with the quotient truncated toward zero.
///
/// # Panics
/// If `d` is zero.
#[inline]
#[must_use]
pub fn div_rem<T: Operand>(n: &T, d: &T) -> (T, T) {
    let Some((qn, dn)) = division_lengths(n, d) else { return n.own_div_rem(d) };
    with_limbs(n, d, qn + dn, |results, n_limbs, d_limbs| {
        let (q, r) = results.split_at_mut(qn);
        limbwise::div_rem(q, r, n_limbs, d_limbs);
        let q = T::from_limbs(q).with_minus_sign(signs_differ(n, d));
        (q, T::from_limbs(r).with_minus_sign(n.has_minus_sign()))
    })
}

/// `n / d`, truncated toward zero. This is faster than [`div_rem`].
///
/// # Panics
/// If `d` is zero.
#[inline]
#[must_use]
pub fn div<T: Operand>(n: &T, d: &T) -> T {
    let Some((qn, _)) = division_lengths(n, d) else { return n.own_div(d) };
    with_limbs(n, d, qn, |q, n_limbs, d_limbs| {
        limbwise::div(q, n_limbs, d_limbs);
        T::from_limbs(q).with_minus_sign(signs_differ(n, d))
    })
}

/// `n % d`, which is zero or has the sign of `n`.
///
/// # Panics
/// If `d` is zero.
#[inline]
#[must_use]
pub fn rem<T: Operand>(n: &T, d: &T) -> T {
    let Some((_, dn)) = division_lengths(n, d) else { return n.own_rem(d) };
    with_limbs(n, d, dn, |r, n_limbs, d_limbs| {
        limbwise::rem(r, n_limbs, d_limbs);
        T::from_limbs(r).with_minus_sign(n.has_minus_sign())
    })
}

/// Whether assembly runs. Without it there is little to gain on short operands.
#[cfg(any(feature = "dashu", feature = "num-bigint", feature = "num-bigint-04"))]
fn is_accelerated() -> bool {
    limbwise::Backend::active().name() != "portable"
}
