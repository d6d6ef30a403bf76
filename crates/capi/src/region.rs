//! From a C pointer and length to a slice, with the checks that make that sound. No other file makes slices.

use crate::call::Call;
use limbwise::Limb;
use std::mem::MaybeUninit;
use std::slice;

/// An operand's limbs, which may overlap others and may be uninitialised.
#[derive(Clone, Copy)]
pub struct Region {
    call: Call,
    /// The pointer's name in the header.
    name: &'static str,
    start: *mut Limb,
    len: usize,
}

impl Call {
    /// The operand {`start`, `len`}. Aborts on an impossible length, and on a null or misaligned pointer.
    ///
    /// A length that passes is under an eighth of `isize::MAX`, so small sums of such lengths cannot overflow.
    #[inline(always)]
    pub fn region(self, name: &'static str, start: *const Limb, len: isize) -> Region {
        let is_possible = (0..=isize::MAX / 8).contains(&len);
        require!(self, is_possible, "the length of {name} is negative or too large: {len}");
        require!(self, !start.is_null(), "{name} is null");
        require!(self, start.is_aligned(), "{name} is misaligned");
        Region { call: self, name, start: start.cast_mut(), len: len as usize }
    }
}

impl Region {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn part(self, start: usize, len: usize) -> Region {
        assert!(start + len <= self.len);
        Region { start: self.start.wrapping_add(start), len, ..self }
    }

    #[inline(always)]
    pub fn starts_at(self, other: Region) -> bool {
        self.start == other.start
    }

    #[inline(always)]
    pub fn starts_after(self, other: Region) -> bool {
        self.start > other.start
    }

    #[inline(always)]
    pub fn overlaps(self, other: Region) -> bool {
        let starts_within =
            |x: Region, y: Region| x.start.addr().wrapping_sub(y.start.addr()) < y.len * size_of::<Limb>();
        (starts_within(self, other) && self.len != 0) || (starts_within(other, self) && other.len != 0)
    }

    /// Aborts if this output overlaps `other`.
    #[inline(always)]
    pub fn apart_from(self, other: Region) -> Region {
        let (name, other_name) = (self.name, other.name);
        require!(self.call, !self.overlaps(other), "{name} overlaps {other_name}");
        self
    }

    /// The limbs of an input.
    ///
    /// # Safety
    /// They exist and are initialised, and nothing writes them while the slice lives.
    #[inline(always)]
    pub unsafe fn input<'a>(self) -> &'a [Limb] {
        // SAFETY: `Call::region` checked the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts(self.start, self.len) }
    }

    /// The limbs of an operand that is read and then written.
    ///
    /// # Safety
    /// They exist, are initialised and writable, and nothing else touches them while the slice lives.
    #[inline(always)]
    pub unsafe fn in_place<'a>(self) -> &'a mut [Limb] {
        // SAFETY: `Call::region` checked the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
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
