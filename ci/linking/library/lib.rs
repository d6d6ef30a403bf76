//! A Rust `dylib` that contains limbwise.

pub use limbwise;
