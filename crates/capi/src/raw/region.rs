//! From a C pointer and length to a slice. Each library's `operands.rs` says what becomes of a call that fails a check.

use limbwise::Limb;
use std::{mem::MaybeUninit, ops::RangeInclusive, slice};

/// An operand's limbs or bytes, which may overlap others and may be uninitialised.
#[derive(Clone, Copy)]
pub struct Region<T, L> {
    start: *mut T,
    len: usize,
    /// What a report of misuse needs to know.
    pub label: L,
}

/// Small sums of these lengths cannot overflow.
pub(crate) const LENGTHS: RangeInclusive<isize> = 0..=isize::MAX / 8;

impl<T, L> Region<T, L> {
    /// {`start`, `len`}, unless the length is impossible, or the pointer null or misaligned.
    #[inline(always)]
    pub fn checked(start: *const T, len: isize, label: L) -> Option<Self> {
        let region = Region { start: start.cast_mut(), len: len as usize, label };
        (LENGTHS.contains(&len) && !start.is_null() && start.is_aligned()).then_some(region)
    }

    /// {`start`, `len`} without the checks.
    ///
    /// # Safety
    /// It would pass them.
    #[inline(always)]
    #[allow(dead_code, reason = "only the preload needs it")]
    pub unsafe fn unchecked(start: *const T, len: usize, label: L) -> Self {
        Region { start: start.cast_mut(), len, label }
    }
}

impl<T: Copy, L: Copy> Region<T, L> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn part(self, start: usize, len: usize) -> Self {
        assert!(start + len <= self.len);
        Region { start: self.start.wrapping_add(start), len, ..self }
    }

    #[inline(always)]
    pub fn starts_at(self, other: Self) -> bool {
        self.start == other.start
    }

    #[inline(always)]
    pub fn starts_after(self, other: Self) -> bool {
        self.start > other.start
    }

    #[inline(always)]
    pub fn overlaps<U: Copy>(self, other: Region<U, L>) -> bool {
        (self.starts_within(other) && self.len != 0) || (other.starts_within(self) && other.len != 0)
    }

    #[inline(always)]
    pub fn starts_within<U>(self, other: Region<U, L>) -> bool {
        self.start.addr().wrapping_sub(other.start.addr()) < other.len * size_of::<U>()
    }

    /// The limbs of an input.
    ///
    /// # Safety
    /// They exist and are initialised, and nothing writes them while the slice lives.
    #[inline(always)]
    pub unsafe fn input<'a>(self) -> &'a [T] {
        // SAFETY: `checked` passed the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts(self.start, self.len) }
    }

    /// The limbs of an operand that is read and then written.
    ///
    /// # Safety
    /// They exist, are initialised and writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn in_place<'a>(self) -> &'a mut [T] {
        // SAFETY: `checked` passed the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
    }

    /// Writes `values` at its start, and nothing after them.
    ///
    /// # Safety
    /// That many exist and are writable, and no slice of them lives.
    #[inline(always)]
    pub unsafe fn store(self, values: &[T]) {
        assert!(values.len() <= self.len);
        // SAFETY: `checked` passed the pointer, and the caller vouches for the rest.
        unsafe { self.start.copy_from_nonoverlapping(values.as_ptr(), values.len()) }
    }

    /// Its limbs, once those of `source`, which is as long and may overlap it in any way, have been moved there.
    ///
    /// # Safety
    /// Both exist, `source` is initialised, these are writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn moved_from<'a>(self, source: Self) -> &'a mut [T] {
        assert!(source.len == self.len);
        // SAFETY: `checked` passed both pointers, and the caller vouches for the rest.
        unsafe {
            if !self.starts_at(source) {
                self.start.copy_from(source.start, self.len);
            }
            self.in_place()
        }
    }
}

impl<L: Copy> Region<Limb, L> {
    /// Stores `number` without its leading zeros, and returns how many limbs that is.
    ///
    /// # Safety
    /// As for [`Region::store`].
    pub unsafe fn store_trimmed(self, number: &[Limb]) -> isize {
        let len = limbwise::significant_len(number);
        // SAFETY: the contract is the same.
        unsafe { self.store(&number[..len]) };
        len as isize
    }

    /// The limbs of a pure output, with arbitrary but fixed values. This writes to them, so it comes after every check.
    ///
    /// # Safety
    /// They exist and are writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn output<'a>(self) -> &'a mut [Limb] {
        /// No page is smaller than 4 KiB.
        const PAGE_LIMBS: usize = 4096 / size_of::<Limb>();

        #[cold]
        #[inline(always)]
        fn write_each_page(limbs: &mut [MaybeUninit<Limb>]) {
            limbs.chunks_mut(PAGE_LIMBS).for_each(|page| _ = page[0].write(0));
        }

        // SAFETY: `checked` passed the pointer and the length, `MaybeUninit` may hold anything, and the caller vouches
        // for the rest.
        let limbs: &mut [MaybeUninit<Limb>] =
            unsafe { slice::from_raw_parts_mut(self.start.cast(), self.len) };
        // Write the first limb, the last, and one in every page between them.
        if let Some(last) = limbs.last_mut() {
            last.write(0);
            limbs[0].write(0);
            if limbs.len() > PAGE_LIMBS {
                write_each_page(limbs);
            }
        }
        // SAFETY: each page has been written, and the caller vouches for the rest.
        unsafe { self.frozen() }
    }

    /// The same without touching a page.
    ///
    /// # Safety
    /// As for [`Region::output`], and no limb is read until its page has been written. Until then the system may replace a
    /// page that `malloc` has marked MADV_FREE with zeros.
    #[inline(always)]
    pub unsafe fn frozen<'a>(self) -> &'a mut [Limb] {
        // SAFETY: the block runs no instruction. The compiler must assume that it stored some value in each limb, and
        // no read can tell that it has not. The caller vouches for the rest.
        unsafe {
            #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
            std::arch::asm!("/* {0} */", in(reg) self.start, options(nostack, preserves_flags));
            #[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
            self.start.write_bytes(0, self.len);
            self.in_place()
        }
    }
}
