//! Estimates: a quotient with one more limb below it, the *guard limb*, and no remainder.
//!
//! For a dividend N = n 2^shift, an estimate q B + guard exceeds floor(N B/d) by 0 to `error_bound`. The quotient must
//! fit `q`, which is not empty, and the top limb of `d` is not zero. If the guard limb is at least that bound, `q` is
//! the exact quotient. Otherwise it is *doubtful*.
//!
//! Only the top limbs of the operands are read. Cutting the same low limbs off both never lowers a quotient. It raises
//! it by at most 2 if a normalised divisor keeps as many limbs as the quotient has (Harvey and Zimmermann, "Short
//! Division of Long Integers", 2011, Lemma 2), and by at most 1 if any divisor keeps one limb more.
//! Barrett's method also cuts the dividend before it adds the guard limb, which can lose 1. It makes up for that by adding
//! the whole of a bound that its error stays strictly below.

pub mod api;
pub mod choose;
mod exact;
pub mod mulders;
pub mod schoolbook;
mod truncated;
