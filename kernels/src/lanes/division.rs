//! Division with delayed carries, after Huang, and Mukhopadhyay and Nandy ("Efficient multiple-precision
//! integer division algorithm", 2013), a vector of quotient digits at a time.
//!
//! With V = b^8, the divisor D is scaled to nv vectors, V^nv/4 <= D < V^nv/2, and the dividend with it. The work
//! array W holds the complement of the remainder R, so that subtracting a multiple of D only ever adds to its
//! lanes. They are not carried until the end.
//!
//! Invariant: once block m is applied, 0 <= R < (1 + 32/b) D V^m. So R fits below vector nv + m, which is free
//! to keep the block, and what would have been added there is never computed. Unlike the published method, no
//! digit is negative, and the final correction is at most one subtraction.

#![forbid(unsafe_code)]

use super::{
    convert::{pack, unpack},
    estimate::{Estimator, reciprocal},
    max_limbs,
    rounds::divide,
    simd::{LANES, Simd, Task, aligned, vectors},
};
use crate::{Backend, Limb};

#[cfg_attr(optimised, inline(always))]
fn bit_len(limbs: &[Limb]) -> i64 {
    64 * limbs.len() as i64 - limbs.last().map_or(0, |top| i64::from(top.leading_zeros()))
}

/// The vectors of a whole divisor.
#[cfg_attr(optimised, inline(always))]
fn divisor_vectors<S: Simd>(d: &[Limb]) -> usize {
    vectors::<S>(bit_len(d) + 1).max(2)
}

/// The shift that scales `d` to `nv` vectors.
#[cfg_attr(optimised, inline(always))]
fn scale<S: Simd>(d: &[Limb], nv: usize) -> i64 {
    nv as i64 * S::VECTOR_BITS - 1 - bit_len(d)
}

/// Lays out the reciprocal, a vector of zeros and the `nv` vectors of D.
#[cfg_attr(optimised, inline(always))]
fn prepare<'a, S: Simd>(
    s: S,
    backend: Backend,
    storage: &'a mut [Limb],
    d: &[Limb],
    nv: usize,
) -> &'a [Limb] {
    let storage = &mut storage[..LANES * (nv + 2)];
    reciprocal(backend, d, storage.first_chunk_mut().expect("the storage has several vectors"));
    s.store(&mut storage[LANES..], s.splat(0));
    unpack(s, &mut storage[2 * LANES..], d, scale::<S>(d, nv), 0);
    storage
}

/// Prepares a whole divisor, and gives the limbs of storage that took.
pub struct Prepare<'a> {
    pub backend: Backend,
    pub storage: &'a mut [Limb],
    pub d: &'a [Limb],
}

impl Task for Prepare<'_> {
    type Output = usize;

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) -> usize {
        prepare(s, self.backend, self.storage, self.d, divisor_vectors::<S>(self.d)).len()
    }
}

/// Divides `n * 2^shift` by `d`.
///
/// With a `remainder`, of a limb more than `d`, `q` is right or one too small, and the remainder is left shifted
/// up by the number of bits returned. Without, only the products that reach the estimates are formed, and `q`
/// may also be one too large.
pub struct Divide<'a> {
    pub backend: Backend,
    pub q: &'a mut [Limb],
    pub remainder: Option<&'a mut [Limb]>,
    pub n: &'a [Limb],
    pub shift: i64,
    pub d: &'a [Limb],
    pub prepared: Option<&'a [Limb]>,
    pub scratch: &'a mut [Limb],
}

impl Task for Divide<'_> {
    type Output = u32;

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) -> u32 {
        let Divide { backend, q, remainder, n, shift, d, prepared, scratch } = self;
        // A guard limb and one for overflow fit the vectors that `max_limbs` keeps back.
        assert!(q.len().min(d.len()) <= max_limbs(S::BITS) + 2, "the lanes could overflow");
        let mv = vectors::<S>((bit_len(n) + shift - bit_len(d) + 1).min(64 * q.len() as i64).max(1));
        let whole = divisor_vectors::<S>(d);
        // No estimate reads below vector nv - 1, and only the top mv + 1 vectors of D reach that far up.
        let nv = if remainder.is_some() { whole } else { whole.min(mv + 1) };
        let cut = if remainder.is_some() { 0 } else { nv - 1 };
        let scale = scale::<S>(d, nv);

        let (w, scratch) = aligned(scratch).split_at_mut(LANES * (nv + mv + 1));
        let prepared = match prepared {
            Some(prepared) => prepared,
            None => prepare(s, backend, scratch, d, nv),
        };
        let (reciprocal, digits) = prepared[..LANES * (nv + 2)].split_at(LANES);
        unpack(
            s,
            &mut w[LANES * cut..LANES * (nv + mv)],
            n,
            shift + scale - cut as i64 * S::VECTOR_BITS,
            S::MASK,
        );
        s.store(&mut w[LANES * (nv + mv)..], s.splat(0));

        divide(s, &mut w[..LANES * (nv + mv)], digits, &Estimator::new(s, reciprocal), cut);
        let (r, blocks) = w.split_at(LANES * nv);
        pack(s, q, blocks, 0, 0);
        if let Some(remainder) = remainder {
            pack(s, remainder, r, scale as usize / 64, S::MASK);
        }
        scale as u32 % 64
    }
}
