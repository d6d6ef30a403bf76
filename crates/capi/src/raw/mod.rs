//! What the C library and the preload share. The preload compiles this folder too, so it uses nothing else of this crate.

pub mod digits;
pub mod region;
pub mod squares;
