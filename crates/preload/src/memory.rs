//! The heap: the functions that the program has given to `mp_set_memory_functions`, or else the C library's.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    ffi::c_void,
    mem::transmute,
    ptr::null_mut,
    sync::atomic::{AtomicPtr, Ordering::Relaxed},
};

type Allocate = unsafe extern "C" fn(usize) -> *mut c_void;
pub type Free = unsafe extern "C" fn(*mut c_void, usize);
type GetFunctions = unsafe extern "C" fn(*mut Option<Allocate>, *mut c_void, *mut Option<Free>);

/// GMP's `mp_get_memory_functions`, or null.
static GET_FUNCTIONS: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
/// Its default function to allocate, which is `malloc` but ends the process if that fails.
static DEFAULT_ALLOCATE: AtomicPtr<c_void> = AtomicPtr::new(null_mut());

/// # Safety
/// `get_functions` is null, or GMP's `mp_get_memory_functions` in a library that stays loaded.
pub unsafe fn use_functions_from(get_functions: *mut c_void, default_allocate: *mut c_void) {
    DEFAULT_ALLOCATE.store(default_allocate, Relaxed);
    GET_FUNCTIONS.store(get_functions, Relaxed);
}

/// Goes back to the C library's functions, for a program that may have shut its own down.
pub fn forget_functions() {
    GET_FUNCTIONS.store(null_mut(), Relaxed);
}

/// GMP's current functions. Its manual forbids them to refuse.
pub fn functions() -> Option<(Allocate, Free)> {
    let (mut allocate, mut free) = (None, None);
    // SAFETY: `use_functions_from` was promised that type. GMP fills in each pointer that is not null.
    unsafe {
        transmute::<*mut c_void, Option<GetFunctions>>(GET_FUNCTIONS.load(Relaxed))?(
            &mut allocate,
            null_mut(),
            &mut free,
        );
    }
    allocate.zip(free)
}

/// The same, if they are the program's own.
pub fn custom_functions() -> Option<(Allocate, Free)> {
    functions().filter(|&(allocate, _)| allocate as *mut c_void != DEFAULT_ALLOCATE.load(Relaxed))
}

/// Rust's allocator within this library. The program may change its functions at any time, so each block starts with a
/// header that holds the one that frees it, or `None` for the C library's.
struct Heap;

#[global_allocator]
static HEAP: Heap = Heap;

/// The layout of a block with its header, and the header's size, which keeps the alignment.
fn with_header(layout: Layout) -> Option<(Layout, usize)> {
    Layout::new::<Option<Free>>().extend(layout).ok()
}

// SAFETY: GMP's functions give memory that is aligned for limbs, and are asked for no stricter alignment. Each block goes
// back to its source, with the size that it was asked for.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some((whole, header)) = with_header(layout) else { return null_mut() };
        let custom = custom_functions().filter(|_| whole.align() <= align_of::<limbwise::Limb>());
        // SAFETY: the size is not zero, and a block that is not null holds the header and then the caller's part.
        unsafe {
            let start =
                custom.map_or_else(|| System.alloc(whole), |(allocate, _)| allocate(whole.size()).cast());
            if start.is_null() {
                return start;
            }
            start.cast::<Option<Free>>().write(custom.map(|(_, free)| free));
            start.add(header)
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some((whole, header)) = with_header(layout) else { return };
        // SAFETY: `alloc` made this block from the same layout.
        unsafe {
            let start = block.sub(header);
            match start.cast::<Option<Free>>().read() {
                Some(free) => free(start.cast(), whole.size()),
                None => System.dealloc(start, whole),
            }
        }
    }
}
