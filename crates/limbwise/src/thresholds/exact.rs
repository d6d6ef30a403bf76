//! The thresholds of exact division and divisibility.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Exact {
    /// Hensel's quotient on lanes, where the backend has them: for n by n limbs, or as much work in another shape.
    pub lanes: usize,
    /// Hensel's quotient by halves rather than on lanes, by the shorter of quotient and divisor.
    pub recursive: usize,
    /// Division from both ends, by the shorter of quotient and divisor.
    pub both_ends: usize,
    /// The same with all but one limb found from the top, where Barrett's division is the fastest.
    pub top_only: usize,
    /// Remainders by one limb in folds of 4 limbs, by the dividend. At most 17.
    pub narrow_folds: usize,
    /// The same in folds of 16 limbs.
    pub wide_folds: usize,
    /// Divisibility by one limb from that remainder, rather than by Hensel's division.
    pub divides_by_folds: usize,
}

/// An estimate: not measured.
pub const PORTABLE: Exact = Exact {
    lanes: 0,
    recursive: 0,
    both_ends: 24,
    top_only: 6000,
    narrow_folds: 14,
    wide_folds: 200,
    divides_by_folds: 32,
};

/// An estimate: not measured.
pub const ADX: Exact = Exact {
    lanes: 0,
    recursive: 0,
    both_ends: 16,
    top_only: 6000,
    narrow_folds: 14,
    wide_folds: 200,
    divides_by_folds: 32,
};

/// An estimate: not measured.
pub const IFMA: Exact = Exact {
    lanes: 16,
    recursive: 600,
    both_ends: 100,
    top_only: 6000,
    narrow_folds: 14,
    wide_folds: 200,
    divides_by_folds: 32,
};

/// An estimate: not measured.
pub const ARM64: Exact = Exact {
    lanes: 0,
    recursive: 0,
    both_ends: 16,
    top_only: 6000,
    narrow_folds: 14,
    wide_folds: 200,
    divides_by_folds: 32,
};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Exact = Exact {
    lanes: 10,
    recursive: 20,
    both_ends: 14,
    top_only: 60,
    narrow_folds: 3,
    wide_folds: 20,
    divides_by_folds: 6,
};
