//! What the optional features add.

#[cfg(feature = "arbitrary")]
mod fuzzing;
#[cfg(feature = "quickcheck")]
mod properties;
#[cfg(feature = "rand")]
pub mod random;
#[cfg(feature = "serde")]
mod serial;
