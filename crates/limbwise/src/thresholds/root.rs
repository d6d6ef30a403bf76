//! The thresholds of square roots.

/// Sizes in limbs from which a method is used.
#[derive(Clone, Debug)]
pub struct Root {
    /// Zimmermann's recursion, by the root. At least 5.
    pub karatsuba: usize,
    /// The same for a root without its remainder.
    pub karatsuba_alone: usize,
    /// Blocks that share a reciprocal, by the root. At least 6.
    pub blocks: usize,
}

/// Measured on AMD EPYC (family 25, model 1).
pub const PORTABLE: Root = Root { karatsuba: 101, karatsuba_alone: 30, blocks: 896 };

/// Measured on AMD EPYC (family 25, model 17).
pub const ADX: Root = Root { karatsuba: 28, karatsuba_alone: 18, blocks: 516 };

/// Measured on AMD EPYC (family 25, model 17).
pub const IFMA: Root = Root { karatsuba: 30, karatsuba_alone: 22, blocks: 1013 };

/// An estimate: not measured.
pub const ARM64: Root = Root { karatsuba: 24, karatsuba_alone: 16, blocks: 3000 };

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Root = Root { karatsuba: 5, karatsuba_alone: 5, blocks: 40 };
