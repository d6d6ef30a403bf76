//! Conversion to and from text.

#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
