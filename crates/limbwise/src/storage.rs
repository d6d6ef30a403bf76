//! The limbs that a prepared divisor or modulus keeps.

use crate::Limb;
use core::ops::Deref;

/// The caller's memory, or an allocation.
#[derive(Clone)]
pub enum Storage<'a> {
    Borrowed(&'a [Limb]),
    #[cfg(feature = "alloc")]
    Owned(alloc::vec::Vec<Limb>),
}

impl Deref for Storage<'_> {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        match self {
            Storage::Borrowed(limbs) => limbs,
            #[cfg(feature = "alloc")]
            Storage::Owned(limbs) => limbs,
        }
    }
}
