//! The thresholds of conversion to and from text.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Text {}

/// An estimate: not measured.
pub const PORTABLE: Text = Text {};

/// An estimate: not measured.
pub const ADX: Text = Text {};

/// An estimate: not measured.
pub const IFMA: Text = Text {};

/// An estimate: not measured.
pub const ARM64: Text = Text {};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Text = Text {};
