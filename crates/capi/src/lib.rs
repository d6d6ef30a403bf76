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
//! read an output, during the call. Inputs must be initialised; a pure output need not be. The comments on
//! `unsafe` blocks refer to this as "C vouches for the limbs".

#![allow(clippy::missing_safety_doc, reason = "one contract, above, covers every function")]

#[macro_use]
mod call;

mod divide;
mod memory;
mod multiply;
mod region;
mod rounding;
mod rows;

use std::ffi::c_char;
use std::sync::OnceLock;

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
