//! The parts of the measuring program, which the criterion benchmarks share.
//!
//! The [`catalogue`] declares each operation. A *cell* is one operation, shape and size. [`compare`] times cells and
//! [`model`] models them, into a [`record`], from which [`report`] writes the figures of the manual. [`tune`] writes thresholds.

pub mod catalogue;
mod chart;
pub mod compare;
pub mod contest;
mod gmp;
mod machine;
pub mod model;
pub mod mpfr;
pub mod operands;
pub mod peers;
pub mod pool;
pub mod record;
pub mod report;
pub mod search;
pub mod timing;
pub mod tune;

/// The folder of the workspace.
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// A result whose error is printed.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
