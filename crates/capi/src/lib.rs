//! limbwise for C. The functions take the arguments of GMP's `mpn_` functions of the same names.
//!
//! `include/limbwise.h` is generated from this crate, and states the contract that all of them share.
//!
//! # Safety
//!
//! Each pointer must address as many limbs as its function's comment says. The functions check everything else
//! before they write: a broken precondition panics, and a panic in an `extern "C"` function aborts.

#![allow(clippy::missing_safety_doc, reason = "one contract, above, covers every function")]

mod divide;
mod multiply;
mod region;
mod rows;

use std::ffi::{CString, c_char};
use std::sync::OnceLock;

/// The name of the backend in use. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn limbwise_backend() -> *const c_char {
    static NAME: OnceLock<CString> = OnceLock::new();
    NAME.get_or_init(|| CString::new(limbwise::Backend::active().name()).unwrap_or_default()).as_ptr()
}
