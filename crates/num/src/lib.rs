//! [`BigUint`] and [`BigInt`] with the API and the behaviour of num-bigint 0.4 and 0.5, on [`limbwise`].
//!
//! ```
//! use limbwise_num::BigInt;
//!
//! let mersenne = (BigInt::from(1) << 521u32) - 1u32;
//! assert_eq!(BigInt::from(3).modpow(&(&mersenne - 1u32), &mersenne), BigInt::ONE);
//! assert!(mersenne.to_string().starts_with("6864797660"));
//! ```
//!
//! A program need not name this crate. A line in its `Cargo.toml` for each version, and then `cargo update num-bigint`,
//! put it in the place of num-bigint for the program and all its dependencies:
//!
//! ```toml
//! [patch.crates-io]
//! num-bigint = { path = "../limbwise/crates/num/patch" }    # 0.4, in a checkout of limbwise
//! num-bigint-05 = { package = "num-bigint", path = "../limbwise/crates/num/.patch-0.5" }
//!
//! # Optional, for `cargo run` and `cargo test`. It replaces any `[profile.dev.package.num-bigint]`.
//! [profile.dev.package."*"]
//! opt-level = 3
//! ```
//!
//! Values below 2<sup>128</sup> are held inline, and never allocate. **Nothing here is constant-time.**
//!
//! | feature | adds |
//! | --- | --- |
//! | `std` (default) | that feature of num-traits, num-integer and limbwise. Without it the crate needs only `alloc` |
//! | `serde` | `Serialize` and `Deserialize`, in num-bigint's format |
//! | `rand` | `RandBigInt` and distributions for rand 0.8, which draw the same numbers as num-bigint 0.4's |
//! | `rand_core_0_9`, `rand_core_0_10` | `BigRng09` and `BigRng010`, which draw the same numbers as num-bigint 0.5's |
//! | `rand_0_9`, `rand_0_10` | the same, and distributions for those versions of rand |
//! | `rayon` | that feature of limbwise: threads for very long operands |
//! | `quickcheck`, `arbitrary` | those crates' `Arbitrary` |

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

#[macro_use]
mod loops;

mod arithmetic;
mod convert;
mod features;
mod signed;
mod unsigned;

pub use convert::{
    digits::{U32Digits, U64Digits},
    errors::{ParseBigIntError, TryFromBigIntError},
    primitive::{ToBigInt, ToBigUint},
};
#[cfg(feature = "rand_core_0_9")]
pub use features::random::by_bytes::v0_9::BigRng09;
#[cfg(feature = "rand_core_0_10")]
pub use features::random::by_bytes::v0_10::BigRng010;
#[cfg(feature = "rand")]
pub use features::random::by_digits::RandBigInt;
#[cfg(any(feature = "rand", feature = "rand_0_9", feature = "rand_0_10"))]
pub use features::random::distributions::{RandomBits, UniformBigInt, UniformBigUint};
pub use signed::{BigInt, Sign};
pub use unsigned::BigUint;

#[doc(hidden)]
#[allow(deprecated)]
pub use limbwise::__OPTIMISED;

// As the patch for 0.5, this crate is what `[profile.dev.package.num-bigint]` reaches. The warning is never an error.
#[cfg(optimised)]
#[warn(warnings)]
const _: bool = limbwise::__OPTIMISED;
