//! What the public API promises beside its results. CI runs these in other build profiles too.

mod guard_pages;
mod memory;
mod misuse;
mod scratch;
