//! Exact division and divisibility.

pub mod api;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
