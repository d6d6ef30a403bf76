//! What the public API promises beside its results. CI runs these in other build profiles too.

mod exact;
mod gcd;
mod guard_pages;
mod lent;
mod memory;
mod misuse;
mod modular;
mod root;
mod scratch;
mod text;
