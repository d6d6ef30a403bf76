//! The choosers, for this workspace's tests and tuning command.

pub use super::{choose::*, pieces, words};
