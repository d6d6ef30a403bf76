//! Modular arithmetic. The modulus m has n limbs, of which the top one is not zero, and B = 2^64.
//!
//! A *form* is a way to hold numbers modulo m and to multiply them; `form.rs` chooses one, and `ring.rs` works in it.
//! `choose.rs` chooses how a power is computed, mostly by sliding windows over products in some form.

pub mod api;
mod barrett;
mod binomial;
mod blocks;
mod choose;
mod division;
mod form;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
mod modulus;
mod power_of_two;
mod residues;
mod ring;
mod split;
mod two_chains;
mod whole;
mod windows;
