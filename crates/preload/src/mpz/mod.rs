//! GMP's functions on signed integers, and on pairs of them. A GMP that is linked with `-Bsymbolic-functions` calls its own `mpn_` functions
//! directly, so its integers gain only here.
//!
//! A zero operand and every error are handed back, so GMP raises its own. Any output may be any input.

pub mod division;
mod integer;
pub mod powers;
pub mod products;
pub mod rationals;
pub mod roots;
pub mod text;
pub mod theory;
