//! From a C pointer and length to a slice, with the checks that make that sound. No other file makes slices.

use crate::call::Call;
use limbwise::Limb;
use std::mem::MaybeUninit;
use std::slice;

/// An operand's limbs or bytes, which may overlap others and may be uninitialised.
#[derive(Clone, Copy)]
pub struct Region<T = Limb> {
    call: Call,
    /// The pointer's name in the header.
    name: &'static str,
    start: *mut T,
    len: usize,
}

impl Call {
    /// The operand {`start`, `len`}. Aborts on an impossible length, and on a null or misaligned pointer.
    ///
    /// A length that passes is under an eighth of `isize::MAX`, so small sums of such lengths cannot overflow.
    #[inline(always)]
    pub fn region<T>(self, name: &'static str, start: *const T, len: isize) -> Region<T> {
        let is_possible = (0..=isize::MAX / 8).contains(&len);
        require!(self, is_possible, "the length of {name} is negative or too large: {len}");
        require!(self, !start.is_null(), "{name} is null");
        require!(self, start.is_aligned(), "{name} is misaligned");
        Region { call: self, name, start: start.cast_mut(), len: len as usize }
    }
}

impl<T: Copy> Region<T> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn part(self, start: usize, len: usize) -> Region<T> {
        assert!(start + len <= self.len);
        Region { start: self.start.wrapping_add(start), len, ..self }
    }

    #[inline(always)]
    pub fn starts_at(self, other: Region<T>) -> bool {
        self.start == other.start
    }

    #[inline(always)]
    pub fn starts_after(self, other: Region<T>) -> bool {
        self.start > other.start
    }

    #[inline(always)]
    pub fn overlaps<U: Copy>(self, other: Region<U>) -> bool {
        (self.starts_within(other) && self.len != 0) || (other.starts_within(self) && other.len != 0)
    }

    #[inline(always)]
    fn starts_within<U>(self, other: Region<U>) -> bool {
        self.start.addr().wrapping_sub(other.start.addr()) < other.len * size_of::<U>()
    }

    /// Aborts if this output overlaps `other`.
    #[inline(always)]
    pub fn apart_from<U: Copy>(self, other: Region<U>) -> Region<T> {
        let (name, other_name) = (self.name, other.name);
        require!(self.call, !self.overlaps(other), "{name} overlaps {other_name}");
        self
    }

    /// Aborts if this output overlaps `other` without starting where it does.
    #[inline(always)]
    pub fn at_or_apart_from(self, other: Region<T>) -> Region<T> {
        if self.starts_at(other) { self } else { self.apart_from(other) }
    }

    /// The limbs of an input.
    ///
    /// # Safety
    /// They exist and are initialised, and nothing writes them while the slice lives.
    #[inline(always)]
    pub unsafe fn input<'a>(self) -> &'a [T] {
        // SAFETY: `Call::region` checked the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts(self.start, self.len) }
    }

    /// The limbs of an operand that is read and then written.
    ///
    /// # Safety
    /// They exist, are initialised and writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn in_place<'a>(self) -> &'a mut [T] {
        // SAFETY: `Call::region` checked the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
    }

    /// Writes `values` at its start, and nothing after them.
    ///
    /// # Safety
    /// That many exist and are writable, and no slice of them lives.
    #[inline(always)]
    pub unsafe fn store(self, values: &[T]) {
        assert!(values.len() <= self.len);
        // SAFETY: `Call::region` checked the pointer, and the caller vouches for the rest.
        unsafe { self.start.copy_from_nonoverlapping(values.as_ptr(), values.len()) }
    }

    /// Its limbs, once those of `source`, which is as long and may overlap it in any way, have been moved there.
    ///
    /// # Safety
    /// Both exist, `source` is initialised, these are writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn moved_from<'a>(self, source: Region<T>) -> &'a mut [T] {
        assert!(source.len == self.len);
        // SAFETY: `Call::region` checked both pointers, and the caller vouches for the rest.
        unsafe {
            if !self.starts_at(source) {
                self.start.copy_from(source.start, self.len);
            }
            self.in_place()
        }
    }
}

