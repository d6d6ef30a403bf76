//! The operations. Each file has one, for unsigned and then for signed numbers.

mod bits;
mod division;
mod gcd;
mod integer;
mod logic;
mod operators;
mod power;
mod product;
mod root;
mod shift;
mod sum;
