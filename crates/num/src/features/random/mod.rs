//! Random numbers. A generator is asked for the same bytes in the same order as by num-bigint, so a seed gives the same
//! numbers.

#[cfg(any(feature = "rand_core_0_9", feature = "rand_core_0_10"))]
pub mod by_bytes;
#[cfg(feature = "rand")]
pub mod by_digits;
#[cfg(any(feature = "rand", feature = "rand_0_9", feature = "rand_0_10"))]
pub mod distributions;