impl Region {
    /// The limbs of an input that must not be zero, without its leading zeros. Aborts with `cause` if it is.
    ///
    /// # Safety
    /// They exist and are initialised, and no output is borrowed.
    #[inline(always)]
    pub unsafe fn non_zero(self, cause: &'static str) -> Region {
        // SAFETY: the caller vouches for the limbs.
        let len = limbwise::significant_len(unsafe { self.input() });
        require!(self.call, len != 0, "{cause}");
        self.part(0, len)
    }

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

    /// The limbs of a pure output, with arbitrary values. This writes to them, so it comes after every check.
    ///
    /// # Safety
    /// They exist and are writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn output<'a>(self) -> &'a mut [Limb] {
        // SAFETY: `Call::region` checked the pointer and the length, `MaybeUninit` may hold anything, and the
        // caller vouches for the rest.
        initialise(unsafe { slice::from_raw_parts_mut(self.start.cast(), self.len) });
        // SAFETY: the limbs are initialised now, and the caller vouches for the rest.
        unsafe { self.in_place() }
    }
}

/// Gives every limb a fixed value, for one store to each page of memory.
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
#[inline(always)]
fn initialise(limbs: &mut [MaybeUninit<Limb>]) {
    /// No page is smaller than 4 KiB.
    const PAGE_LIMBS: usize = 4096 / size_of::<Limb>();

    #[cold]
    #[inline(always)]
    fn write_each_page(limbs: &mut [MaybeUninit<Limb>]) {
        limbs.chunks_mut(PAGE_LIMBS).for_each(|page| _ = page[0].write(0));
    }

    // `malloc` may return pages that it has marked MADV_FREE, and the system may replace such a page with zeros
    // at any time until it is written. Write the first limb, the last, and one in every page between them.
    let Some(last) = limbs.last_mut() else { return };
    last.write(0);
    limbs[0].write(0);
    if limbs.len() > PAGE_LIMBS {
        write_each_page(limbs);
    }
    // SAFETY: the block runs no instruction. The compiler must assume that it stored some value in each limb,
    // and the memory, whose contents can no longer change by themselves, behaves as if it had.
    unsafe { std::arch::asm!("/* {0} */", in(reg) limbs.as_mut_ptr(), options(nostack, preserves_flags)) };
}

#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
#[inline(always)]
fn initialise(limbs: &mut [MaybeUninit<Limb>]) {
    limbs.fill(MaybeUninit::new(0));
}

/// The slices of a function that may allocate, and whose one output overlaps no input. Aborts if it does.
///
/// # Safety
/// The limbs exist, the inputs are initialised, the output is writable, and nothing else touches them while the
/// slices live.
#[inline(always)]
pub unsafe fn separate<'a, const N: usize>(
    output: Region,
    inputs: [Region; N],
) -> (&'a mut [Limb], [&'a [Limb]; N]) {
    inputs.iter().for_each(|&input| _ = output.apart_from(input));
    output.call.may_allocate(inputs.iter().fold(output.len, |limbs, input| limbs + input.len));
    // SAFETY: the output stands alone, and the caller vouches for the rest.
    unsafe { (output.output(), inputs.map(|input| input.input())) }
}

/// Runs `work` on the slices of a function that may allocate, and whose output may start where any input does. It is
/// then computed elsewhere and copied. Aborts on any other overlap.
///
/// # Safety
/// As for [`separate`].
#[inline(always)]
pub unsafe fn perhaps_in_place<const N: usize, R>(
    output: Region,
    inputs: [Region; N],
    work: impl FnOnce(&mut [Limb], [&[Limb]; N]) -> R,
) -> R {
    if !inputs.iter().any(|&input| output.starts_at(input)) {
        // SAFETY: the contract is the same.
        let (output, inputs) = unsafe { separate(output, inputs) };
        return work(output, inputs);
    }
    inputs.iter().for_each(|&input| _ = output.at_or_apart_from(input));
    output.call.may_allocate(inputs.iter().fold(output.len, |limbs, input| limbs + input.len));
    output.call.with_temporary(output.len, |temporary| {
        // SAFETY: the caller vouches for the limbs, and the inputs' slices end with `work`, before the output is written.
        unsafe {
            let result = work(temporary, inputs.map(|input| input.input()));
            output.store(temporary);
            result
        }
    })
}
