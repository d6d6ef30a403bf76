//! Division of digit slices in any base from 2 to 2<sup>31</sup>, for decimal and other non-binary libraries.
//!
//! ```
//! use limbwise::radix::{Radix, div_rem_digits};
//!
//! // 60541 / 432 = 140 remainder 61. Digits are least significant first.
//! let (mut q, mut r) = ([0; 3], [0; 3]);
//! div_rem_digits(&mut q, &mut r, &[1, 4, 5, 0, 6], &[2, 3, 4], Radix::new(10)?)?;
//! assert_eq!((q, r), ([0, 4, 1], [1, 6, 0]));
//! # Ok::<(), limbwise::radix::Error>(())
//! ```

mod base;
mod classical;
mod delayed;

use crate::{Context, Limb, scratch::take};
use base::Base;
use core::fmt;
use limbwise_kernels::require;

/// A digit, which must be below the base.
pub type Digit = u32;

/// A base, and the method that divides in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radix {
    base: Digit,
    method: Method,
}

/// A quadratic method of division. All give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Delayed normalisation, after joining as many digits of a small base as fit 28 bits.
    #[default]
    Fastest,
    /// Pope and Stein's long division with scaling, a digit at a time, carrying in every row.
    Classical,
    /// Huang's delayed normalisation, a digit at a time, carrying only when a sum could overflow.
    Delayed,
}

impl Radix {
    /// The base `base`, with [`Method::Fastest`].
    ///
    /// # Errors
    /// [`Error::Base`] unless `base` is from 2 to 2<sup>31</sup>.
    pub const fn new(base: Digit) -> Result<Radix, Error> {
        match base {
            2..=0x8000_0000 => Ok(Radix { base, method: Method::Fastest }),
            _ => Err(Error::Base(base)),
        }
    }

    /// The same base with another method.
    #[must_use]
    pub const fn with_method(self, method: Method) -> Radix {
        Radix { method, ..self }
    }

    /// The base.
    #[must_use]
    pub const fn base(self) -> Digit {
        self.base
    }
}

/// Why digits could not be divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// This base is not from 2 to 2<sup>31</sup>.
    Base(Digit),
    /// The digit of the dividend at this index is not below the base.
    DividendDigit(usize),
    /// The digit of the divisor at this index is not below the base.
    DivisorDigit(usize),
    /// The divisor is zero.
    ZeroDivisor,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Base(base) => write!(f, "base {base} is not from 2 to 2^31"),
            Error::DividendDigit(index) => write!(f, "digit {index} of the dividend is not below the base"),
            Error::DivisorDigit(index) => write!(f, "digit {index} of the divisor is not below the base"),
            Error::ZeroDivisor => f.write_str("division by zero"),
        }
    }
}

impl core::error::Error for Error {}

/// `q = n / d` and `r = n % d`, on little-endian digits.
///
/// Either input may have leading zeros, and `n` may be shorter than `d`. Spare digits of `q` and `r` are
/// zeroed. The cost is quadratic. With caller's scratch, count each digit as a limb.
///
/// ```
/// use limbwise::radix::{Radix, div_rem_digits};
///
/// // 1,000,001 / 1,000 in base 1,000
/// let (mut q, mut r) = ([0; 2], [0; 2]);
/// div_rem_digits(&mut q, &mut r, &[1, 0, 1], &[0, 1], Radix::new(1000)?)?;
/// assert_eq!((q, r), ([0, 1], [1, 0]));
/// # Ok::<(), limbwise::radix::Error>(())
/// ```
///
/// # Errors
/// If a digit is not below the base, or `d` is zero. Nothing is written then.
///
/// # Panics
/// With dn the length of `d` without its leading zeros: if `q` has fewer than `n.len() + 1 - dn` digits, or
/// `r` fewer than dn.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn div_rem_digits(
    q: &mut [Digit],
    r: &mut [Digit],
    n: &[Digit],
    d: &[Digit],
    radix: Radix,
) -> Result<(), Error> {
    Context::active().div_rem_digits(q, r, n, d, radix)
}

impl Context<'_> {
    /// [`div_rem_digits()`] on this context's backend and scratch.
    #[track_caller]
    pub fn div_rem_digits(
        &mut self,
        q: &mut [Digit],
        r: &mut [Digit],
        n: &[Digit],
        d: &[Digit],
        radix: Radix,
    ) -> Result<(), Error> {
        let (_, space) = self.begin(n.len() + d.len());
        let d = checked_divisor(n, d, radix.base)?;
        require!(
            q.len() + d.len() > n.len() && r.len() >= d.len(),
            "div_rem_digits: q must have n.len() + 1 - dn digits and r dn, where d has dn significant digits",
            "q.len()" = q.len(),
            "r.len()" = r.len(),
            "n.len()" = n.len(),
            "dn" = d.len(),
        );
        // The divisor's digits, and the dividend's or as many, with one more.
        space.lend(d.len() + n.len().max(d.len()) + 1, |scratch| divide([q, r], n, d, radix, scratch));
        Ok(())
    }
}

/// `d` without leading zeros, if the operands are valid.
fn checked_divisor<'d>(n: &[Digit], d: &'d [Digit], base: Digit) -> Result<&'d [Digit], Error> {
    let first_outside = |digits: &[Digit]| digits.iter().position(|&digit| digit >= base);
    if let Some(error) =
        first_outside(n).map(Error::DividendDigit).or_else(|| first_outside(d).map(Error::DivisorDigit))
    {
        return Err(error);
    }
    Ok(&d[..=d.iter().rposition(|&digit| digit != 0).ok_or(Error::ZeroDivisor)?])
}

fn divide([q, r]: [&mut [Digit]; 2], n: &[Digit], d: &[Digit], radix: Radix, mut scratch: &mut [Limb]) {
    // 28 bits leave room for 128 rows between carry passes.
    let group = if radix.method == Method::Fastest { (1u32 << 28).ilog(radix.base).max(1) } else { 1 };
    let (small, base, group) = (Base::new(radix.base), Base::new(radix.base.pow(group)), group as usize);

    // Both methods leave the remainder in the low lanes of the dividend, and the quotient above it.
    let divisor = take(&mut scratch, d.len().div_ceil(group));
    let lanes = take(&mut scratch, n.len().div_ceil(group).max(divisor.len()) + 1);
    small.join(divisor, d, group);
    small.join(lanes, n, group);
    match radix.method {
        Method::Classical => classical::divide(base, lanes, divisor),
        Method::Fastest | Method::Delayed => delayed::divide(base, lanes, divisor),
    }
    let (remainder, quotient) = lanes.split_at(divisor.len());
    small.spread(q, quotient, group);
    small.spread(r, remainder, group);
}
