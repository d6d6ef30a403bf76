//! The input of a kernel that can also run in place.

use crate::Limb;

/// An input that is as long as the output, or is the output.
#[derive(Clone, Copy, Debug)]
pub enum Operand<'a> {
    /// A separate slice.
    Limbs(&'a [Limb]),
    /// What the output holds when the kernel is called.
    Output,
}

impl Operand<'_> {
    /// Its length, given the output.
    #[inline]
    pub fn len(self, output: &[Limb]) -> usize {
        self.or(output).len()
    }

    /// Its limbs, given the output.
    #[inline]
    pub fn or<'s>(self, output: &'s [Limb]) -> &'s [Limb]
    where
        Self: 's,
    {
        match self {
            Self::Limbs(limbs) => limbs,
            Self::Output => output,
        }
    }

    /// Puts it into the output, unless it is there.
    #[inline]
    pub fn copy_to(self, output: &mut [Limb]) {
        if let Self::Limbs(limbs) = self {
            output.copy_from_slice(limbs);
        }
    }

    /// The part of it that lies beside `output[range]`.
    #[inline]
    #[must_use]
    pub fn part(self, range: impl core::slice::SliceIndex<[Limb], Output = [Limb]>) -> Self {
        match self {
            Self::Limbs(limbs) => Self::Limbs(&limbs[range]),
            Self::Output => Self::Output,
        }
    }
}
