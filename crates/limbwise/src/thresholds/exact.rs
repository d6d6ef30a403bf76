//! The thresholds of exact division and divisibility.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Exact {}

/// An estimate: not measured.
pub const PORTABLE: Exact = Exact {};

/// An estimate: not measured.
pub const ADX: Exact = Exact {};

/// An estimate: not measured.
pub const IFMA: Exact = Exact {};

/// An estimate: not measured.
pub const ARM64: Exact = Exact {};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Exact = Exact {};
