//! The thresholds of modular arithmetic.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Modular {}

/// An estimate: not measured.
pub const PORTABLE: Modular = Modular {};

/// An estimate: not measured.
pub const ADX: Modular = Modular {};

/// An estimate: not measured.
pub const IFMA: Modular = Modular {};

/// An estimate: not measured.
pub const ARM64: Modular = Modular {};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Modular = Modular {};
