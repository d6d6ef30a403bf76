//! The distributions, which all versions of rand share.

use crate::{BigInt, BigUint};

/// What rand's `Uniform` draws a [`BigUint`] with.
#[derive(Clone, Debug)]
pub struct UniformBigUint {
    pub(super) base: BigUint,
    pub(super) len: BigUint,
}

/// What rand's `Uniform` draws a [`BigInt`] with.
#[derive(Clone, Debug)]
pub struct UniformBigInt {
    pub(super) base: BigInt,
    pub(super) len: BigUint,
}

/// The uniform distribution of the [`BigUint`]s or the [`BigInt`]s of up to some number of bits.
#[derive(Clone, Copy, Debug)]
pub struct RandomBits {
    pub(super) bits: u64,
}

impl RandomBits {
    /// For magnitudes below 2<sup>`bits`</sup>.
    #[inline]
    pub fn new(bits: u64) -> RandomBits {
        RandomBits { bits }
    }
}
