//! From pointers and lengths to slices. Whatever is outside a contract gives `None`, which hands the call back.

use limbwise::Limb;
use std::{ffi::c_long, slice};

/// An operand's limbs or bytes, which may overlap others and may be uninitialised.
#[derive(Clone, Copy)]
pub struct Span<T = Limb> {
    start: *mut T,
    pub len: usize,
}

impl<T: Copy> Span<T> {
    /// {`start`, `len`}, if it has at least one element. Sums of a few such lengths cannot overflow.
    #[inline(always)]
    pub fn new(start: *const T, len: c_long) -> Option<Span<T>> {
        ((1..1 << 48).contains(&len) && !start.is_null() && start.is_aligned())
            .then_some(Span { start: start.cast_mut(), len: len as usize })
    }

    /// Itself, unless it overlaps `other`.
    #[inline(always)]
    pub fn apart_from<U>(self, other: Span<U>) -> Option<Span<T>> {
        let gap = self.start.addr().wrapping_sub(other.start.addr());
        (gap >= other.len * size_of::<U>() && gap.wrapping_neg() >= self.len * size_of::<T>()).then_some(self)
    }

    /// Itself, unless it overlaps `other` without starting where that does.
    #[inline(always)]
    pub fn at_or_apart_from(self, other: Span<T>) -> Option<Span<T>> {
        if self.start == other.start { Some(self) } else { self.apart_from(other) }
    }

    /// # Safety
    /// The elements exist and are initialised, and nothing writes them while the slice lives.
    #[inline(always)]
    pub unsafe fn input<'a>(self) -> &'a [T] {
        // SAFETY: `new` checked the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts(self.start, self.len) }
    }

    /// Writes `values` at its start, and nothing after them.
    ///
    /// # Safety
    /// That many exist and are writable, and no slice of them lives.
    #[inline(always)]
    pub unsafe fn store(self, values: &[T]) {
        assert!(values.len() <= self.len);
        // SAFETY: `new` checked the pointer, and the caller vouches for the rest.
        unsafe { self.start.copy_from_nonoverlapping(values.as_ptr(), values.len()) }
    }
}

impl Span {
    /// [`Span::new`] for an input whose top limb must not be zero.
    ///
    /// # Safety
    /// The limbs exist and are initialised, and no output is borrowed.
    #[inline(always)]
    pub unsafe fn trimmed(start: *const Limb, len: c_long) -> Option<Span> {
        // SAFETY: the caller vouches for the limbs.
        Span::new(start, len).filter(|span| unsafe { span.input() }[span.len - 1] != 0)
    }

    /// The limbs, with arbitrary values, for limbwise to write. It reads none of an output or of scratch before that.
    ///
    /// # Safety
    /// They exist and are writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn output<'a>(self) -> &'a mut [Limb] {
        // SAFETY: the block runs no instruction, but the compiler must assume that it stored some value in each limb.
        // A page that `malloc` has marked MADV_FREE may turn to zeros until it is written, which no read can see, as
        // each limb is written first. `new` checked the pointer and the length, and the caller vouches for the rest.
        unsafe {
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            std::arch::asm!("/* {0} */", in(reg) self.start, options(nostack, preserves_flags));
            #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
            self.start.write_bytes(0, self.len);
            slice::from_raw_parts_mut(self.start, self.len)
        }
    }

    /// Stores `number` without its leading zeros, and returns how many limbs that is.
    ///
    /// # Safety
    /// As for [`Span::store`].
    pub unsafe fn store_trimmed(self, number: &[Limb]) -> c_long {
        let len = limbwise::significant_len(number);
        // SAFETY: the contract is the same.
        unsafe { self.store(&number[..len]) };
        len as c_long
    }
}
