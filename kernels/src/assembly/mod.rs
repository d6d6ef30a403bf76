//! What the wrappers of the routines in `asm/` share. Those routines make up the `adx` and `arm64` backends, and have
//! the same names and contracts on both architectures, though x86-64 has straight-line products for more lengths. Each
//! wrapper takes a [`Native`](crate::backend::Native) as proof that it can run.

pub mod entry;
pub mod symbols;

use crate::{Limb, Operand};

/// The sizes that the assembly is built for. `build/sizes.rs` defines and explains them.
#[allow(dead_code, reason = "some serve the assembly alone")]
pub mod sizes {
    include!(concat!(env!("OUT_DIR"), "/sizes.rs"));
}

#[cfg(not(standalone_object))]
core::arch::global_asm!(include_str!(concat!(env!("OUT_DIR"), "/kernels.s")), options(raw));

/// The address of an operand of `n` limbs, given that of the output.
#[cfg_attr(optimised, inline(always))]
pub fn address(operand: Operand, output: *mut Limb, n: usize) -> *const Limb {
    match operand {
        Operand::Limbs(limbs) => limbs[..n].as_ptr(),
        Operand::Output => output,
    }
}
