//! Running out of memory: an allocator that ends the command with one line, as any other error does.
//!
//! Left alone, Rust would abort, and stable Rust has no other hook for a failed allocation.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::{
    alloc::{GlobalAlloc, Layout, System},
    ffi::c_int,
    io::{self, Write},
};

// SAFETY: the C library of every supported system has this function with this signature, and it takes any status.
unsafe extern "C" {
    /// Unlike `process::exit`, this runs no clean-up, which could wait for a lock that the failing thread holds.
    safe fn _exit(status: c_int) -> !;
}

struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

fn or_exit(memory: *mut u8, bytes: usize) -> *mut u8 {
    if memory.is_null() {
        // Standard error has no buffer, so this does not allocate.
        _ = writeln!(io::stderr(), "error: out of memory: cannot allocate {bytes} bytes");
        _exit(1);
    }
    memory
}

// SAFETY: each method passes its arguments to `System` and returns its result, or exits without unwinding.
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        or_exit(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        or_exit(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: the caller's contract is the same, and the memory came from `System`.
        or_exit(unsafe { System.realloc(memory, layout, bytes) }, bytes)
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same, and the memory came from `System`.
        unsafe { System.dealloc(memory, layout) }
    }
}
