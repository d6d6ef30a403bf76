//! The thresholds of an unoptimised build, which is what `cargo run` and `cargo test` give a dependency.
//!
//! There the assembly is as fast as ever, and Rust takes 10 to 100 times as long. So methods that are one call of a kernel
//! serve for longer, and those whose inner loops are Rust hardly at all. That outweighs the differences among CPUs.

use crate::{Backend, thresholds::Thresholds};
use limbwise_kernels::{Family, family, lanes, thresholds::ADX};

/// Toom's method would be faster even beyond this, but its recursion takes stack.
const TRANSFORM: usize = 1 << 18;

/// Those of every backend that has assembly.
pub static UNOPTIMISED: Thresholds = {
    let mut from = Thresholds::read(ADX);
    (from.mul.karatsuba, from.mul.toom3, from.mul.toom4, from.mul.toom6) = (200, 2000, 3000, 5000);
    (from.sqr.karatsuba, from.sqr.toom3, from.sqr.toom4, from.sqr.toom6) = (300, 2400, 3600, 6000);
    (from.mul.transform, from.sqr.transform) = (TRANSFORM, TRANSFORM);
    (from.middle.transform, from.wrapped.transform) = (TRANSFORM, TRANSFORM);
    (from.short.mulders, from.short.whole, from.estimate.mulders) = (500, TRANSFORM, 600);
    (from.middle.karatsuba, from.wrapped.halving) = (300, 400);
    (from.div.recursive, from.div.barrett, from.div.newton) = (500, TRANSFORM, TRANSFORM);
    (from.estimate.newton, from.root.blocks, from.exact.top_only) = (TRANSFORM, TRANSFORM, TRANSFORM);
    (from.text.format_scaled, from.text.window_wrapped) = (TRANSFORM, TRANSFORM);
    (from.modular.limbs_again, from.modular.barrett) = (0, 1000);
    // No real backend has lanes in such a build.
    (from.mul.lanes, from.sqr.lanes, from.short.lanes) = (TRANSFORM, TRANSFORM, TRANSFORM);
    (from.div.lanes, from.estimate.lanes, from.exact.lanes) = (TRANSFORM, TRANSFORM, TRANSFORM);
    from
};

/// The thresholds for `backend` in this build. The vector code is in the kernels, so their optimisation decides.
#[cfg_attr(optimised, inline(always))]
pub fn thresholds(backend: Backend) -> &'static Thresholds {
    if !lanes::ARE_USED && family(backend) != Family::Portable {
        return &UNOPTIMISED;
    }
    Thresholds::of(backend)
}
