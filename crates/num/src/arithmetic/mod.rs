//! The operations. Each file has one, for unsigned and then for signed numbers.

mod bits;
pub mod division;
mod gcd;
mod integer;
mod logic;
mod near_power;
mod operators;
mod pairs;
mod passes;
mod power;
pub mod product;
mod root;
mod shift;
mod sparse;
mod sum;
