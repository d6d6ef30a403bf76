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

mod estimate;
mod rounds;

use crate::{
    Backend, Limb,
    Operand::{Limbs, Output},
    lanes::{
        Lanes, MAX_LIMBS,
        convert::{pack, unpack},
        division_scratch, guarded_scratch, max_limbs,
        simd::{LANES, Simd, Task, aligned, vectors},
    },
    rows::{self, passes},
    scratch::Space,
};
use {
    estimate::{Estimator, reciprocal},
    rounds::divide,
};

impl Lanes {
    /// The lanes, if they serve a quadratic division of this shape, given that 2n by n limbs needs n = `from`.
    #[inline]
    pub fn for_division(backend: Backend, qn: usize, dn: usize, from: usize) -> Option<Lanes> {
        // Converting the operands costs about as much as three rows, and each quotient limb also saves the scalar
        // estimate's latency, which is worth about six limbs of a row.
        let gain = |qn: usize, dn: usize| qn.saturating_sub(3).saturating_mul(dn + 6);
        Lanes::of(backend)
            .filter(|_| dn > 2 && qn.min(dn) <= MAX_LIMBS && gain(qn, dn) >= gain(from + 1, from))
    }

    /// Stores the digits and the reciprocal of `d`, whose top limb is not zero; returns how many limbs they take.
    pub fn prepare(self, storage: &mut [Limb], d: &[Limb]) -> usize {
        self.run(Prepare { backend: self.backend, storage, d })
    }

    /// Divides `n` by `d`, whose top limb is not zero. The quotient must fit `q`, and `r` is as long as `d`.
    /// `prepared`, if given, is what [`Lanes::prepare`] stored for `d`.
    pub fn div_rem(
        self,
        [q, r]: [&mut [Limb]; 2],
        n: &[Limb],
        d: &[Limb],
        prepared: Option<&[Limb]>,
        space: Space,
    ) {
        space.lend_unzeroed(division_scratch(q.len(), d.len()), move |scratch| {
            self.div_rem_in([q, r], n, d, prepared, scratch);
        });
    }

    #[cfg_attr(optimised, inline(always))]
    fn div_rem_in(
        self,
        [q, r]: [&mut [Limb]; 2],
        n: &[Limb],
        d: &[Limb],
        prepared: Option<&[Limb]>,
        scratch: &mut [Limb],
    ) {
        let (backend, dn) = (self.backend, d.len());
        let (shifted, scratch) = scratch.split_at_mut(dn + 1);
        let bits =
            self.run(Divide { backend, q, remainder: Some(shifted), n, shift: 0, d, prepared, scratch });
        rows::shr(backend, r, Limbs(&shifted[..dn]), bits);
        r[dn - 1] |= shifted[dn] << 1 << (63 - bits);
        // The last block of the quotient can be one too small.
        if shifted[dn] >> bits != 0 || passes::compare(r, d).is_ge() {
            rows::sub(backend, r, Output, Limbs(d));
            passes::increase(q, true);
        }
    }

    /// Sets `q` to `floor(n * 2^shift/d)` plus 0 to 2, which must fit. The top limb of `d` is not zero.
    pub fn div_approximate(self, q: &mut [Limb], n: &[Limb], shift: i64, d: &[Limb], scratch: &mut [Limb]) {
        let backend = self.backend;
        self.run(Divide { backend, q, remainder: None, n, shift, d, prepared: None, scratch });
        passes::increase(q, true);
    }

    /// [`Lanes::div_approximate`] with a guard limb, which it returns: `q * B + guard` is `floor(n * 2^shift * B/d)`
    /// plus 0 to 2, or as much of that as fits. Its scratch is [`guarded_scratch`].
    pub fn div_guarded(self, q: &mut [Limb], n: &[Limb], shift: i64, d: &[Limb], space: Space) -> Limb {
        space.lend_unzeroed(guarded_scratch(q.len(), d.len()), move |scratch| {
            let (guarded, scratch) = scratch.split_at_mut(q.len() + 2);
            self.div_approximate(guarded, n, shift + 64, d, scratch);
            super::unguard(q, guarded)
        })
    }
}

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
struct Prepare<'a> {
    backend: Backend,
    storage: &'a mut [Limb],
    d: &'a [Limb],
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
struct Divide<'a> {
    backend: Backend,
    q: &'a mut [Limb],
    remainder: Option<&'a mut [Limb]>,
    n: &'a [Limb],
    shift: i64,
    d: &'a [Limb],
    prepared: Option<&'a [Limb]>,
    scratch: &'a mut [Limb],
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
