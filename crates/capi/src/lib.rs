//! limbwise for C. The functions take the arguments of GMP's `mpn_` functions of the same names.
//!
//! `include/limbwise.h` is generated from this crate, and states the contract that all of them share.
//!
//! Each function names itself in a `Call`, describes its operands as `Region`s, checks every precondition of the
//! Rust function that it wraps, and only then borrows its outputs as slices. So a caller's mistake never reaches a
//! Rust panic, and nothing has been written when it is reported.
//!
//! # Safety
//!
//! Each pointer must address as many limbs as its function's comment says, and no other thread may write them, or
//! read an output, during the call. Inputs must be initialised; a pure output need not be. A handle must come from
//! its `_new` function, and not have been freed. The comments on `unsafe` blocks refer to this as "C vouches".

#![allow(clippy::missing_safety_doc, reason = "one contract, above, covers every function")]

#[macro_use]
mod call;

mod bits;
mod digits;
mod divide;
mod gcd;
mod handle;
mod logic;
mod memory;
mod modular;
mod multiply;
mod one_limb;
mod operands;
mod prepared;
mod raw;
mod root;
mod rounding;
mod rows;
mod shifts;
mod sums;
mod text;

use std::ffi::{c_char, c_int};
use std::sync::OnceLock;

/// The first part of this header's version.
pub const LIMBWISE_VERSION_MAJOR: c_int = 0;
/// The second.
pub const LIMBWISE_VERSION_MINOR: c_int = 1;
/// The third.
pub const LIMBWISE_VERSION_PATCH: c_int = 0;

/// The version of the library that is running, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn limbwise_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of the backend in use. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn limbwise_backend() -> *const c_char {
    static NAME: OnceLock<[u8; 32]> = OnceLock::new();
    let terminated = || {
        let (name, mut bytes) = (limbwise::Backend::active().name(), [0; 32]);
        bytes[..31][..name.len()].copy_from_slice(name.as_bytes());
        bytes
    };
    NAME.get_or_init(terminated).as_ptr().cast()
}
