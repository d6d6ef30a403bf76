//! Greatest common divisors and modular inverses.

pub mod api;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
