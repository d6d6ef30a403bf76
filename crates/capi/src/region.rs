//! From a C pointer and length to a slice, with the checks that make that sound.

use limbwise::Limb;

/// Limbs that C vouches for, which may still overlap others.
#[derive(Clone, Copy, PartialEq)]
pub struct Region {
    start: *mut Limb,
    len: usize,
}

impl Region {
    /// Panics on a negative length, and on a null or misaligned pointer.
    pub fn new(start: *const Limb, len: isize) -> Region {
        assert!((0..=isize::MAX / 8).contains(&len), "limbwise: a length is negative or absurd: {len}");
        assert!(!start.is_null() && start.is_aligned(), "limbwise: a pointer is null or misaligned");
        Region { start: start.cast_mut(), len: len as usize }
    }

    pub fn len(self) -> usize {
        self.len
    }

    pub fn part(self, start: usize, len: usize) -> Region {
        assert!(start + len <= self.len);
        Region { start: self.start.wrapping_add(start), len }
    }

    pub fn starts_before(self, other: Region) -> bool {
        self.start <= other.start
    }

    pub fn overlaps(self, other: Region) -> bool {
        self.start.max(other.start)
            < self.start.wrapping_add(self.len).min(other.start.wrapping_add(other.len))
    }

    /// # Safety
    /// The limbs exist, and nothing writes them while the slice lives.
    pub unsafe fn read<'a>(self) -> &'a [Limb] {
        // SAFETY: `new` checked the pointer and the length, and the caller vouches for the rest.
        unsafe { std::slice::from_raw_parts(self.start, self.len) }
    }

    /// Panics if it overlaps any of `others`.
    ///
    /// # Safety
    /// The limbs exist and are writable, and `others` lists every region in use while the slice lives.
    pub unsafe fn write<'a>(self, others: &[Region]) -> &'a mut [Limb] {
        assert!(
            !others.iter().any(|&other| self.overlaps(other)),
            "limbwise: an output overlaps another operand"
        );
        // SAFETY: `new` checked the pointer and the length, and no other slice overlaps this one.
        unsafe { std::slice::from_raw_parts_mut(self.start, self.len) }
    }
}

/// The slices of a function with one output that overlaps no input. Each is given as a pointer and a length.
///
/// # Safety
/// The limbs exist, those of the output are writable, and nothing else touches them while the slices live.
pub unsafe fn separate<'a, const N: usize>(
    output: (*mut Limb, isize),
    inputs: [(*const Limb, isize); N],
) -> (&'a mut [Limb], [&'a [Limb]; N]) {
    let inputs = inputs.map(|(start, len)| Region::new(start, len));
    // SAFETY: the caller vouches for the limbs, and `write` checks that the output stands alone.
    unsafe { (Region::new(output.0, output.1).write(&inputs), inputs.map(|input| input.read())) }
}
