//! Products modulo B^m - 1 by number-theoretic transforms, where B = 2^64.
//!
//! Each factor is cut into *coefficients* of 8 to 14 bytes, and read as a polynomial. The product of the two modulo
//! x^N - 1, a cyclic convolution of N *points*, is found modulo three to five primes, one prime at a time.
//! The Chinese remainder theorem then gives its coefficients exactly, and summing them with their carries gives the
//! limbs. A product that is shorter than m limbs comes out whole.
//!
//! | file | holds |
//! | --- | --- |
//! | `cycle` | the choices of N, primes and coefficient width, and the bound that makes each exact |
//! | `primes` | the primes, their roots of unity and inverses |
//! | `field/` | arithmetic modulo one prime with delayed reduction, in integers and in doubles, and its bounds |
//! | `vector/` | the instructions under those, for each kind of CPU |
//! | `split`, `top`, `tree`, `leaves`, `join` | the steps, in order, each written once over `Field` |
//! | `lean`, `planes` | a last step in place of `join` that takes less memory, and what those two share |
//! | `job`, `engine` | one step for any field, and the CPU that runs it |
//! | `convolve`, `threads` | the steps in their order, on one thread or on a pool |
//! | `fourier/` | another transform for the same products, over the complex numbers, which is faster but limited in length |
//!
//! Each engine earns its size. On Ice Lake integers are 1.4 to 2.9 times as fast as Toom, AVX2 2.2 to 2.6 times as fast as
//! integers, AVX-512 F a further 1.3 times, and IFMA 1.2 times again.

mod convolve;
mod cycle;
pub(crate) mod engine;
pub(crate) mod field;
pub mod fourier;
mod job;
mod join;
mod lean;
mod leaves;
mod planes;
mod primes;
mod split;
#[cfg(feature = "__pool")]
mod threads;
mod top;
mod tree;
pub(crate) mod vector;

use crate::{Backend, Limb, lanes::simd::aligned};
use convolve::{Stage, convolve};
use core::mem::{Discriminant, discriminant};
pub use cycle::Cycle;
use engine::Engine;
use job::Job;

/// Whether this build runs the transforms of its assembly backends on vectors.
pub const HAS_VECTORS: bool = cfg!(intrinsics);

/// The second factor of a product.
#[derive(Clone, Copy)]
pub enum Second<'a> {
    /// The first again.
    Same,
    /// These limbs.
    Limbs(&'a [Limb]),
    /// A factor that has been transformed already.
    Kept(Kept<'a>),
}

/// The transforms of one factor, for any number of products.
#[derive(Clone, Copy)]
pub struct Kept<'a> {
    maker: Maker,
    limbs: usize,
    words: &'a [Limb],
}

/// What made a kept factor. Nothing else can use it.
#[derive(Clone, Copy, PartialEq)]
enum Maker {
    Primes(Discriminant<Engine>, Cycle),
    Fourier(fourier::Shape),
}

/// A product that is known modulo each prime.
pub struct Residues<'a> {
    transform: Transform,
    cycle: Cycle,
    rows: &'a [Limb],
}

/// The fastest way in which a backend runs transforms.
#[derive(Clone, Copy)]
pub struct Transform {
    pub(crate) backend: Backend,
    pub(crate) engine: Engine,
}

impl Transform {
    /// That of `backend`.
    pub fn of(backend: Backend) -> Transform {
        Transform { backend, engine: Engine::of(backend) }
    }

    /// Whether it runs on AVX2, which on 32-bit x86 no backend shows.
    #[cfg(target_arch = "x86")]
    #[inline]
    pub fn has_avx2(backend: Backend) -> bool {
        crate::family(backend) == crate::Family::Portable && !matches!(Engine::of(backend), Engine::Portable)
    }

    /// For each of its layouts and kinds of length, the shortest cycle that wraps at `limbs` or more, if there is one.
    /// The other methods take only these cycles, and their halves.
    #[inline]
    pub fn cycles(self, limbs: usize) -> impl Iterator<Item = Cycle> {
        Cycle::reaching(self.engine.prime_bits(), limbs)
    }

