//! Where working memory comes from: the caller, the stack, or one allocation.
//!
//! Memory that leaves this crate is the caller's own, or zeroed. Only this crate's own kernels, for which zeroing would
//! cost a tenth of a short product, get stack that is not, and they write each limb before they read it.

use crate::Limb;
use core::mem::MaybeUninit;

/// The most that is taken from the stack: 15 KiB.
pub const STACK_LIMBS: usize = 1920;

/// A frame with this many is smaller than a page, and so needs no probes of the stack.
pub(crate) const PAGE_LIMBS: usize = 480;

/// A source of scratch, which is only drawn on by a method that needs some.
pub enum Space<'a> {
    /// The caller's memory.
    Lent(&'a mut [Limb]),
    /// The stack up to [`STACK_LIMBS`], and the heap above.
    #[cfg(feature = "alloc")]
    Automatic,
}

impl Space<'_> {
    /// The same source, for a shorter time.
    #[inline]
    pub fn reborrow(&mut self) -> Space<'_> {
        match self {
            Space::Lent(scratch) => Space::Lent(scratch),
            #[cfg(feature = "alloc")]
            Space::Automatic => Space::Automatic,
        }
    }

    /// The caller's memory, if that is the source. Another dependent may turn on this crate's `alloc`, so `limbwise`
    /// cannot tell from its own features which variants there are.
    #[cfg_attr(optimised, inline(always))]
    pub fn lent(&self) -> Option<&[Limb]> {
        match self {
            Space::Lent(scratch) => Some(scratch),
            #[cfg(feature = "alloc")]
            Space::Automatic => None,
        }
    }

    /// Runs `work` in exactly `len` limbs.
    #[cfg_attr(optimised, inline(always))]
    pub fn lend<R>(self, len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
        match self {
            Space::Lent(scratch) => work(&mut scratch[..len]),
            #[cfg(feature = "alloc")]
            Space::Automatic => automatic(len, work),
        }
    }

    /// Runs `work` in `len` limbs or more, which it must write before it reads them, and must not give away.
    #[cfg_attr(optimised, inline(always))]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub(crate) fn lend_unzeroed<R>(self, len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
        match self {
            Space::Lent(scratch) => work(scratch),
            #[cfg(feature = "alloc")]
            Space::Automatic if len <= PAGE_LIMBS => on_unzeroed_stack::<PAGE_LIMBS, R>(len, work),
            #[cfg(feature = "alloc")]
            Space::Automatic if len <= STACK_LIMBS => on_unzeroed_stack::<STACK_LIMBS, R>(len, work),
            #[cfg(feature = "alloc")]
            Space::Automatic => on_heap(len, work),
        }
    }
}

/// `work` is compiled once, and called through a pointer from whichever frame serves.
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
fn automatic<R>(len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    let once = &mut |scratch: &mut [Limb]| {
        if let Some(work) = work.take() {
            result = Some(work(scratch));
        }
    };
    if len <= STACK_LIMBS {
        on_stack(len, once)
    } else {
        on_heap(len, once as &mut dyn FnMut(&mut [Limb]))
    }
    result.expect("the work has run")
}

/// Lends `work` `len <= STACK_LIMBS` zeroed limbs, in a frame that is in proportion to them.
#[inline(never)]
pub fn on_stack(len: usize, work: &mut dyn FnMut(&mut [Limb])) {
    match len {
        ..=32 => in_frame::<32>(len, work),
        33..=96 => in_frame::<96>(len, work),
        97..=160 => in_frame::<160>(len, work),
        161..=256 => in_frame::<256>(len, work),
        257..=PAGE_LIMBS => in_frame::<PAGE_LIMBS>(len, work),
        481..=960 => in_frame::<960>(len, work),
        _ => in_frame::<STACK_LIMBS>(len, work),
    }
}

#[inline(never)]
fn in_frame<const LIMBS: usize>(len: usize, work: &mut dyn FnMut(&mut [Limb])) {
    let mut memory = [const { MaybeUninit::<Limb>::uninit() }; LIMBS];
    let memory = &mut memory[..len];
    // SAFETY: the slice has `len` limbs, all of which have a value once they are zeroed.
    work(unsafe {
        memory.as_mut_ptr().write_bytes(0, len);
        assume_written(memory)
    })
}

/// Lends `work` `len` zeroed limbs from one allocation. From the system's allocator a long one is fresh pages, which
/// cost nothing until touched.
#[cfg(feature = "alloc")]
#[inline(never)]
fn on_heap<R>(len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    work(&mut alloc::vec![0; len])
}

/// Lends `work` `len <= LIMBS` limbs, which it must write before it reads them, and must not give away.
#[inline(never)]
pub(crate) fn on_unzeroed_stack<const LIMBS: usize, R>(len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    let mut memory = [const { MaybeUninit::uninit() }; LIMBS];
    let memory = &mut memory[..len];
    #[cfg(assembly)]
    // SAFETY: the block is empty. The compiler must assume that it wrote any values through the pointer, and stack
    // memory, which no allocator can take back, behaves as if it had.
    unsafe {
        core::arch::asm!("/* {0} */", in(reg) memory.as_mut_ptr(), options(nostack, preserves_flags));
    }
    #[cfg(not(assembly))]
    memory.fill(MaybeUninit::new(0));
    // SAFETY: every limb has a fixed value now.
    work(unsafe { assume_written(memory) })
}

/// # Safety
/// Every limb has a value.
#[inline]
unsafe fn assume_written(memory: &mut [MaybeUninit<Limb>]) -> &mut [Limb] {
    // SAFETY: any value is a valid `Limb`, and the two layouts are the same.
    unsafe { core::slice::from_raw_parts_mut(memory.as_mut_ptr().cast(), memory.len()) }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn lent_memory_shows_nothing_of_its_earlier_use() {
        let edges = [1, 32, 96, 160, 256, PAGE_LIMBS, 960, STACK_LIMBS, 50_000];
        for len in edges.into_iter().flat_map(|len| [len, len, len + 1, len + 1]) {
            Space::Automatic.lend(len, |scratch| {
                assert!(scratch.len() == len && scratch.iter().all(|&limb| limb == 0));
                core::hint::black_box(scratch).fill(Limb::MAX);
            });
        }
    }
}
