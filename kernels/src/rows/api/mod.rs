//! The public rows, sums and shifts.

mod products;
mod shifts;
mod sums;

pub use {products::*, shifts::*, sums::*};
