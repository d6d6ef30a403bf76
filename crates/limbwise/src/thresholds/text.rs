//! The thresholds of conversion to and from text.

/// Sizes in chunks, which are a little under a limb, from which a method is used.
#[derive(Clone, Debug)]
pub struct Text {
    /// Parsing by divide and conquer.
    pub parse_split: usize,
    /// The same at computed powers of ten, rather than tabulated ones.
    pub parse_computed: usize,
    /// Formatting by divide and conquer.
    pub format_split: usize,
    /// The same at computed powers of ten.
    pub format_computed: usize,
}

/// An estimate: not measured.
pub const PORTABLE: Text =
    Text { parse_split: 16, parse_computed: 2000, format_split: 24, format_computed: 2000 };

/// An estimate: not measured.
pub const ADX: Text = Text { parse_split: 16, parse_computed: 2000, format_split: 24, format_computed: 2000 };

/// An estimate: not measured.
pub const IFMA: Text =
    Text { parse_split: 16, parse_computed: 2000, format_split: 24, format_computed: 2000 };

/// An estimate: not measured.
pub const ARM64: Text =
    Text { parse_split: 16, parse_computed: 2000, format_split: 24, format_computed: 2000 };

/// For tests: so low that every method runs on short operands.
#[cfg(feature = "__internal")]
pub const LOWERED: Text = Text { parse_split: 3, parse_computed: 40, format_split: 3, format_computed: 40 };
