//! Limbs that lie against an inaccessible page, so that a stray access ends the test.

use limbwise::Limb;
use std::ops::{Deref, DerefMut};

/// The end of a slice that touches the inaccessible page.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    /// Its first limb starts a page.
    Start,
    /// Its last limb ends a page.
    End,
}

/// A copy of some limbs between two inaccessible pages. On systems without `mmap` it is an ordinary allocation.
pub struct Guarded {
    limbs: *mut [Limb],
    #[cfg(unix)]
    mapping: (*mut libc::c_void, usize),
}

impl Guarded {
    /// A writable copy.
    pub fn output(limbs: &[Limb], side: Side) -> Guarded {
        Guarded::new(limbs, side, true)
    }

    /// A copy in read-only memory.
    pub fn input(limbs: &[Limb], side: Side) -> impl Deref<Target = [Limb]> + use<> {
        Guarded::new(limbs, side, false)
    }

    /// A read-only copy whose pages are inaccessible, but for those of its top `readable` limbs.
    #[cfg(unix)]
    pub fn top_of(limbs: &[Limb], readable: usize) -> impl Deref<Target = [Limb]> + use<> {
        let copy = Guarded::new(limbs, Side::Start, false);
        // SAFETY: these are whole pages at the start of the copy. Reading them ends the test, as is intended.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let hidden = size_of_val(&limbs[readable..]) / page * page;
            assert_eq!(libc::mprotect(copy.limbs.cast(), hidden, libc::PROT_NONE), 0);
        }
        copy
    }

    #[cfg(unix)]
    fn new(limbs: &[Limb], side: Side, writable: bool) -> Guarded {
        use libc::{MAP_ANON, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};
        // SAFETY: this maps fresh memory, and then touches only its inner pages, which have room for `limbs`.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let inner = size_of_val(limbs).next_multiple_of(page).max(page);
            let mapping =
                libc::mmap(std::ptr::null_mut(), inner + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
            assert_ne!(mapping, MAP_FAILED);
            let first = mapping.byte_add(page);
            assert_eq!(libc::mprotect(first, inner, PROT_READ | PROT_WRITE), 0);
            let start = first
                .byte_add(if let Side::Start = side { 0 } else { inner - size_of_val(limbs) })
                .cast::<Limb>();
            start.copy_from(limbs.as_ptr(), limbs.len());
            assert!(writable || libc::mprotect(first, inner, PROT_READ) == 0);
            Guarded {
                limbs: std::ptr::slice_from_raw_parts_mut(start, limbs.len()),
                mapping: (mapping, inner + 2 * page),
            }
        }
    }

    #[cfg(not(unix))]
    fn new(limbs: &[Limb], _: Side, _: bool) -> Guarded {
        Guarded { limbs: Box::into_raw(limbs.into()) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: `new` made this mapping, and no borrow of it outlives `self`.
        #[cfg(unix)]
        assert_eq!(unsafe { libc::munmap(self.mapping.0, self.mapping.1) }, 0);
        // SAFETY: `new` made this box, and no borrow of it outlives `self`.
        #[cfg(not(unix))]
        drop(unsafe { Box::from_raw(self.limbs) });
    }
}

impl Deref for Guarded {
    type Target = [Limb];

    fn deref(&self) -> &[Limb] {
        // SAFETY: the limbs are initialised, and `self` owns them.
        unsafe { &*self.limbs }
    }
}

impl DerefMut for Guarded {
    fn deref_mut(&mut self) -> &mut [Limb] {
        // SAFETY: as for `deref`. `input` hides this method, so the memory is writable.
        unsafe { &mut *self.limbs }
    }
}
