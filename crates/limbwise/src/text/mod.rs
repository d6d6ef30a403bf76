//! Conversion to and from text, in bases 2 to 36.
//!
//! Text is ASCII, with the most significant digit first, and has no sign, prefix or separators.
//!
//! ```
//! use limbwise::text::{format, max_digits, max_limbs, parse};
//!
//! let digits = b"18446744073709551616";
//! let mut a = vec![0; max_limbs(digits.len(), 10)];
//! let len = parse(&mut a, digits, 10)?;
//! assert_eq!(a[..len], [0, 1]);
//!
//! let mut out = vec![0; max_digits(a.len(), 16)];
//! assert_eq!(format(&mut out, &a, 16), "10000000000000000");
//! # Ok::<(), limbwise::text::ParseError>(())
//! ```
//!
//! Without an allocator, use [`Context::format`](crate::Context::format) and
//! [`Context::parse`](crate::Context::parse).

mod api;
mod base;
mod decimal;
mod error;
mod format;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
mod parse;
mod powers;

pub use api::*;
pub use error::ParseError;
