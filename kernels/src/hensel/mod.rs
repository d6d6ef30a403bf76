//! The kernels of exact division. B = 2^64.
//!
//! *Hensel's quotient* of n by an odd d is the q with q d = n modulo the size of q. It is found from the bottom up, and
//! no limb of it ever needs correcting (Jebelean, "An algorithm for exact division", 1993). Where d divides n and the
//! quotient fits, the two are the same. The lowest limb of a divisor is never zero here.
//! If it is even, both operands lose as many bits at the bottom as make it odd.
//!
//! Only `scalar` has assembly. The kernels beside it are safe Rust that every backend shares.

#[cfg(assembly)]
mod assembly;
pub mod lanes;
pub mod one_limb;
mod portable;
pub mod scalar;

use crate::{Backend, Limb, Operand::Limbs, rows, word::join};

#[cfg(all(assembly, feature = "testing"))]
pub use assembly::all as routines;

/// The inverse modulo 256 of each odd byte. The odd residues form a group of exponent 64, so it is the 63rd power.
static BYTE_INVERSES: [u8; 128] = {
    let (mut inverses, mut i) = ([0; 128], 0);
    while i < 128 {
        inverses[i] = (2 * i as u8 + 1).wrapping_pow(63);
        i += 1;
    }
    inverses
};

/// The inverse of an odd limb modulo B = 2^64.
///
/// If d x = 1 - e, then d x (1 + e) = 1 - e². So each step doubles the right bits, and three take a byte's 8 to 64.
#[inline]
pub const fn inverse(d: Limb) -> Limb {
    debug_assert!(d % 2 == 1);
    let mut x = BYTE_INVERSES[d as u8 as usize / 2] as Limb;
    let (mut e, mut steps) = ((1 as Limb).wrapping_sub(d.wrapping_mul(x)), 0);
    while steps < 3 {
        (x, e, steps) = (x.wrapping_mul(e.wrapping_add(1)), e.wrapping_mul(e), steps + 1);
    }
    x
}

/// Limb `i` of `a >> shift`, for `shift < 64`. It is zero beyond the end of `a`.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn shifted(a: &[Limb], i: usize, shift: u32) -> Limb {
    let limb = |i| a.get(i).copied().unwrap_or(0);
    (join((limb(i + 1), limb(i))) >> (shift % 64)) as Limb
}

/// `r` = the low limbs of `a >> shift`, for `shift < 64`. `r` is not empty, and no longer than `a`.
#[cfg_attr(optimised, inline(always))]
fn shift_down(backend: Backend, r: &mut [Limb], a: &[Limb], shift: u32) {
    let top = r.len() - 1;
    rows::shr(backend, r, Limbs(&a[..=top]), shift);
    r[top] = shifted(a, top, shift);
}
