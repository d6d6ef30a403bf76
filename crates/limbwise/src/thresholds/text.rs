//! The thresholds of conversion to and from text.

/// Sizes in chunks, which are a little under a limb, from which a method is used.
#[derive(Clone, Debug)]
pub struct Text {
    /// Parsing by divide and conquer.
    pub parse_split: usize,
    /// The same at computed powers of ten, rather than tabulated ones.
    pub parse_computed: usize,
    /// Parsing by divide and conquer in other bases, which always compute their powers.
    pub parse_other: usize,
    /// Formatting by divide and conquer.
    pub format_split: usize,
    /// Barrett's division by a tabulated power of ten, by the chunks of that power.
    pub format_barrett: usize,
    /// Formatting at computed powers of ten.
    pub format_computed: usize,
}

/// An estimate: not measured.
pub const PORTABLE: Text = Text {
    parse_split: 18,
    parse_other: 80,
    parse_computed: 2000,
    format_split: 25,
    format_barrett: 128,
    format_computed: 2000,
};

/// An estimate: not measured.
pub const ADX: Text = Text {
    parse_split: 18,
    parse_other: 80,
    parse_computed: 2000,
    format_split: 25,
    format_barrett: 128,
    format_computed: 2000,
};

/// An estimate: not measured.
pub const IFMA: Text = Text {
    parse_split: 18,
    parse_other: 80,
    parse_computed: 2000,
    format_split: 25,
    format_barrett: 512,
    format_computed: 2000,
};

/// An estimate: not measured.
pub const ARM64: Text = Text {
    parse_split: 18,
    parse_other: 80,
    parse_computed: 2000,
    format_split: 25,
    format_barrett: 128,
    format_computed: 2000,
};

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Text = Text {
    parse_split: 3,
    parse_other: 20,
    parse_computed: 40,
    format_split: 3,
    format_barrett: 16,
    format_computed: 40,
};
