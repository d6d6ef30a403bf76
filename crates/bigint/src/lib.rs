//! Products and division of `num_bigint::BigUint` and `dashu_int::UBig` on limbwise, for users who cannot wait for
//! those libraries to adopt it. Enable the feature `num-bigint` or `dashu`.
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
//! Each function copies limbs in and out. Where that would cost more than limbwise gains, and where the library has
//! an FFT that limbwise lacks, it calls the library's own operator instead.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

/// The `own_` methods of an adapter, given the library's function for quotient and remainder.
#[cfg(any(feature = "dashu", feature = "num-bigint"))]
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
#[cfg(feature = "num-bigint")]
mod num;

use limbwise::Limb;
use sealed::Work;

/// A natural number of a supported library. This trait is sealed.
pub trait Natural: sealed::Adapter {}

mod sealed {
    use limbwise::Limb;

    /// What is to be computed.
    #[derive(Clone, Copy)]
    pub enum Work {
        Product,
        Division,
    }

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
fn with_limbs<T: Natural, R>(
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
fn division_lengths<T: Natural>(n: &T, d: &T) -> Option<(usize, usize)> {
    let dn = Some(d.limb_count()).filter(|&dn| dn >= SHORTEST)?;
    Some(((n.limb_count() + 1).saturating_sub(dn), dn)).filter(|&lengths| T::gains(Work::Division, lengths))
}

/// `a * b`. Passing the same reference twice makes it a square, which is faster.
#[inline]
#[must_use]
pub fn mul<T: Natural>(a: &T, b: &T) -> T {
    let bn = b.limb_count();
    if bn < SHORTEST || !T::gains(Work::Product, (a.limb_count(), bn)) {
        return a.own_mul(b);
    }
    let is_square = core::ptr::eq(a, b);
    with_limbs(a, b, a.limb_count() + bn, |r, a, b| {
        if is_square {
            limbwise::sqr(r, a)
        } else {
            limbwise::mul(r, a, b)
        }
        T::from_limbs(r)
    })
}

/// `(n / d, n % d)`.
///
/// # Panics
/// If `d` is zero.
#[inline]
#[must_use]
pub fn div_rem<T: Natural>(n: &T, d: &T) -> (T, T) {
    let Some((qn, dn)) = division_lengths(n, d) else { return n.own_div_rem(d) };
    with_limbs(n, d, qn + dn, |results, n, d| {
        let (q, r) = results.split_at_mut(qn);
        limbwise::div_rem(q, r, n, d);
        (T::from_limbs(q), T::from_limbs(r))
    })
}

/// `n / d`, which is faster than [`div_rem`].
///
/// # Panics
/// If `d` is zero.
#[inline]
#[must_use]
pub fn div<T: Natural>(n: &T, d: &T) -> T {
    let Some((qn, _)) = division_lengths(n, d) else { return n.own_div(d) };
    with_limbs(n, d, qn, |q, n, d| {
        limbwise::div(q, n, d);
        T::from_limbs(q)
    })
}

/// `n % d`.
///
/// # Panics
/// If `d` is zero.
#[inline]
#[must_use]
pub fn rem<T: Natural>(n: &T, d: &T) -> T {
    let Some((_, dn)) = division_lengths(n, d) else { return n.own_rem(d) };
    with_limbs(n, d, dn, |r, n, d| {
        limbwise::rem(r, n, d);
        T::from_limbs(r)
    })
}

/// Whether assembly runs. Without it there is little to gain on short operands.
#[cfg(any(feature = "dashu", feature = "num-bigint"))]
fn is_accelerated() -> bool {
    limbwise::Backend::active().name() != "portable"
}
