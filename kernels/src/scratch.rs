//! Working memory that is not zeroed first.

use crate::Limb;
use core::mem::MaybeUninit;

/// The most that [`on_stack`] lends: 15 KiB.
pub const STACK_LIMBS: usize = 1920;

/// Lends `work` `len <= STACK_LIMBS` limbs of stack, which hold arbitrary values.
#[inline(never)]
pub fn on_stack<R>(len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    let mut memory = [const { MaybeUninit::uninit() }; STACK_LIMBS];
    work(freeze(&mut memory[..len]))
}

/// Lends `work` `len` limbs from one allocation, which hold arbitrary values.
#[cfg(feature = "alloc")]
#[inline(never)]
pub fn on_heap<R>(len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    work(freeze(&mut alloc::boxed::Box::new_uninit_slice(len)))
}

/// Gives `memory` fixed values, for one store a page where inline assembly exists.
#[cfg_attr(optimised, inline(always))]
fn freeze(memory: &mut [MaybeUninit<Limb>]) -> &mut [Limb] {
    #[cfg(assembly)]
    {
        // A page that the allocator has marked MADV_FREE may turn to zeros at any time, until it is written.
        for page in memory.chunks_mut(4096 / size_of::<Limb>()) {
            page[0].write(0);
        }
        memory.last_mut().map(|last| last.write(0));
        // SAFETY: the block is empty. The compiler must assume that it wrote any values through the pointer,
        // and the memory, being resident, behaves as if it had.
        unsafe {
            core::arch::asm!("/* {0} */", in(reg) memory.as_mut_ptr(), options(nostack, preserves_flags))
        };
    }
    #[cfg(not(assembly))]
    memory.fill(MaybeUninit::new(0));
    // SAFETY: every limb has a value now, any value is a valid `Limb`, and the two layouts are the same.
    unsafe { core::slice::from_raw_parts_mut(memory.as_mut_ptr().cast(), memory.len()) }
}
