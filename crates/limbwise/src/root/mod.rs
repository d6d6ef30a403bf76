//! Square roots.

pub mod api;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
