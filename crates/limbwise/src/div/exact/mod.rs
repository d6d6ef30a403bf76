//! Exact division and divisibility.

pub mod api;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
#[cfg_attr(not(feature = "__internal"), allow(dead_code))]
pub mod inverse;
