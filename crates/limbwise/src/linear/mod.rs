//! Operations whose cost is one or two passes over their operands. Each has one method, so there is no chooser.

pub mod bits;
pub mod hensel;
pub mod long;
pub mod passes;
pub mod rows;
pub mod wrapped;
