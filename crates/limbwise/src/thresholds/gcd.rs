//! The thresholds of greatest common divisors and modular inverses.

/// Sizes in limbs from which a method is used, and shares in percent.
#[derive(Clone, Debug)]
pub struct Gcd {
    /// A gcd with one limb starts with a true remainder of the longer operand.
    pub true_remainder: usize,
    /// A half-gcd recurses on a top part of this length. At least 8.
    pub half: usize,
    /// A gcd by half-gcds. At least 24.
    pub subquadratic: usize,
    /// The same with cofactors. At least 24.
    pub subquadratic_extended: usize,
    /// The limbs that each half-gcd of a gcd takes, in percent: 34 to 66.
    pub top: usize,
    /// The same with cofactors.
    pub top_extended: usize,
}

/// An estimate: not measured.
pub const PORTABLE: Gcd = Gcd {
    true_remainder: 300,
    half: 80,
    subquadratic: 400,
    subquadratic_extended: 300,
    top: 40,
    top_extended: 50,
};

/// Measured on AMD EPYC (family 25, model 17).
pub const ADX: Gcd = Gcd {
    true_remainder: 2001,
    half: 68,
    subquadratic: 598,
    subquadratic_extended: 764,
    top: 34,
    top_extended: 66,
};

/// Measured on AMD EPYC (family 25, model 17).
pub const IFMA: Gcd = Gcd {
    true_remainder: 2001,
    half: 48,
    subquadratic: 90,
    subquadratic_extended: 222,
    top: 34,
    top_extended: 58,
};

/// An estimate: not measured.
pub const ARM64: Gcd = Gcd {
    true_remainder: 300,
    half: 80,
    subquadratic: 400,
    subquadratic_extended: 300,
    top: 40,
    top_extended: 50,
};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Gcd = Gcd {
    true_remainder: 4,
    half: 8,
    subquadratic: 24,
    subquadratic_extended: 24,
    top: 34,
    top_extended: 66,
};
