//! GMP's functions on limbs, which MPFR, PARI/GP and most language runtimes call.

pub mod digits;
pub mod division;
pub mod products;
pub mod theory;
