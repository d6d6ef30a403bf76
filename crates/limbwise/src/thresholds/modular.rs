//! The thresholds of modular arithmetic.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Modular {
    /// Montgomery's products on digits, where the backend has them.
    pub digits: usize,
    /// Products on limbs again, since digits are quadratic at any size.
    pub limbs_again: usize,
    /// Barrett's reduction, by a short and a wrapped product, where digits do not serve.
    pub barrett: usize,
    /// Products by a base of one limb as a row and a short division, for a base that fills that limb.
    pub short_base: usize,
    /// Low squares from a square and a low product of half the length, where lanes do not serve. At least 2.
    pub low_square: usize,
}

/// Measured on AMD EPYC (family 25, model 17).
pub const PORTABLE: Modular =
    Modular { digits: 0, limbs_again: 0, barrett: 65, short_base: 11, low_square: 13 };

/// Measured on AMD EPYC (family 25, model 17).
pub const ADX: Modular =
    Modular { digits: 16, limbs_again: 183, barrett: 92, short_base: 35, low_square: 10 };

/// Measured on AMD EPYC (family 25, model 17).
pub const IFMA: Modular =
    Modular { digits: 9, limbs_again: 411, barrett: 411, short_base: 47, low_square: 10 };

/// An estimate: not measured.
pub const ARM64: Modular =
    Modular { digits: 0, limbs_again: 0, barrett: 110, short_base: 12, low_square: 16 };

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Modular = Modular { digits: 3, limbs_again: 8, barrett: 14, short_base: 4, low_square: 2 };
