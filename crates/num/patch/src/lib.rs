//! Stands in for num-bigint 0.4. Everything here is `limbwise-num`'s.

#![no_std]

pub use limbwise_num::*;

// `[profile.dev.package.num-bigint]` reaches only this crate. The warning is never an error.
#[cfg(optimised)]
#[warn(warnings)]
const _: bool = __OPTIMISED;
