//! Greatest common divisors and modular inverses.
//!
//! But for the binary method, everything here is Euclid's algorithm in its subtractive form: take the smaller of two
//! *remainders* from the larger, until one is zero. The methods differ in how many subtractions they do at once.
//!
//! B is 2^64. A *side* is 0 for the first remainder and 1 for the second; they never change places. A run of
//! subtractions that takes (a, b) to (α, β) has a *matrix* W of determinant 1 and with no negative entry:
//!
//! ```text
//! α = w00 a - w01 b        a = w11 α + w01 β
//! β = w11 b - w10 a        b = w10 α + w00 β
//! ```
//!
//! A later run multiplies W from the left. Its first *column* holds the cofactors of a, and its second those of b.
//! Conversely, any such matrix for which α and β are positive is a run of Euclid's subtractions. So every method passes
//! through the same remainders, and finds the same cofactors. Two facts give all the bounds:
//!
//! 1. *Size.* If a, b < N and α, β >= F, then by the equations on the right each entry is below N/F.
//! 2. *Lifting.* Append p low bits to a and to b. By the equations on the left, W takes the longer numbers to within
//!    2^p N/F of 2^p α and 2^p β, and so to more than 2^p (F - N/F). While F² > N, the top bits alone thus give a
//!    matrix that is right for the whole numbers.
//!
//! This is the view of Möller, "On Schönhage's algorithm and subquadratic integer gcd computation", 2008.

pub mod api;
mod binary;
pub mod choose;
mod column;
mod half;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
mod lehmer;
mod matrix;
mod one_limb;
pub mod pieces;
mod remainders;
mod subquadratic;
pub mod words;
