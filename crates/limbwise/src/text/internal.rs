//! The choosers, for this workspace's tests and tuning command.

pub use super::{base::Base, format::choose as format, parse::choose as parse};
