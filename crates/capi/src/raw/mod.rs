//! What the C library and the preload share. The preload compiles this folder too, so it uses nothing else of this crate.

#[cfg(target_arch = "x86_64")]
pub mod cpu;
pub mod digits;
#[cfg(target_arch = "x86_64")]
pub mod division;
pub mod region;
pub mod squares;

/// Moves its branch out of the straight line. Each branch that is taken costs a tenth of a short call.
#[cold]
#[inline(always)]
pub fn aside() {}
