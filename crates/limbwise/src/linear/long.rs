//! The passes of the methods for long operands. A call does not show in their time, so each pass is compiled once.

use super::passes;
use crate::{Backend, Limb};
use limbwise_kernels::{Operand, rows};

/// [`passes::add`].
#[inline(never)]
pub fn add(backend: Backend, r: &mut [Limb], a: Operand, b: &[Limb]) -> Limb {
    passes::add(backend, r, a, b)
}

/// [`passes::sub`].
#[inline(never)]
pub fn sub(backend: Backend, r: &mut [Limb], a: Operand, b: &[Limb]) -> Limb {
    passes::sub(backend, r, a, b)
}

/// [`passes::submul`].
#[inline(never)]
pub fn submul(backend: Backend, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
    passes::submul(backend, r, a, b)
}

/// [`rows::shr`].
#[inline(never)]
pub fn shr(backend: Backend, r: &mut [Limb], a: Operand, bits: u32) -> Limb {
    rows::shr(backend, r, a, bits)
}
