//! [`BigUint`] and [`BigInt`] with the API and the behaviour of num-bigint 0.4, on [`limbwise`].
//!
//! ```
//! use limbwise_num::BigInt;
//!
//! let mersenne = (BigInt::from(1) << 521u32) - 1u32;
//! assert_eq!(BigInt::from(3).modpow(&(&mersenne - 1u32), &mersenne), BigInt::ONE);
//! assert!(mersenne.to_string().starts_with("6864797660"));
//! ```
//!
//! A program need not name this crate. Two lines in its `Cargo.toml`, and then `cargo update num-bigint`, put it in
//! the place of num-bigint for the program and all its dependencies:
//!
//! ```toml
//! [patch.crates-io]
//! num-bigint = { path = "../limbwise/crates/num/patch" }    # in a checkout of limbwise
//! ```
//!
//! Values below 2<sup>128</sup> are held inline, and never allocate. **Nothing here is constant-time.**
//!
//! | feature | adds |
//! | --- | --- |
//! | `std` (default) | that feature of num-traits, num-integer and limbwise. Without it the crate needs only `alloc` |
//! | `serde` | `Serialize` and `Deserialize`, in num-bigint's format |
//! | `rand` | `RandBigInt` and distributions for rand 0.8, which draw the same numbers as num-bigint's |
//! | `rayon` | that feature of limbwise: threads for very long operands |
//! | `quickcheck`, `arbitrary` | those crates' `Arbitrary` |

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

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
#[cfg(feature = "rand")]
pub use features::random::{RandBigInt, RandomBits, UniformBigInt, UniformBigUint};
pub use signed::{BigInt, Sign};
pub use unsigned::BigUint;
