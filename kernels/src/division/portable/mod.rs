//! The kernels of division in safe Rust. They take their contracts from the functions that dispatch to them.

#![forbid(unsafe_code)]

mod one_limb;
pub mod schoolbook;
mod small;

pub use {one_limb::div_1, small::div_small};
