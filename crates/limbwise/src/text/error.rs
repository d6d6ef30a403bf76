//! Why text is no number.

use core::fmt;

/// Why [`parse`](crate::Context::parse) gave no number.
///
/// ```
/// use limbwise::text::{ParseError, parse};
///
/// let error = parse(&mut [0], b"12,5", 10).unwrap_err();
/// assert_eq!(error, ParseError::InvalidDigit { position: 2, byte: b',' });
/// assert_eq!(error.to_string(), "invalid digit ',' at byte offset 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// There are no digits.
    Empty,
    /// A byte is no digit of the base.
    InvalidDigit {
        /// The index of the first such byte, from 0.
        position: usize,
        /// That byte.
        byte: u8,
    },
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there are no digits"),
            Self::InvalidDigit { position, byte } => {
                write!(f, "invalid digit '{}' at byte offset {position}", byte.escape_ascii())
            }
        }
    }
}

impl core::error::Error for ParseError {}
