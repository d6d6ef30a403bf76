//! Working memory: from the stack if it is short, and otherwise from where GMP would take its own.

use crate::{memory, operands::Region};
use limbwise::{Backend, Context, Limb};
use std::mem::MaybeUninit;

/// Less than the 32 KB that GMP takes from the stack for one temporary.
const STACK_LIMBS: usize = 2048;

/// Runs `work` with `temporary` limbs of its own, and a context for an operation whose bound on scratch is `scratch`
/// limbs. `None` if memory is refused.
///
/// A program that leaves by `longjmp`, as PARI/GP does on an interrupt, leaks that memory, as it would leak GMP's.
#[inline(always)]
pub fn with<R>(temporary: usize, scratch: usize, work: impl FnOnce(&mut [Limb], Context) -> R) -> Option<R> {
    if temporary + scratch <= STACK_LIMBS {
        on_stack(temporary, scratch, work)
    } else {
        on_heap(temporary, scratch, work)
    }
}

#[inline(never)]
fn on_stack<R>(temporary: usize, scratch: usize, work: impl FnOnce(&mut [Limb], Context) -> R) -> Option<R> {
    let mut stack = MaybeUninit::<[Limb; STACK_LIMBS]>::uninit();
    assert!(temporary + scratch <= STACK_LIMBS);
    // SAFETY: the array has that many limbs, and nothing else uses it.
    unsafe { within(stack.as_mut_ptr().cast(), temporary, scratch, work) }
}

#[inline(never)]
fn on_heap<R>(temporary: usize, scratch: usize, work: impl FnOnce(&mut [Limb], Context) -> R) -> Option<R> {
    if memory::custom_functions().is_some() {
        // These cannot refuse, and may count against a quota. So the context allocates just what its method needs.
        return Some(work(&mut vec![0; temporary], Context::allocating(Backend::active())));
    }
    // The whole bound is taken first, so that a refusal can still hand the call back. Untouched pages cost nothing.
    // SAFETY: the block is null or has that many limbs, and is freed once, after its slices end.
    unsafe {
        let start = libc::malloc((temporary + scratch) * size_of::<Limb>());
        let result = within(start.cast(), temporary, scratch, work);
        libc::free(start);
        result
    }
}

/// # Safety
/// `start` is null, or addresses `temporary + scratch` limbs that nothing else uses.
#[inline(always)]
unsafe fn within<R>(
    start: *mut Limb,
    temporary: usize,
    scratch: usize,
    work: impl FnOnce(&mut [Limb], Context) -> R,
) -> Option<R> {
    // SAFETY: the caller vouches for the limbs.
    let memory = unsafe { Region::new(start, (temporary + scratch) as isize)?.frozen() };
    let (temporary, scratch) = memory.split_at_mut(temporary);
    Some(work(temporary, Context::new(Backend::active(), scratch)))
}

/// The bytes of `limbs`.
pub fn as_bytes(limbs: &mut [Limb]) -> &mut [u8] {
    // SAFETY: limbs have no padding, and any bytes are a limb.
    unsafe { std::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) }
}
