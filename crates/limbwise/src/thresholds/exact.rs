//! The thresholds of exact division and divisibility.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Exact {
    /// Hensel's quotient on lanes, where the backend has them: for n by n limbs, or as much work in another shape.
    pub lanes: usize,
    /// Hensel's quotient by halves rather than on lanes, by the shorter of quotient and divisor.
    pub halves: usize,
    /// Division from both ends rather than on lanes alone, by the shorter of quotient and divisor.
    pub both_ends: usize,
    /// The same with all but one limb found from the top, where Barrett's division is the fastest.
    pub top_only: usize,
    /// Divisibility from both ends and a full product, rather than from one end and a high product, by the divisor.
    pub full_product: usize,
    /// Remainders by one limb in folds of one limb rather than by a fast divide instruction, by the dividend.
    pub single_folds: usize,
    /// The same in folds of 4 limbs.
    pub narrow_folds: usize,
    /// The same in folds of 16 limbs.
    pub wide_folds: usize,
    /// Divisibility by one limb from that remainder, rather than by Hensel's division.
    pub divides_by_folds: usize,
}

/// Measured on AMD EPYC (family 25, model 1).
pub const PORTABLE: Exact = Exact {
    lanes: 0,
    halves: 0,
    both_ends: 0,
    top_only: 3416,
    full_product: 56,
    single_folds: 3,
    narrow_folds: 30,
    wide_folds: 321,
    divides_by_folds: 38,
};

/// Measured on AMD EPYC (family 25, model 17).
pub const ADX: Exact = Exact {
    lanes: 0,
    halves: 0,
    both_ends: 0,
    top_only: 1646,
    full_product: 56,
    single_folds: 5,
    narrow_folds: 47,
    wide_folds: 601,
    divides_by_folds: 121,
};

/// Measured on AMD EPYC (family 25, model 17).
pub const IFMA: Exact = Exact {
    lanes: 36,
    halves: 1501,
    both_ends: 99,
    top_only: 3857,
    full_product: 302,
    single_folds: 5,
    narrow_folds: 35,
    wide_folds: 601,
    divides_by_folds: 121,
};

/// An estimate: not measured.
pub const ARM64: Exact = Exact {
    lanes: 0,
    halves: 0,
    both_ends: 0,
    top_only: 6000,
    full_product: 100,
    single_folds: 8,
    narrow_folds: 30,
    wide_folds: 200,
    divides_by_folds: 32,
};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Exact = Exact {
    lanes: 9,
    halves: 20,
    both_ends: 14,
    top_only: 60,
    full_product: 12,
    single_folds: 3,
    narrow_folds: 5,
    wide_folds: 20,
    divides_by_folds: 6,
};
