//! A column of products.

use crate::{
    Limb,
    word::{join, split},
};

/// A sum of fewer than B terms below B².
#[derive(Clone, Copy)]
pub struct Sum {
    /// Its two low limbs.
    pub low: u128,
    /// The limb above them.
    pub top: Limb,
}

impl Sum {
    #[cfg_attr(optimised, inline(always))]
    pub fn of(term: u128) -> Sum {
        Sum { low: term, top: 0 }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn add(&mut self, term: u128) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(term);
        self.top = self.top.wrapping_add(Limb::from(carry));
    }

    /// What it carries into the next column.
    #[cfg_attr(optimised, inline(always))]
    pub fn carry(self) -> u128 {
        join((self.top, split(self.low).0))
    }
}
