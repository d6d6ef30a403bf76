//! Lends the transforms on doubles the floating-point state that they need, and gives the caller's back.
//!
//! They need rounding to nearest and no traps, which is the default, and they set the inexact flag.

use core::arch::asm;

/// The caller's state, which dropping this restores, sticky flags included.
struct Saved {
    /// MXCSR, which holds both the controls and the flags. The x87 unit at most converts integers below 2^53, exactly.
    #[cfg(avx2_transforms)]
    mxcsr: u32,
    /// FPCR and FPSR.
    #[cfg(target_arch = "aarch64")]
    registers: (u64, u64),
}

/// Runs `work` in the default state. All its floating-point arithmetic must lie in a function that is not inlined and
/// that writes memory: the compiler cannot move such a call across the blocks here, which may touch any memory.
#[inline]
pub fn with_default(work: impl FnOnce()) {
    let _saved = Saved::and_reset();
    work();
}

#[cfg(avx2_transforms)]
impl Saved {
    /// Every exception masked, rounding to nearest, and no flushing to zero.
    const DEFAULT: u32 = 0x1f80;
    const FLAGS: u32 = 0x3f;

    #[inline]
    fn and_reset() -> Saved {
        let mut mxcsr = 0;
        // SAFETY: the first writes four bytes of a local. The second sets the state that compiled code assumes.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) &raw mut mxcsr, options(nostack, preserves_flags));
            if mxcsr & !Self::FLAGS != Self::DEFAULT {
                asm!("ldmxcsr [{}]", in(reg) &Self::DEFAULT, options(nostack));
            }
        }
        Saved { mxcsr }
    }
}

#[cfg(target_arch = "aarch64")]
impl Saved {
    #[inline]
    fn and_reset() -> Saved {
        let (control, flags);
        // SAFETY: this reads two registers, and sets the state that compiled code assumes.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, xzr", out(reg) control, out(reg) flags, options(nostack))
        };
        Saved { registers: (control, flags) }
    }
}

impl Drop for Saved {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this puts back the state that the call began with. No floating-point arithmetic of ours follows.
        unsafe {
            #[cfg(avx2_transforms)]
            asm!("ldmxcsr [{}]", in(reg) &self.mxcsr, options(nostack));
            #[cfg(target_arch = "aarch64")]
            asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.registers.0, in(reg) self.registers.1, options(nostack));
        }
    }
}
