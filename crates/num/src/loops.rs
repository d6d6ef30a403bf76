//! Loops that are fast without optimisation too, which is how `cargo run` and `cargo test` build this crate.
//!
//! There each adaptor, closure, `?` and `into` is a call, so an iterator takes 15 ns an item, and indexing a slice 3.
//! A product of `u128`s is slow too, unless it is `wrapping_mul`, which has no check for overflow.
//! Kernels keep their speed, but reaching one takes 200 ns. So the short paths of this crate index and match patterns,
//! and their limits depend on `cfg!(optimised)`.

/// Whether limbwise is optimised as well as this crate. `[profile.dev.package.num-bigint]` reaches only the latter.
#[allow(deprecated)]
pub const CALLS_ARE_CHEAP: bool = cfg!(optimised) && limbwise::__OPTIMISED;

/// The limbs up to which a loop beats the call of a kernel, from that limit with optimisation and without.
pub const fn loop_limbs(optimised: usize, unoptimised: usize) -> usize {
    match (cfg!(optimised), CALLS_ARE_CHEAP) {
        (true, true) => optimised,
        (true, false) => 32,
        (false, _) => unoptimised,
    }
}

/// `for i in start..end`, without the iterator. The body must not `continue`.
macro_rules! each {
    ($i:ident in $start:tt..$end:expr => $body:expr) => {{
        let (mut $i, end): (usize, usize) = ($start, $end);
        while $i < end {
            $body;
            $i += 1;
        }
    }};
}
