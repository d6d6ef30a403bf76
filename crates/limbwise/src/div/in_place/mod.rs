//! Division in place, the form that recursion needs.
//!
//! The divisor `d` is normalised and has two or more limbs. The dividend `u` has `q.len() + d.len()` limbs, its top
//! `d.len()` are below `d`, and its low `d.len()` become the remainder.

mod blocks;
pub mod choose;
mod recursive;
