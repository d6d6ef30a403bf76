//! From text to limbs. Every method takes valid digits, at least one, and fills exactly `Base::limbs` of them.

mod bits;
pub mod choose;
mod horner;
mod split;
