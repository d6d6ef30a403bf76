//! Division. Each folder imports only those listed before it.
//!
//! | folder | computes |
//! | --- | --- |
//! | `reciprocal` | the leading limbs of 1/d |
//! | `barrett`, `divisor` | division by that reciprocal, which the next three choosers share; a divisor that keeps it |
//! | `in_place` | quotient and remainder of normalised operands, overwriting the dividend |
//! | `remainder` | quotient and remainder of any operands |
//! | `estimate` | a quotient with a guard limb, slightly too large, and no remainder |
//! | `compare` | on which side of the truth a doubtful estimate lies |
//! | `quotient`, `rounded` | the exact and the correctly rounded quotient, from those two |
//! | `exact` | the quotient of a multiple, and whether a number is one |

pub mod barrett;
pub mod compare;
pub mod contract;
pub mod divisor;
pub mod estimate;
pub mod exact;
pub mod in_place;
pub mod quotient;
pub mod reciprocal;
pub mod remainder;
pub mod rounded;
