//! Temporary memory, and an allocator that reports running out under the name of the C function.

use crate::call::Call;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// limbwise promises not to allocate for operands of up to this many limbs in all.
const NO_ALLOCATION_LIMBS: usize = 192;

thread_local! {
    /// This thread's latest call that may allocate. Only the copy of `LIMBWISE_BACKEND` that the first call of the
    /// process makes can fail outside such a call.
    static CURRENT: Cell<Call> = const { Cell::new(Call("limbwise")) };
}

impl Call {
    /// Answers for any allocation that fails from here on.
    #[cold]
    #[inline]
    pub fn allocates(self) {
        CURRENT.set(self);
    }

    /// The same, if limbwise may allocate for operands of `limbs` limbs in all.
    ///
    /// Short calls skip this, because a shared library reaches a thread's variables through a function call.
    #[inline(always)]
    pub fn may_allocate(self, limbs: usize) {
        if limbs > NO_ALLOCATION_LIMBS {
            self.allocates();
        }
    }

    /// Runs `work` on `len` zeros, which are on the stack if they are few.
    #[inline(never)]
    pub fn with_temporary<T: Copy + Default, R>(self, len: usize, work: impl FnOnce(&mut [T]) -> R) -> R {
        if let Some(stack) = [T::default(); 64].get_mut(..len) {
            return work(stack);
        }
        self.allocates();
        work(&mut vec![T::default(); len])
    }
}

/// The system's allocator, which aborts instead of returning null.
struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

fn or_abort(memory: *mut u8, bytes: usize) -> *mut u8 {
    require!(CURRENT.get(), !memory.is_null(), "out of memory: cannot allocate {bytes} bytes");
    memory
}

// SAFETY: each method passes its arguments to `System` and returns its result, or aborts without unwinding.
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        or_abort(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        or_abort(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same, and the memory came from `System`.
        unsafe { System.dealloc(memory, layout) }
    }
}
