//! The tuned values that every backend shares. Those of the kernels are in their own `thresholds`.

use crate::Limb;

/// Lanes hold a whole product as digits. In blocks of this many limbs those stay in the cache.
pub const LANES_BLOCK: usize = 1024;

/// From 32 MiB on, even glibc's allocator maps fresh pages for each call. Touching them takes longer than the extra work
/// of a lean transform. The limit leaves two pages for the allocator's header and rounding.
pub const LEAN_SCRATCH: usize = (32 << 20) / size_of::<Limb>() - 1024;

/// Below this, halving a wrapped product no longer repays its passes.
pub const SPLIT_FROM: usize = 24;

/// A division costs less than the steps of a binary gcd for this many bits.
pub const DIVIDE_FROM_BITS: u32 = 12;

/// From this length a gcd with one limb folds the longer operand by pairs of limbs, on a shorter chain.
pub const PAIRS_FROM: usize = 24;

/// Up to this many limbs `invert` is one call to a kernel of division, rather than a reciprocal and its guard limb.
pub const INVERT_BY_DIVISION: usize = 16;

/// The longest unwanted quotient that goes into a local array, which is cheaper to get than scratch.
pub const LOCAL_QUOTIENT: usize = 32;
