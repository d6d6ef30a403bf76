//! The thresholds of greatest common divisors and modular inverses.

/// Sizes in limbs from which a method is used.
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
}

/// An estimate: not measured.
pub const PORTABLE: Gcd =
    Gcd { true_remainder: 300, half: 80, subquadratic: 400, subquadratic_extended: 300 };

/// An estimate: not measured.
pub const ADX: Gcd = Gcd { true_remainder: 300, half: 80, subquadratic: 400, subquadratic_extended: 300 };

/// An estimate: not measured.
pub const IFMA: Gcd = Gcd { true_remainder: 300, half: 40, subquadratic: 150, subquadratic_extended: 120 };

/// An estimate: not measured.
pub const ARM64: Gcd = Gcd { true_remainder: 300, half: 80, subquadratic: 400, subquadratic_extended: 300 };

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Gcd = Gcd { true_remainder: 4, half: 8, subquadratic: 24, subquadratic_extended: 24 };
