//! The CPU's instruction for dividing two limbs by one, where that takes under 20 cycles. For a few steps it then beats
//! finding a reciprocal.

use crate::{Backend, Limb, Operand, backend::FAST_DIVIDER};

/// Proof that the CPU has a fast one.
#[derive(Clone, Copy, Debug)]
pub struct Divider(());

impl Divider {
    /// That of `backend`.
    #[cfg_attr(optimised, inline(always))]
    pub fn of(backend: Backend) -> Option<Divider> {
        (cfg!(all(assembly, target_arch = "x86_64")) && backend.has(FAST_DIVIDER)).then_some(Divider(()))
    }

    /// The quotient and remainder of `(high, low)` by `d`, which must exceed `high`.
    #[cfg_attr(optimised, inline(always))]
    pub fn div_rem(self, (high, low): (Limb, Limb), d: Limb) -> (Limb, Limb) {
        assert!(high < d);
        let (q, r);
        #[cfg(all(assembly, target_arch = "x86_64"))]
        // SAFETY: `div` faults only if rdx >= d.
        unsafe {
            core::arch::asm!("div {}", in(reg) d, inout("rax") low => q, inout("rdx") high => r, options(nomem, nostack));
        }
        #[cfg(not(all(assembly, target_arch = "x86_64")))]
        {
            q = (crate::word::join((high, low)) / u128::from(d)) as Limb;
            r = low.wrapping_sub(q.wrapping_mul(d));
        }
        (q, r)
    }

    /// `q = u / d`, where `q` is as long as `u`, and `d` is not zero; returns the remainder.
    #[inline]
    pub(crate) fn div_1(self, q: &mut [Limb], u: Operand, d: Limb) -> Limb {
        let (u, mut r) = (u.part(..q.len()), 0);
        for i in (0..q.len()).rev() {
            (q[i], r) = self.div_rem((r, u.or(q)[i]), d);
        }
        r
    }
}
