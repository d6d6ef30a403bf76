//! Exact division, divisibility, and remainders by one limb. B = 2^64.
//!
//! *Hensel's quotient* of n by an odd d is the q with q d = n modulo the size of q. Where d divides n, it is the low
//! limbs of n/d, and needs only as many low limbs of both. An even d first loses its zero bits, and n as many.
//!
//! | module | computes |
//! | --- | --- |
//! | `low` | Hensel's quotient, by the kernels or by `halves` |
//! | `inverse` | 1/d modulo B^n |
//! | `choose` | the quotient of a multiple, from the bottom or from both `ends` |
//! | `one_limb` | the remainder by one limb |
//! | `multiple` | whether a number is a multiple, from a remainder or a `verified` quotient |

pub mod api;
pub mod choose;
mod ends;
mod halves;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
#[cfg_attr(not(feature = "__internal"), allow(dead_code))]
pub mod inverse;
pub mod low;
pub mod multiple;
mod verified;
