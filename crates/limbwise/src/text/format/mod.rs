//! From limbs to text. Every method fills its text, with leading zeros if need be, from a number that fits it.

mod bits;
pub mod choose;
mod divisions;
mod fraction;
mod scaled;
mod short;
mod split;
mod window;
