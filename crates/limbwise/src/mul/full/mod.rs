//! Full products and squares.

pub mod api;
mod blocks;
pub mod choose;
pub mod factors;
mod karatsuba;
pub mod kept;
mod toom;
pub mod transform;
