//! Conversions to and from other types and notations.

mod bytes;
pub mod digits;
pub mod errors;
mod float;
mod plain;
pub mod primitive;
mod radix;
mod text;
