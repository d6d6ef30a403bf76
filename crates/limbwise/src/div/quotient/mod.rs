//! The exact quotient, without the remainder. Operands are as in `remainder`.

pub mod api;
pub mod choose;
mod estimated;
mod top;