    /// Transforms `b` into [`Cycle::kept_len`] limbs of `storage`, with [`Cycle::keeping_scratch`].
    ///
    /// The result serves this backend alone.
    pub fn keep<'a>(
        self,
        cycle: Cycle,
        storage: &'a mut [Limb],
        b: &[Limb],
        scratch: &mut [Limb],
    ) -> Kept<'a> {
        assert!(b.len() <= cycle.limbs());
        let words = &mut aligned(storage)[..cycle.primes() * cycle.row_len()];
        convolve((self.engine, cycle), 0, words, b, None, aligned(scratch));
        Kept { maker: Maker::Primes(discriminant(&self.engine), cycle), limbs: b.len(), words }
    }

    /// Multiplies `a` by `b` modulo each prime, in [`Cycle::scratch`].
    ///
    /// # Panics
    /// If a factor is longer than the cycle, or if both are too long for it to be exact.
    pub fn multiply<'a>(self, cycle: Cycle, a: &[Limb], b: Second, scratch: &'a mut [Limb]) -> Residues<'a> {
        self.check(cycle, a, b);
        let (rows, scratch) = aligned(scratch).split_at_mut(cycle.primes() * cycle.row_len());
        convolve((self.engine, cycle), 0, rows, a, Some(b), scratch);
        Residues { transform: self, cycle, rows }
    }

    /// [`Transform::multiply`], and [`Residues::join`] from the first coefficient, in [`Cycle::lean_scratch`]. That is from
    /// a quarter to two thirds as much, for a few percent more work.
    pub fn multiply_lean(
        self,
        cycle: Cycle,
        r: &mut [Limb],
        a: &[Limb],
        b: Second,
        scratch: &mut [Limb],
    ) -> [Limb; 3] {
        self.check(cycle, a, b);
        let (row, scratch) = aligned(scratch).split_at_mut(cycle.row_len());
        let (estimates, scratch) = scratch.split_at_mut(cycle.estimates_len());
        let mut partial = lean::Partial { backend: self.backend, first: 0, r, above: [0; 3], estimates };
        let mut fill = |prime, row: &mut _| convolve((self.engine, cycle), prime, row, a, Some(b), scratch);
        let stage = Stage { engine: self.engine, cycle, prime: 0, twiddles: &[] };
        #[cfg(feature = "__pool")]
        if threads::serve(cycle) {
            return threads::lean(stage, partial, row, fill);
        }
        for prime in 0..cycle.primes() {
            fill(prime, row);
            self.engine.enter(|| Stage { prime, ..stage }.run(Job::AddPrime { row, partial: &mut partial }));
        }
        partial.above
    }

    #[inline]
    fn check(self, cycle: Cycle, a: &[Limb], b: Second) {
        let bn = match b {
            Second::Same => a.len(),
            Second::Limbs(b) => b.len(),
            Second::Kept(kept) => {
                assert!(kept.maker == Maker::Primes(discriminant(&self.engine), cycle));
                kept.limbs
            }
        };
        assert!(
            a.len().max(bn) <= cycle.limbs() && cycle.is_exact(a.len().min(bn)),
            "the transform would overflow"
        );
    }
}

impl Residues<'_> {
    /// Fills `r` with the sum of the coefficients from the one numbered `first` on, each at its place after that one,
    /// as far as they start within `r`. If `r` ends where a coefficient does, it returns what carries out of `r`.
    ///
    /// With `first = 0` and an `r` of m limbs, adding the result to the bottom of `r` gives the product modulo B^m - 1.
    pub fn join(self, r: &mut [Limb], first: usize) -> [Limb; 3] {
        let (Transform { backend, engine }, mut carry) = (self.transform, [0; 3]);
        let stage = Stage { engine, cycle: self.cycle, prime: 0, twiddles: &[] };
        #[cfg(feature = "__pool")]
        if threads::serve(self.cycle) {
            return threads::join_residues(stage, backend, self.rows, r, first);
        }
        engine.enter(|| stage.run(Job::Join { backend, rows: self.rows, r, first, carry: &mut carry }));
        carry
    }
}
