//! What only x86-64 has: an instruction that divides two limbs by one.

use crate::{Backend, Limb, Operand, backend::FAST_DIVIDER};

/// Divides by `div` and returns the remainder, if that beats a reciprocal on this CPU and at this length.
#[inline(always)]
pub fn div_1(backend: Backend, q: &mut [Limb], u: Operand, d: Limb, has_reciprocal: bool) -> Option<Limb> {
    if !backend.has(FAST_DIVIDER) || has_reciprocal || q.len() > 6 || d == 0 {
        return None;
    }
    let mut r = 0;
    for i in (0..q.len()).rev() {
        let mut limb = u.or(q)[i];
        // SAFETY: `div` faults only if rdx >= d. Here d is not zero, and r is zero or a remainder.
        unsafe {
            core::arch::asm!("div {}", in(reg) d, inout("rax") limb, inout("rdx") r, options(nomem, nostack));
        }
        q[i] = limb;
    }
    Some(r)
}
