//! The checks of pointers and overlaps. Whatever is outside a contract gives `None`, which hands the call back.

use crate::raw::region;
use limbwise::Limb;

/// An operand. Nothing is reported, so it has no label.
pub type Region<T = Limb> = region::Region<T, ()>;

impl<T: Copy> Region<T> {
    /// {`start`, `len`}, if it has at least one element, and so few that no bound on scratch overflows.
    #[inline(always)]
    pub fn new(start: *const T, len: isize) -> Option<Region<T>> {
        Region::checked(start, len, ()).filter(|_| (1..1 << 48).contains(&len))
    }

    /// Itself, unless it overlaps `other`.
    #[inline(always)]
    pub fn apart_from<U: Copy>(self, other: Region<U>) -> Option<Region<T>> {
        (!self.overlaps(other)).then_some(self)
    }

    /// Itself, unless it overlaps `other` without starting where that does.
    #[inline(always)]
    pub fn at_or_apart_from(self, other: Region<T>) -> Option<Region<T>> {
        if self.starts_at(other) { Some(self) } else { self.apart_from(other) }
    }
}

impl Region {
    /// [`Region::new`] for an input whose top limb must not be zero.
    ///
    /// # Safety
    /// The limbs exist and are initialised, and no output is borrowed.
    #[inline(always)]
    pub unsafe fn trimmed(start: *const Limb, len: isize) -> Option<Region> {
        // SAFETY: the caller vouches for the limbs.
        Region::new(start, len).filter(|region| unsafe { region.input() }[region.len() - 1] != 0)
    }
}
