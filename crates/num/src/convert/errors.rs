//! The errors of conversions. They print as num-bigint's do, with `Debug` too.

use core::{error::Error, fmt};

/// Why text is not a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseBigIntError {
    kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Empty,
    InvalidDigit,
}

impl ParseBigIntError {
    pub(crate) const EMPTY: ParseBigIntError = ParseBigIntError { kind: Kind::Empty };
    pub(crate) const INVALID_DIGIT: ParseBigIntError = ParseBigIntError { kind: Kind::InvalidDigit };

    fn message(&self) -> &'static str {
        match self.kind {
            Kind::Empty => "cannot parse integer from empty string",
            Kind::InvalidDigit => "invalid digit found in string",
        }
    }
}

impl fmt::Display for ParseBigIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message())
    }
}

impl Error for ParseBigIntError {
    fn description(&self) -> &str {
        self.message()
    }
}

/// A number does not fit the type that it was to become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromBigIntError<T> {
    pub(crate) original: T,
}

const OUT_OF_RANGE: &str = "out of range conversion regarding big integer attempted";

impl<T> TryFromBigIntError<T> {
    /// Gives back a big number that was passed by value. For any other conversion `T` is `()`.
    pub fn into_original(self) -> T {
        self.original
    }
}

impl<T> fmt::Display for TryFromBigIntError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(OUT_OF_RANGE)
    }
}

impl<T: fmt::Debug> Error for TryFromBigIntError<T> {
    fn description(&self) -> &str {
        OUT_OF_RANGE
    }
}
