//! The thresholds of greatest common divisors and modular inverses.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Gcd {}

/// An estimate: not measured.
pub const PORTABLE: Gcd = Gcd {};

/// An estimate: not measured.
pub const ADX: Gcd = Gcd {};

/// An estimate: not measured.
pub const IFMA: Gcd = Gcd {};

/// An estimate: not measured.
pub const ARM64: Gcd = Gcd {};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Gcd = Gcd {};
