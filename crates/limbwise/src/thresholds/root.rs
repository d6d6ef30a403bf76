//! The thresholds of square roots.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Root {}

/// An estimate: not measured.
pub const PORTABLE: Root = Root {};

/// An estimate: not measured.
pub const ADX: Root = Root {};

/// An estimate: not measured.
pub const IFMA: Root = Root {};

/// An estimate: not measured.
pub const ARM64: Root = Root {};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Root = Root {};
