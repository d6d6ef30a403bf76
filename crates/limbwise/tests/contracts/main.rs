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

/// Formulas for scratch are checked for shapes below this many limbs. With a 32-bit `usize` that is every slice there can
/// be, and the overflow checks of a test build show that no formula wraps.
const LONGEST: usize = if usize::BITS == 32 { 1 << 28 } else { 20_000_000 };

/// Whether one slice can hold so many limbs.
fn fits(limbs: u64) -> bool {
    limbs <= (isize::MAX / 8) as u64
}
