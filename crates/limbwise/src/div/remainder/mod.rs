//! Quotient and remainder, for any operands.
//!
//! Below the public functions, the top limb of `d` is not zero, `r` is as long as `d`, and `q` has
//! `n.len() + 1 - d.len()` limbs, which is at least one. A *shape* is the lengths of `q` and `d`.

pub mod api;
pub mod choose;
mod normalised;
pub mod one_limb;
mod top;
mod windows;
