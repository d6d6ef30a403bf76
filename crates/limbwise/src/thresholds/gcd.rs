//! The thresholds of greatest common divisors and modular inverses.

/// Sizes in limbs from which a method is used, and shares in percent.
#[derive(Clone, Debug)]
pub struct Gcd {
    /// A half-gcd recurses on a top part of this length. At least 8.
    pub half: usize,
    /// A gcd by half-gcds. At least 24, and outside tests 97: below that the scratch is on the stack, which leaves an
    /// unoptimised build no room to recurse.
    pub subquadratic: usize,
    /// The same with cofactors.
    pub subquadratic_extended: usize,
    /// The limbs that each half-gcd of a gcd takes, in percent: 25 to 66.
    pub top: usize,
    /// The same with cofactors.
    pub top_extended: usize,
}

/// Measured on AMD EPYC (family 25, model 1).
pub const PORTABLE: Gcd =
    Gcd { half: 96, subquadratic: 766, subquadratic_extended: 439, top: 34, top_extended: 66 };

/// Measured on AMD EPYC (family 25, model 17).
pub const ADX: Gcd =
    Gcd { half: 68, subquadratic: 598, subquadratic_extended: 450, top: 34, top_extended: 66 };

/// Measured on AMD EPYC (family 25, model 17).
pub const IFMA: Gcd =
    Gcd { half: 48, subquadratic: 97, subquadratic_extended: 180, top: 34, top_extended: 58 };

/// An estimate: not measured.
pub const ARM64: Gcd =
    Gcd { half: 70, subquadratic: 500, subquadratic_extended: 450, top: 34, top_extended: 50 };

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Gcd =
    Gcd { half: 8, subquadratic: 24, subquadratic_extended: 24, top: 25, top_extended: 66 };
