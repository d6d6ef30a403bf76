//! The thresholds of square roots.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Root {
    /// Zimmermann's recursion, by the root. At least 5.
    pub karatsuba: usize,
}

/// An estimate: not measured.
pub const PORTABLE: Root = Root { karatsuba: 24 };

/// Measured on AMD EPYC (family 25, model 17).
pub const ADX: Root = Root { karatsuba: 28 };

/// Measured on AMD EPYC (family 25, model 17).
pub const IFMA: Root = Root { karatsuba: 14 };

/// An estimate: not measured.
pub const ARM64: Root = Root { karatsuba: 24 };

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Root = Root { karatsuba: 5 };
