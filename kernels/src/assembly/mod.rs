//! The `adx` and `arm64` backends: safe wrappers of the routines in `asm/`, which have the same names and
//! contracts on both architectures, though x86-64 has straight-line products for more lengths. Each takes a
//! [`Native`](crate::backend::Native) as proof that it can run.

pub mod entry;
pub mod medium;
pub mod product;
pub mod rows;
pub mod schoolbook;
pub mod small;
pub mod symbols;

/// The sizes that the assembly is built for. `build/sizes.rs` defines and explains them.
pub mod sizes {
    include!(concat!(env!("OUT_DIR"), "/sizes.rs"));
}

#[cfg(not(standalone_object))]
core::arch::global_asm!(include_str!(concat!(env!("OUT_DIR"), "/kernels.s")), options(raw));
