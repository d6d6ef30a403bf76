//! A column of products.

#![forbid(unsafe_code)]

use crate::{Limb, word::split};

/// A sum of fewer than B terms below B², with their low and their high limbs added up apart.
///
/// One sum with a count of its overflows would take an addition less for each term, but compilers turn that count into
/// vector code that is twice as slow.
#[derive(Clone, Copy)]
pub struct Sum {
    lows: u128,
    highs: u128,
}

impl Sum {
    #[cfg_attr(optimised, inline(always))]
    pub fn of(term: u128) -> Sum {
        Sum { lows: split(term).1.into(), highs: term >> 64 }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn add(&mut self, term: u128) {
        self.lows += u128::from(split(term).1);
        self.highs += term >> 64;
    }

    /// The two high limbs, and the low one.
    #[cfg_attr(optimised, inline(always))]
    pub fn total(self) -> (u128, Limb) {
        (self.highs + (self.lows >> 64), self.lows as Limb)
    }
}
