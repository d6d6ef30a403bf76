//! Montgomery's product on digits, eight columns at a time, with the reduction in the same sums as the product.
//!
//! `digits.rs` defines vectors, β, v and R. A subscript picks a vector of a number. A *block* is the product of two
//! vectors, and *diagonal* k has the blocks that start at vector k of the sum. To *settle* columns is to carry through
//! them, which leaves digits.
//!
//! Clearing a vector of columns in Montgomery's way takes a product by -1/m, between two carry passes, before the next
//! can start. So all but the last are *folded* instead. With F = 1/β mod m, the settled vector q_k is dropped, and
//! q_k F is added one vector up. That adds q_k (F β - 1) β^k to the sum, which is a multiple of m, as in Orup,
//! "Simplifying quotient determination in high-radix modular multiplication", 1995.
//!
//! The bound, for a, b < 3m and R >= 16m, where a settled vector is below 1.01 β:
//!
//! | term | is below | and divided by R, below |
//! | --- | --- | --- |
//! | a b | 9m² | 0.57 m |
//! | the folds of vectors 0 to v - 2, with F < m | 1.02 β^(v-1) m β | 1.02 m |
//! | Montgomery's step on vector v - 1 | 1.01 β m β^(v-1) | 1.01 m |
//!
//! So the result is below 3m too.

use crate::{Limb, lanes::simd::LANES};

/// A vector in memory.
pub type Vector = [Limb; LANES];

/// The sums of the current diagonal, and all that lower ones owe it. Methods avoid closures, as those of `Simd` do.
pub trait Sums {
    /// A vector in registers.
    type Loaded: Copy;

    fn load(&self, from: &Vector) -> Self::Loaded;
    fn store(&self, to: &mut Vector, vector: Self::Loaded);
    /// Adds `vector` times `digits`.
    fn add_block(&mut self, vector: Self::Loaded, digits: &Vector);
    /// Twice [`Sums::add_blocks`], before anything else is added to this diagonal.
    fn add_blocks_twice(&mut self, rising: &[Vector], falling: &[Vector]);
    /// Settles this diagonal's columns, and moves on to the next.
    fn settle(&mut self) -> Self::Loaded;
    /// Montgomery's step: adds the block q m_0 that settles these columns to zeros, moves on, and returns q.
    fn clear(&mut self, inverse: &Vector, m: &Vector) -> Self::Loaded;
    /// Starts anew.
    fn reset(&mut self);

    /// Adds the vectors of `rising`, from its lowest up, times as many of `falling`, from its highest down.
    #[cfg_attr(optimised, inline(always))]
    fn add_blocks(&mut self, rising: &[Vector], falling: &[Vector]) {
        for (vector, digits) in rising.iter().zip(falling.iter().rev()) {
            self.add_block(self.load(vector), digits);
        }
    }
}

/// Replaces `x`, which is a, by a b/R, so many `times`. A `SQUARE` takes `x` for `b` too.
pub struct Product<'a, const SQUARE: bool> {
    pub x: &'a mut [Limb],
    pub b: &'a [Limb],
    pub times: u64,
    /// The digits of -1/m mod β, of m and of F.
    pub constants: &'a [Limb],
    /// Scratch for the settled vectors.
    pub q: &'a mut [Limb],
}

impl<const SQUARE: bool> Product<'_, SQUARE> {
    /// Computes it in `sums`.
    #[cfg_attr(optimised, inline(always))]
    pub fn run_in<S: Sums>(self, mut sums: S) {
        let (x, constants) = (vectors_mut(self.x), vectors(self.constants));
        let v = x.len();
        assert!(v >= 1);
        let (inverse, m, folder) = (&constants[0], &constants[1..][..v], &constants[1 + v..][..v]);
        let (q, b) = (&mut vectors_mut(self.q)[..v], if SQUARE { m } else { &vectors(self.b)[..v] });
        for _ in 0..self.times {
            sums.reset();
            for k in 0..v {
                add_product::<S, SQUARE>(&mut sums, &x[..=k], &b[..=k]);
                // The newest vector of q comes last.
                sums.add_blocks(&q[..k], &folder[..k]);
                let settled = if k + 1 < v { sums.settle() } else { sums.clear(inverse, &m[0]) };
                sums.store(&mut q[k], settled);
            }
            // Diagonal v - 1 + j reads no vector of a below j, so the result can overwrite those.
            for j in 1..v {
                add_product::<S, SQUARE>(&mut sums, &x[j..], &b[j..]);
                sums.add_blocks(&q[j - 1..v - 1], &folder[j..]);
                sums.add_block(sums.load(&q[v - 1]), &m[j]);
                let settled = sums.settle();
                sums.store(&mut x[j - 1], settled);
            }
            let settled = sums.settle();
            sums.store(&mut x[v - 1], settled);
        }
    }
}

/// Adds a diagonal of a b, given the vectors of each that it meets. A square forms each pair of equal blocks once.
#[cfg_attr(optimised, inline(always))]
fn add_product<S: Sums, const SQUARE: bool>(sums: &mut S, a: &[Vector], b: &[Vector]) {
    if !SQUARE {
        return sums.add_blocks(a, b);
    }
    let half = a.len() / 2;
    sums.add_blocks_twice(&a[..half], &a[a.len() - half..]);
    if a.len() % 2 == 1 {
        sums.add_block(sums.load(&a[half]), &a[half]);
    }
}

/// The whole vectors of `digits`. Indexing these needs far fewer checks.
#[cfg_attr(optimised, inline(always))]
fn vectors(digits: &[Limb]) -> &[Vector] {
    // SAFETY: an array has the alignment of its elements and no padding, and these arrays lie within the slice.
    unsafe { core::slice::from_raw_parts(digits.as_ptr().cast(), digits.len() / LANES) }
}

#[cfg_attr(optimised, inline(always))]
fn vectors_mut(digits: &mut [Limb]) -> &mut [Vector] {
    // SAFETY: as for `vectors`.
    unsafe { core::slice::from_raw_parts_mut(digits.as_mut_ptr().cast(), digits.len() / LANES) }
}
