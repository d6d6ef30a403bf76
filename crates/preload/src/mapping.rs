//! Memory straight from the system, for the calls in which GMP would use its stack.
//!
//! A program may leave such a call by `siglongjmp`, or make another from a signal handler. Neither is safe around `malloc`.
//! So each thread keeps a list of mappings, and a call marks the one that it uses with the address of one of its own
//! variables. Two live variables never share an address, so a call that finds its own mark there knows that the last user
//! has gone. Any other mark may be live, and is passed over. A thread thus has one mapping, and at most one more for each
//! depth of its stack at which a call was abandoned.

use libc::{MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, PROT_READ, PROT_WRITE};
use limbwise::Limb;
use std::{
    ffi::c_void,
    mem::MaybeUninit,
    ptr::null_mut,
    sync::atomic::{
        AtomicU32, AtomicUsize,
        Ordering::{Acquire, Relaxed, Release, SeqCst},
        compiler_fence,
    },
};

/// The limbs of a mapping that is kept, which is 1 MiB in all. Only the pages that a call touches cost memory.
pub const KEPT_LIMBS: usize = (1 << 17) - 8;

#[repr(C, align(64))]
struct Kept {
    limbs: [MaybeUninit<Limb>; KEPT_LIMBS],
    /// The mark of the call that uses it, or 0.
    user: AtomicUsize,
    next: *mut Kept,
}

/// The key under which each thread has its first mapping. A `thread_local!` could call `malloc`.
static KEY: AtomicU32 = AtomicU32::new(NO_KEY);
const NO_KEY: u32 = u32::MAX;

/// Makes the key. The C library allocates for all but the first 32, so this is done at once when the library loads.
pub fn prepare() {
    unsafe extern "C" fn at_thread_exit(mut kept: *mut c_void) {
        while !kept.is_null() {
            // SAFETY: the list is the thread's own, and none of its calls is running.
            unsafe {
                let next = (*kept.cast::<Kept>()).next;
                libc::munmap(kept, size_of::<Kept>());
                kept = next.cast();
            }
        }
    }
    let mut key = 0;
    // SAFETY: a preloaded library is never unloaded, so the destructor stays.
    if unsafe { libc::pthread_key_create(&mut key, Some(at_thread_exit)) } == 0 {
        KEY.store(key, Release);
    }
}

/// `bytes` zeros, unless the system refuses.
pub fn map(bytes: usize) -> Option<*mut c_void> {
    // SAFETY: a new anonymous mapping disturbs nothing.
    let start =
        unsafe { libc::mmap(null_mut(), bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) };
    (start != MAP_FAILED).then_some(start)
}

/// One of the thread's mappings, for as long as this lives.
pub struct Claim<'a> {
    kept: *mut Kept,
    _mark: &'a mut MaybeUninit<u8>,
}

impl<'a> Claim<'a> {
    /// `None` if there is no key or no memory. A handler that interrupts this returns its mapping before this goes on.
    #[inline(always)]
    pub fn new(mark: &'a mut MaybeUninit<u8>) -> Option<Claim<'a>> {
        let (key, user) = (Some(KEY.load(Acquire)).filter(|&key| key != NO_KEY)?, mark.as_ptr().addr());
        // SAFETY: the key exists, and its value is null or the head of this thread's list.
        unsafe {
            let mut kept = libc::pthread_getspecific(key).cast::<Kept>();
            while !kept.is_null() && ![0, user].contains(&(*kept).user.load(Relaxed)) {
                kept = (*kept).next;
            }
            if kept.is_null() {
                kept = another(key)?;
            }
            (*kept).user.store(user, Relaxed);
            compiler_fence(SeqCst);
            Some(Claim { kept, _mark: mark })
        }
    }

    /// The first of its [`KEPT_LIMBS`].
    #[inline(always)]
    pub fn start(&self) -> *mut Limb {
        self.kept.cast()
    }
}

impl Drop for Claim<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the mapping stays until the thread ends.
        unsafe { (*self.kept).user.store(0, Release) }
    }
}

/// Puts a new mapping at the head of the thread's list.
#[cold]
fn another(key: u32) -> Option<*mut Kept> {
    let kept = map(size_of::<Kept>())?.cast::<Kept>();
    // SAFETY: the key exists, and zeros are a `Kept` that nobody uses.
    unsafe {
        (*kept).next = libc::pthread_getspecific(key).cast();
        if libc::pthread_setspecific(key, kept.cast()) != 0 {
            libc::munmap(kept.cast(), size_of::<Kept>());
            return None;
        }
    }
    Some(kept)
}
