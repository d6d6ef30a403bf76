//! Reciprocals of one and two limbs. B = 2^64.
//!
//! All come from a table and two Newton steps, in integers, after Möller and Granlund ("Improved division by
//! invariant integers", 2011). That takes about 35 cycles on every current core, where the integer divider takes 19
//! on some and 90 on others, and it leaves the caller's floating-point state alone.

use crate::{
    Limb, rarely,
    word::{self, join, split, wide},
};

/// The coefficients of a parabola for each value m = 256 to 511 of a divisor's top nine bits.
///
/// Let t in [0, 1) be the fraction that the other bits make, K = 2m + 1 and u = (1 - 2t)/K. Then m + t = K (1 - u)/2,
/// so `2^41 (1 + u + u²)/K` is `2^40/(m + t)` times exactly 1 - u³. In powers of t it is `c0 - c1 t + c2 t²`.
static SEEDS: [[u32; 3]; 256] = {
    let (mut seeds, mut i) = ([[0; 3]; 256], 0);
    while i < 256 {
        let k = 2 * (256 + i as u64) + 1;
        let cube = k * k * k;
        seeds[i] = [
            (((k * k + k + 1) << 41) / cube) as u32,
            (((k + 2) << 42) / cube) as u32,
            ((1 << 43) / cube) as u32,
        ];
        i += 1;
    }
    seeds
};

/// `2^127/d1` times 1 - e, where |e| < 1.4 * 2^-27, for a normalised `d1`.
///
/// | source of e | at most |
/// | --- | --- |
/// | the parabola: u³, where u is within 1/513 of 0 | 2^-27 |
/// | three coefficients rounded down, against a value of 2^31 or more | 2 * 2^-31 |
/// | t cut to 32 bits, and t² to 16 | 4 * 2^-32 |
#[inline]
const fn seed(d1: Limb) -> Limb {
    let [c0, c1, c2] = SEEDS[(d1 >> 55) as u8 as usize];
    let (c0, c1, c2) = (c0 as Limb, c1 as Limb, c2 as Limb);
    let t = d1 >> 23 & 0xffff_ffff;
    (c0 << 32).wrapping_sub(c1 * t).wrapping_add(c2 * ((t * t) >> 32))
}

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
    #[inline]
    pub const fn new(d1: Limb, d0: Limb) -> WideReciprocal {
        if d1 == Limb::MAX {
            rarely();
            // 1/(1 - x) = 1 + x + O(x²). The general form could fall below B² here.
            return WideReciprocal { v1: 0, v0: !d0 };
        }
        // Let δ = (D + 1)/B², in (1/2, 1). Newton's step turns z = (1 - e)/δ into z (2 - zδ) = (1 - e²)/δ, which is
        // never too large, whatever the sign of e.
        //
        // First step, with z scaled by 2^63. The high limb of z d1 lacks less than 2 of zδ, so the factor is 2^64 - zδ
        // less 1 to 3. Hence y = 2^62 (1 - ε)/δ, where ε is above 2^-64, and below e² + 2^-60 < 2^-53.
        let z = seed(d1);
        let y = split(wide(z, (Limb::MAX - 2).wrapping_sub(split(wide(z, d1)).0))).0;
        // Second step. 2^116 ε = 2^116 - y δ 2^54 lies between 2^52 and 2^63, so its low limb is all of it. Cutting D
        // and the product makes y δ 2^54 lack less than 2, so `error` is 2^116 ε less at most 2.
        let (high, low) = split(join((d1, d0)) >> 10);
        let error = (Limb::MAX - 1).wrapping_sub(y.wrapping_mul(high)).wrapping_sub(split(wide(y, low)).0);
        // 2^66 y (1 + ε) falls short of B²/δ < 2^129 by ε² of that, under 2^23. What `error` lacks costs 2^14 more,
        // and B⁴/D exceeds B²/δ by at most 4.
        let (v1, v0) = split(join((y << 2, 0)).wrapping_add(wide(y, error) >> 50));
        WideReciprocal { v1, v0 }
    }

    /// `(B³ - 1)/D - B`, which is `v1` unless the error could carry into it.
    #[inline]
    const fn exact(self, d1: Limb, d0: Limb) -> Limb {
        if self.v0 < Self::ERROR.wrapping_neg() || self.v1 == Limb::MAX {
            return self.v1;
        }
        rarely();
        // The successor is right if (B + next) D is still below B³.
        let next = self.v1 + 1;
        let (_, overflows) = (wide(next, d1) + (wide(next, d0) >> 64)).overflowing_add(join((d1, d0)));
        next - overflows as Limb
    }
}

/// What a divisor that is used often keeps of its top limbs, once normalised.
#[derive(Clone, Copy)]
pub enum Reciprocals {
    /// For a divisor of one limb.
    OneLimb(Reciprocal2by1),
    /// For any other.
    Longer(WideReciprocal),
}

impl Reciprocals {
    /// That of one limb.
    #[inline]
    pub fn one_limb(&self) -> Option<Reciprocal2by1> {
        if let Reciprocals::OneLimb(v) = *self { Some(v) } else { None }
    }

    /// That of two.
    #[inline]
    pub fn wide(&self) -> Option<&WideReciprocal> {
        if let Reciprocals::Longer(v) = self { Some(v) } else { None }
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
    pub const fn new(d: Limb) -> Option<Reciprocal2by1> {
        if d >> 63 == 0 {
            return None;
        }
        Some(Reciprocal2by1 { d, v: WideReciprocal::new(d, 0).exact(d, 0) })
    }

    /// The divisor `d`.
    #[inline]
    #[must_use]
    pub const fn divisor(self) -> Limb {
        self.d
    }

    /// `floor((B² - 1)/d) - B`, with B = 2<sup>64</sup>.
    #[inline]
    #[must_use]
    pub const fn value(self) -> Limb {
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
    pub const fn new(d1: Limb, d0: Limb) -> Option<Reciprocal3by2> {
        if d1 >> 63 == 0 {
            return None;
        }
        Some(Reciprocal3by2 { d: (d1, d0), v: WideReciprocal::new(d1, d0).exact(d1, d0) })
    }

    /// The divisor `(d1, d0)`.
    #[inline]
    #[must_use]
    pub const fn divisor(self) -> (Limb, Limb) {
        self.d
    }

    /// `floor((B³ - 1)/D) - B`.
    #[inline]
    #[must_use]
    pub const fn value(self) -> Limb {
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
