//! Working memory: from the stack if it is short, and otherwise from where GMP would take its own.
//!
//! It is all taken before a call starts, so that a refusal can still hand the call back. That is limbwise's public bound,
//! of which a call touches only the part that its method needs.

use crate::operands::Span;
use limbwise::{Backend, Context, Limb};
use std::{
    ffi::{c_long, c_void},
    mem::{MaybeUninit, transmute},
    ptr::null_mut,
    sync::atomic::{AtomicPtr, Ordering::Relaxed},
};

type Allocate = unsafe extern "C" fn(usize) -> *mut c_void;
type Free = unsafe extern "C" fn(*mut c_void, usize);
type GetFunctions = unsafe extern "C" fn(*mut Option<Allocate>, *mut c_void, *mut Option<Free>);

/// Less than the 32 KB that GMP takes from the stack for one temporary.
const STACK_LIMBS: usize = 2048;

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

/// The functions that the program has given GMP, or else those of the C library, which can fail.
fn memory_functions() -> (Allocate, Free) {
    unsafe extern "C" fn free(memory: *mut c_void, _: usize) {
        // SAFETY: it came from `malloc`.
        unsafe { libc::free(memory) }
    }
    let (mut allocate, mut release) = (None, None);
    // SAFETY: `use_functions_from` was promised that type. GMP fills in each pointer that is not null.
    unsafe {
        if let Some(get) = transmute::<*mut c_void, Option<GetFunctions>>(GET_FUNCTIONS.load(Relaxed)) {
            get(&mut allocate, null_mut(), &mut release);
        }
    }
    let is_custom = |&allocate: &Allocate| allocate as *mut c_void != DEFAULT_ALLOCATE.load(Relaxed);
    allocate.filter(is_custom).zip(release).unwrap_or((libc::malloc, free))
}

/// Runs `work` with `temporary` limbs of its own, and a context that has `scratch` limbs. `None` if memory is refused.
///
/// Nothing here has a destructor, so a program may leave by `longjmp`, as PARI/GP does on an interrupt.
#[inline(never)]
pub fn with<R>(temporary: usize, scratch: usize, work: impl FnOnce(&mut [Limb], Context) -> R) -> Option<R> {
    let (len, mut stack) = (temporary + scratch, MaybeUninit::<[Limb; STACK_LIMBS]>::uninit());
    let heap = (len > STACK_LIMBS).then(memory_functions);
    // SAFETY: these are the program's or the C library's functions, and the memory is freed once, after its slice ends.
    unsafe {
        let start = heap.map_or(stack.as_mut_ptr().cast(), |(allocate, _)| allocate(len * size_of::<Limb>()));
        let result = Span::new(start.cast::<Limb>(), len as c_long).map(|memory| {
            let (temporary, scratch) = memory.output().split_at_mut(temporary);
            work(temporary, Context::new(Backend::active(), scratch))
        });
        if let Some((_, free)) = heap.filter(|_| !start.is_null()) {
            free(start, len * size_of::<Limb>());
        }
        result
    }
}

/// The bytes of `limbs`.
pub fn as_bytes(limbs: &mut [Limb]) -> &mut [u8] {
    // SAFETY: limbs have no padding, and any bytes are a limb.
    unsafe { std::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) }
}
