//! What the optional features add.

#[cfg(feature = "arbitrary")]
mod fuzzing;
#[cfg(feature = "quickcheck")]
mod properties;
#[cfg(any(feature = "rand", feature = "rand_core_0_9", feature = "rand_core_0_10"))]
pub mod random;
#[cfg(feature = "serde")]
mod serial;
