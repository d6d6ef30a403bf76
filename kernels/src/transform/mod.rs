//! Products modulo B^m - 1 by number-theoretic transforms, where B = 2^64.
//!
//! Each factor is cut into *coefficients* of 8 to 14 bytes, and read as a polynomial. The product of the two modulo
//! x^N - 1, a cyclic convolution of N *points*, is found modulo three to five primes of 49 bits, one prime at a time.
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
//! | `convolve`, `engine` | the steps together, and the CPU that runs them |

mod convolve;
mod cycle;
pub(crate) mod engine;
pub(crate) mod field;
mod join;
mod leaves;
mod primes;
mod split;
mod top;
mod tree;
pub(crate) mod vector;

use crate::{Backend, Limb, lanes::simd::aligned};
use convolve::Job;
use core::mem::{Discriminant, discriminant};
pub use cycle::Cycle;
use engine::Engine;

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
    engine: Discriminant<Engine>,
    cycle: Cycle,
    limbs: usize,
    words: &'a [Limb],
}

/// A product that is known modulo each prime.
pub struct Residues<'a> {
    engine: Engine,
    cycle: Cycle,
    rows: &'a mut [Limb],
}

/// The fastest way in which a backend runs transforms.
#[derive(Clone, Copy)]
pub struct Transform(pub(crate) Engine);

impl Transform {
    /// That of `backend`.
    pub fn of(backend: Backend) -> Transform {
        Transform(Engine::of(backend))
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
        self.0.run(cycle, Job::Keep { words, b, scratch: aligned(scratch) });
        Kept { engine: discriminant(&self.0), cycle, limbs: b.len(), words }
    }

    /// Multiplies `a` by `b` modulo each prime, in [`Cycle::scratch`].
    ///
    /// # Panics
    /// If a factor is longer than the cycle, or if both are too long for it to be exact.
    pub fn multiply<'a>(self, cycle: Cycle, a: &[Limb], b: Second, scratch: &'a mut [Limb]) -> Residues<'a> {
        let bn = match b {
            Second::Same => a.len(),
            Second::Limbs(b) => b.len(),
            Second::Kept(kept) => {
                assert!(kept.cycle == cycle && kept.engine == discriminant(&self.0));
                kept.limbs
            }
        };
        assert!(
            a.len().max(bn) <= cycle.limbs() && cycle.is_exact(a.len().min(bn)),
            "the transform would overflow"
        );
        let (rows, scratch) = aligned(scratch).split_at_mut(cycle.primes() * cycle.row_len());
        self.0.run(cycle, Job::Multiply { rows, a, b, scratch });
        Residues { engine: self.0, cycle, rows }
    }
}

impl Residues<'_> {
    /// Fills `r` with the sum of the coefficients from the one numbered `first` on, each at its place after that one,
    /// as far as they start within `r`. If `r` ends where a coefficient does, it returns what carries out of `r`.
    ///
    /// With `first = 0` and an `r` of m limbs, adding the result to the bottom of `r` gives the product modulo B^m - 1.
    pub fn join(self, r: &mut [Limb], first: usize) -> [Limb; 3] {
        let mut carry = [0; 3];
        self.engine.run(self.cycle, Job::Join { rows: self.rows, r, first, carry: &mut carry });
        carry
    }
}
