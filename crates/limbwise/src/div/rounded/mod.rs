//! Correctly rounded division of significands.
//!
//! The quotient is scaled to fill its limbs, and estimated with one guard limb more. Every value at which a
//! rounding changes is a multiple of 2^63 guard units, so unless the estimate lies within its error above such a
//! multiple, it rounds as the true quotient does, and that is inexact. Otherwise a short product decides.

pub mod api;
pub mod choose;
mod estimated;
pub mod round;
mod small;
