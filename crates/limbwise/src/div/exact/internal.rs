//! The choosers, for this workspace's tests and tuning command.

pub use super::{choose as quotient, inverse, low, multiple};
pub use crate::div::remainder::one_limb;
