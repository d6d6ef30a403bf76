//! The thresholds of conversion to and from text.

/// Sizes in chunks, which are a little under a limb, from which a method is used.
#[derive(Clone, Debug)]
pub struct Text {
    /// Parsing by divide and conquer. Not tuned: it is where straight-line code ends.
    pub parse_split: usize,
    /// The same at computed powers of ten, rather than tabulated ones.
    pub parse_computed: usize,
    /// Parsing by divide and conquer in other bases, which always compute their powers. Set by hand.
    pub parse_other: usize,
    /// Formatting by divide and conquer. Not tuned: it is where the short reciprocals end.
    pub format_split: usize,
    /// Barrett's division by a tabulated power of ten, by the chunks of that power.
    pub format_barrett: usize,
    /// Formatting by a scaled remainder tree.
    pub format_scaled: usize,
    /// The fewest parts at the top of that tree.
    pub format_parts: usize,
    /// In that tree, wrapped products by a kept transform, by the limbs of the power.
    pub window_wrapped: usize,
}

/// Measured on AMD EPYC (family 25, model 1).
pub const PORTABLE: Text = Text {
    parse_split: 18,
    parse_computed: 1700,
    parse_other: 80,
    format_split: 25,
    format_barrett: 128,
    format_scaled: 3400,
    format_parts: 4,
    window_wrapped: 120,
};

/// Measured on AMD EPYC (family 25, model 17).
pub const ADX: Text = Text {
    parse_split: 18,
    parse_computed: 2400,
    parse_other: 300,
    format_split: 25,
    format_barrett: 256,
    format_scaled: 3400,
    format_parts: 4,
    window_wrapped: 120,
};

/// Measured on AMD EPYC (family 25, model 17).
pub const IFMA: Text = Text {
    parse_split: 18,
    parse_computed: 1700,
    parse_other: 80,
    format_split: 25,
    format_barrett: 512,
    format_scaled: 4800,
    format_parts: 3,
    window_wrapped: 240,
};

/// An estimate: not measured.
pub const ARM64: Text = Text {
    parse_split: 18,
    parse_other: 80,
    parse_computed: 2000,
    format_split: 25,
    format_barrett: 128,
    format_scaled: 6000,
    format_parts: 4,
    window_wrapped: 300,
};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Text = Text {
    parse_split: 3,
    parse_other: 20,
    parse_computed: 40,
    format_split: 3,
    format_barrett: 16,
    format_scaled: 60,
    format_parts: 3,
    window_wrapped: 30,
};
