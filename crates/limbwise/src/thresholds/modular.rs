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
    /// Low squares from a square and a low product of half the length. At least 2.
    pub low_square: usize,
}

/// An estimate: not measured.
pub const PORTABLE: Modular =
    Modular { digits: 0, limbs_again: 0, barrett: 100, short_base: 8, low_square: 12 };

/// An estimate: not measured.
pub const ADX: Modular =
    Modular { digits: 15, limbs_again: 150, barrett: 110, short_base: 12, low_square: 16 };

/// An estimate: not measured.
pub const IFMA: Modular =
    Modular { digits: 10, limbs_again: 500, barrett: 500, short_base: 50, low_square: 16 };

/// An estimate: not measured.
pub const ARM64: Modular =
    Modular { digits: 0, limbs_again: 0, barrett: 110, short_base: 12, low_square: 16 };

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Modular = Modular { digits: 3, limbs_again: 8, barrett: 14, short_base: 4, low_square: 2 };
