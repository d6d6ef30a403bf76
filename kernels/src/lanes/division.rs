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
    simd::{LANES, Simd, Task, aligned, for_each_lane, vectors},
};
use crate::{Backend, Limb, rarely};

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

/// Replaces the top of `w` by the quotient's blocks, leaving the vectors below `cut` out of date. `d` starts
/// with its vector of zeros.
#[cfg_attr(optimised, inline(always))]
fn divide<S: Simd>(s: S, w: &mut [Limb], d: &[Limb], estimator: &Estimator<S>, cut: usize) {
    let nv = d.len() / LANES - 1;
    let mv = w.len() / LANES - nv;
    let (mut top, mut next) = (s.load(&w[LANES * (nv + mv - 1)..]), s.load(&w[LANES * (nv + mv - 2)..]));
    let (d_low, d_top) = (&d[..LANES * (nv - 1)], &d[LANES * (nv - 2)..]);
    let mut digits = [s.splat(0); LANES];
    for m in (0..mv).rev() {
        // The estimate is a long chain of latencies. The rest of the previous row comes after it, and fills it.
        let (block, carry) = estimator.block(s, top, next);
        if m + 1 < mv {
            let skipped = LANES * cut.saturating_sub(m + 1).min(nv - 2);
            add_row(s, &mut w[LANES * (m + 1) + skipped..], &d_low[skipped..], &digits);
        }
        let w = &mut w[LANES * m..LANES * (m + nv + 1)];
        s.store(&mut w[LANES * nv..], block);
        if carry {
            // The previous block was one too small.
            rarely();
            w[LANES * (nv + 1) - 1] += 1 << S::BITS;
            // The vectors below `cut` were never written.
            for i in cut.saturating_sub(m).max(1)..nv {
                let sum = s.add(s.load(&w[LANES * i..]), s.load(&d[LANES * i..]));
                s.store(&mut w[LANES * i..], sum);
            }
        }
        if m == 0 && cut > 0 {
            return;
        }
        for_each_lane!(J, { digits[J] = s.broadcast(block, J) });
        let (d0, d1, d2) = (s.load(d_top), s.load(&d_top[LANES..]), s.load(&d_top[2 * LANES..]));
        top = add_vector(s, &mut w[LANES * (nv - 1)..], d1, d2, &digits);
        next = add_vector(s, &mut w[LANES * (nv - 2)..], d0, d1, &digits);
    }
    add_row(s, w, d_low, &digits);
}

/// Adds a block times `d` to `w`, from the top down. The first vector of `d` only spills into the second.
#[cfg_attr(optimised, inline(always))]
fn add_row<S: Simd>(s: S, w: &mut [Limb], d: &[Limb], digits: &[S::Vector; LANES]) {
    let (mut d, own) = d.split_at(d.len() - LANES);
    let (mut w, mut own) = (&mut w[..d.len()], s.load(own));
    while let Some((d_rest, below)) = d.split_last_chunk::<LANES>() {
        let (below, (w_rest, target)) = (s.load(below), w.split_at_mut(d_rest.len()));
        add_vector(s, target, below, own, digits);
        (w, d, own) = (w_rest, d_rest, below);
    }
}

/// Adds one vector of columns of a block times D to the start of `w`, and returns the sum.
#[cfg_attr(optimised, inline(always))]
fn add_vector<S: Simd>(
    s: S,
    w: &mut [Limb],
    below: S::Vector,
    own: S::Vector,
    digits: &[S::Vector; LANES],
) -> S::Vector {
    // Four chains of four multiply-adds: short enough for neighbouring vectors to overlap.
    let mut sums = [s.load(w), s.splat(0), s.splat(0), s.splat(0)];
    let mut d = own;
    for_each_lane!(J, {
        sums[J % 2] = s.add_low_product(sums[J % 2], digits[J], d);
        d = s.slide::<{ LANES - 1 - J }>(below, own);
        sums[2 + J % 2] = s.add_high_product(sums[2 + J % 2], digits[J], d);
    });
    let total = s.add(s.add(sums[0], sums[1]), s.add(sums[2], sums[3]));
    s.store(w, total);
    total
}
