//! What the families share to work on 52-bit digits in 64-bit lanes, whose 12 spare bits let carries wait.
//!
//! Callers see ordinary limbs. The algorithms are written once over `Simd`, and run on AVX-512 IFMA or,
//! in tests, in plain Rust.
//!
//! CPUs without IFMA have no lanes. On AVX2 doubles a product gains at most 17% over `adx`, and loses beside a busy thread.

#![cfg_attr(not(any(avx512, feature = "testing")), allow(dead_code, unused_variables))]

#[cfg(avx512)]
pub(crate) mod avx512;
pub(crate) mod convert;
pub(crate) mod diagonal;
#[cfg(feature = "testing")]
mod plain;
pub(crate) mod simd;

use crate::Backend;
use simd::{LANES, Task};

/// Whether `ifma` has lanes. In an unoptimised build each intrinsic is a call and each vector a stack slot, so they
/// would break the limit on the stack.
pub const ARE_USED: bool = cfg!(optimised);

/// The longest that the shorter factor of a product may be, or the shorter of a divisor and its quotient.
pub const MAX_LIMBS: usize = max_limbs(52);

/// The longest factors of a whole product that stays in registers, and takes no scratch.
pub const REGISTER_LIMBS: usize = limbs_in(REGISTER_VECTORS, 52);

/// The vectors of such a factor.
pub(crate) const REGISTER_VECTORS: usize = 5;

/// The limbs that fit `vectors` vectors of digits of `bits` bits.
pub(crate) const fn limbs_in(vectors: usize, bits: usize) -> usize {
    vectors * LANES * bits / 64
}

/// A lane gains at most 17 terms below 2^bits from each vector of that operand. Their sum must fit the lane, and
/// its carry must stay below a quarter of a digit. Two vectors are kept back for alignment.
pub(crate) const fn max_limbs(bits: usize) -> usize {
    let spare = if 64 - bits < bits - 2 { 64 - bits } else { bits - 2 };
    (((1 << spare) - 2) / 17 - 2) * LANES * bits / 64
}

/// The limbs that [`Lanes::prepare`] needs for a divisor of `len` limbs.
pub const fn prepared_len(len: usize) -> usize {
    len.saturating_add(len / 4 + 4 * LANES)
}

/// The scratch of any product whose factors have `limbs` limbs in all.
///
/// A limb is 64/52 < 5/4 digits, and the digits of the factors and the columns of the product are as many. Each of
/// those three is rounded up to whole vectors, and one more vector aligns them.
pub const fn product_scratch(limbs: usize) -> usize {
    2 * limbs + limbs / 2 + 6 * LANES
}

/// The scratch of a division with `qn` limbs of quotient and `dn` of divisor.
///
/// The digits of the dividend and of the divisor take 5/4 of `qn + 2 dn`, and the remainder `dn` more before its last
/// shift. Ten vectors cover the reciprocal, rounding and alignment.
pub const fn division_scratch(qn: usize, dn: usize) -> usize {
    qn + qn / 4 + 3 * dn + dn / 2 + 10 * LANES
}

/// The scratch of [`Lanes::div_approximate`], which reads at most two vectors more of the divisor than `qn` limbs.
pub fn approximate_scratch(qn: usize, dn: usize) -> usize {
    division_scratch(qn, dn.min(qn + 2 * LANES))
}

/// Proof that the lane algorithms can run.
#[derive(Clone, Copy)]
pub struct Lanes {
    pub(crate) backend: Backend,
    pub(crate) engine: Engine,
}

#[derive(Clone, Copy)]
pub(crate) enum Engine {
    #[cfg(avx512)]
    Ifma(avx512::Avx512<true>),
    #[cfg(all(avx512, feature = "testing"))]
    WithoutIfma(avx512::Avx512<false>),
    #[cfg(feature = "testing")]
    Plain,
    #[cfg(feature = "testing")]
    Narrow,
}

impl core::fmt::Debug for Lanes {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.backend.fmt(f)
    }
}

impl Lanes {
    /// The lanes of `backend`, if it has any.
    #[cfg_attr(optimised, inline(always))]
    pub fn of(backend: Backend) -> Option<Lanes> {
        #[cfg(feature = "testing")]
        if backend.has(crate::backend::EMULATED_LANES) {
            return Some(Lanes { backend, engine: Engine::Plain });
        }
        #[cfg(avx512)]
        return avx512::Avx512::of(backend)
            .filter(|_| ARE_USED)
            .map(|cpu| Lanes { backend, engine: Engine::Ifma(cpu) });
        #[cfg(not(avx512))]
        return None;
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self.engine {
            #[cfg(avx512)]
            Engine::Ifma(cpu) => cpu.run(task),
            #[cfg(all(avx512, feature = "testing"))]
            Engine::WithoutIfma(cpu) => cpu.run(task),
            #[cfg(feature = "testing")]
            Engine::Plain => plain::Plain::<52>.run(task),
            #[cfg(feature = "testing")]
            Engine::Narrow => plain::Plain::<12>.run(task),
        }
    }

    /// The bits of a digit, which are fewer on one engine of the tests.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn digit_bits(self) -> usize {
        #[cfg(feature = "testing")]
        if let Engine::Narrow = self.engine {
            return 12;
        }
        52
    }
}

/// The scratch of [`Lanes::div_guarded`].
pub fn guarded_scratch(qn: usize, dn: usize) -> usize {
    qn + 2 + approximate_scratch(qn + 2, dn)
}
