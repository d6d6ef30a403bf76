//! Reciprocals of one and two limbs. B = 2^64.
//!
//! All come from one floating-point division and one Newton step. That takes about 35 cycles on every current
//! core, where the integer divider takes 19 on some and 90 on others.

use crate::{
    Limb, rarely,
    word::{self, join, split, wide},
};

/// Two limbs of the reciprocal of a normalised `D = (d1, d0)`, rounded down whatever follows `d0`:
///
/// `B⁴/D - 2^29 < B² + (v1, v0) <= B⁴/(D + 1)`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct WideReciprocal {
    /// The high limb.
    pub v1: Limb,
    /// The low limb.
    pub v0: Limb,
}

impl WideReciprocal {
    const ERROR: Limb = 1 << 29;

    /// The top bit of `d1` must be set.
    #[cfg_attr(optimised, inline(always))]
    pub fn new(d1: Limb, d0: Limb) -> WideReciprocal {
        if d1 == Limb::MAX {
            rarely();
            // 1/(1 - x) = 1 + x + O(x²). The general form could fall below B² here.
            return WideReciprocal { v1: 0, v0: !d0 };
        }
        // Let δ = (D + 1)/B², and x its top 53 bits. In units of 2^-52, 1/x exceeds 1/δ by at most 2 and the
        // division errs by at most 1 in any rounding mode, so 1 <= 2^52/δ - y <= 5.
        let x = f64::from_bits((d1 >> 11) + (1021 << 52));
        let y = (1.0 / x).to_bits() - ((1022 << 52) + 4);
        // e is 2^112 (1 - yδ/2^52), less at most 2, so it lies in 2^58..2^63 and its low limb is all of it.
        let (high, low) = split(join((d1, d0)) >> 4);
        let e = (Limb::MAX - 1).wrapping_sub(y.wrapping_mul(high)).wrapping_sub(split(wide(y, low)).0);
        // Newton's step y(1 + e) never overshoots, and falls short by at most (5 * 2^-52)² = 25 * 2^24/B².
        let (v1, v0) = split(join((y << 12, 0)).wrapping_add(wide(y, e) >> 36));
        WideReciprocal { v1, v0 }
    }

    /// `(B³ - 1)/D - B`, which is `v1` unless the error could carry into it.
    #[cfg_attr(optimised, inline(always))]
    fn exact(self, d1: Limb, d0: Limb) -> Limb {
        if self.v0 < Self::ERROR.wrapping_neg() || self.v1 == Limb::MAX {
            return self.v1;
        }
        rarely();
        // The successor is right if (B + next) D is still below B³.
        let next = self.v1 + 1;
        let (_, overflows) = (wide(next, d1) + (wide(next, d0) >> 64)).overflowing_add(join((d1, d0)));
        next - Limb::from(overflows)
    }
}

/// A normalised limb with its reciprocal, for dividing two limbs by one without a division instruction.
///
/// The method is Möller and Granlund's ("Improved division by invariant integers", 2011).
///
/// ```
/// # use limbwise_kernels::Reciprocal2by1;
/// let d = Reciprocal2by1::new(10_000_000_000_000_000_000).unwrap();
/// assert_eq!(d.div_rem(1, 0), (1, 8_446_744_073_709_551_616));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reciprocal2by1 {
    pub(crate) d: Limb,
    pub(crate) v: Limb,
}

impl Reciprocal2by1 {
    /// `None` unless the top bit of `d` is set. Costs about 35 cycles.
    #[inline]
    #[must_use]
    pub fn new(d: Limb) -> Option<Reciprocal2by1> {
        if d >> 63 == 0 {
            return None;
        }
        Some(Reciprocal2by1 { d, v: WideReciprocal::new(d, 0).exact(d, 0) })
    }

    /// The divisor `d`.
    #[inline]
    #[must_use]
    pub fn divisor(self) -> Limb {
        self.d
    }

    /// `floor((B² - 1)/d) - B`, with B = 2<sup>64</sup>.
    #[inline]
    #[must_use]
    pub fn value(self) -> Limb {
        self.v
    }

    /// Quotient and remainder of `u1 * B + u0` by `d`, for two products.
    ///
    /// # Panics
    /// If `u1 >= d`, since the quotient would not fit a limb.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn div_rem(self, u1: Limb, u0: Limb) -> (Limb, Limb) {
        require!(u1 < self.d, "Reciprocal2by1::div_rem: u1 must be below d", "u1" = u1, "d" = self.d);
        word::div_2by1((u1, u0), self.d, self.v)
    }
}

/// Two normalised limbs `D = d1 * B + d0` with their one-limb reciprocal: the steps of schoolbook division.
///
/// B is 2<sup>64</sup>. Limbs are passed and returned most significant first, as in the papers.
///
/// ```
/// # use limbwise_kernels::Reciprocal3by2;
/// let d = Reciprocal3by2::new(1 << 63, 1).unwrap();
/// assert_eq!(d.div_rem(1, 0, 7), (2, (0, 5)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reciprocal3by2 {
    pub(crate) d: (Limb, Limb),
    pub(crate) v: Limb,
}

impl Reciprocal3by2 {
    /// `None` unless the top bit of `d1` is set. Costs about 35 cycles.
    #[inline]
    #[must_use]
    pub fn new(d1: Limb, d0: Limb) -> Option<Reciprocal3by2> {
        if d1 >> 63 == 0 {
            return None;
        }
        Some(Reciprocal3by2 { d: (d1, d0), v: WideReciprocal::new(d1, d0).exact(d1, d0) })
    }

    /// The divisor `(d1, d0)`.
    #[inline]
    #[must_use]
    pub fn divisor(self) -> (Limb, Limb) {
        self.d
    }

    /// `floor((B³ - 1)/D) - B`.
    #[inline]
    #[must_use]
    pub fn value(self) -> Limb {
        self.v
    }

    /// Quotient and remainder of `(u2, u1, u0)` by `D`, for three products.
    ///
    /// # Panics
    /// If `(u2, u1) >= D`, since the quotient would not fit a limb.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn div_rem(self, u2: Limb, u1: Limb, u0: Limb) -> (Limb, (Limb, Limb)) {
        require!(
            join((u2, u1)) < join(self.d),
            "Reciprocal3by2::div_rem: (u2, u1) must be below the divisor"
        );
        word::div_3by2((u2, u1, u0), self.d, self.v)
    }

    /// Möller's estimate of a quotient limb ("Quotient approximation for schoolbook division", 2021).
    ///
    /// If `(u1, u0)` and `D` are the top limbs of a dividend and a divisor whose quotient fits a limb, the
    /// result is that quotient or, rarely, one more. It costs three products.
    ///
    /// # Panics
    /// If `(u1, u0) > D`.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn divappr2(self, u1: Limb, u0: Limb) -> Limb {
        require!(
            join((u1, u0)) <= join(self.d),
            "Reciprocal3by2::divappr2: (u1, u0) must not exceed the divisor"
        );
        word::divappr2((u1, u0), self.d, self.v)
    }
}
