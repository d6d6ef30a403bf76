//! Hensel's quotient on lanes, a vector of digits at a time.
//!
//! Let V = b^8 be the base of a vector, and x = -1/d mod V, so that d x = V e - 1 for a whole e that is no longer than
//! d. Multiplying q d = n by x gives
//!
//! ```text
//! q = V e q + (-n) x,    where -n = !n + 1,
//! ```
//!
//! modulo any power of V. Vector k of the right side needs only the vectors of q below k. So the quotient is a product
//! that reads its own output: no digit is estimated, and nothing is subtracted. Its columns are summed by diagonals, as
//! in `lanes::diagonal`.

#![forbid(unsafe_code)]
#![cfg_attr(not(any(avx512, feature = "testing")), allow(dead_code, unused_variables))]

use super::scalar;
use crate::{
    Limb,
    lanes::{
        Lanes,
        convert::{Carrier, pack, unpack},
        diagonal::Halves,
        max_limbs,
        simd::{LANES, Simd, Task, aligned, for_each_lane, vectors},
    },
    scratch::Space,
};

/// The most vectors of the quotient that are held as digits before they become limbs. It is even, so they are a whole
/// number of limbs.
const CHUNK: usize = 128;

/// The scratch for `qn` limbs of quotient and `dn` of divisor: the digits of e, as many of the quotient's earlier ones,
/// and a chunk. A limb is under 5/4 digits, and six vectors cover x, rounding and alignment.
pub fn scratch(qn: usize, dn: usize) -> usize {
    let (digits, dn) = (|limbs: usize| limbs + limbs / 4, dn.min(qn));
    digits(dn) + digits(qn).min(digits(dn) + LANES * CHUNK) + 6 * LANES
}

/// `q` = Hensel's quotient of `n` by `d`. Neither `q` nor `d` is empty, and one of them has at most
/// [`MAX_LIMBS`](crate::lanes::MAX_LIMBS) limbs.
pub fn divide(lanes: Lanes, q: &mut [Limb], n: &[Limb], d: &[Limb], space: Space) {
    let (shift, minus_one, mut x) = (d[0].trailing_zeros(), [Limb::MAX; 8], [0; 7]);
    let divide = if scalar::is_triangle(x.len(), d.len()) { scalar::by_triangle } else { scalar::by_window };
    divide(lanes.backend, &mut x, &minus_one, d);
    space.lend_unzeroed(scratch(q.len(), d.len()), move |scratch| {
        lanes.run(Divide { q, n, d, shift: shift.into(), x: &x, scratch });
    });
}

struct Divide<'a> {
    q: &'a mut [Limb],
    n: &'a [Limb],
    d: &'a [Limb],
    shift: i64,
    x: &'a [Limb],
    scratch: &'a mut [Limb],
}

impl Task for Divide<'_> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        let Divide { q, n, d, shift, x: x_limbs, scratch } = self;
        // The block of x is one more on each diagonal, and fits the vectors that `max_limbs` keeps back.
        assert!(q.len().min(d.len()) <= max_limbs(S::BITS), "the lanes could overflow");
        let qv = vectors::<S>(64 * q.len() as i64);
        let ev = vectors::<S>(64 * d.len() as i64 - shift).min(qv - 1);
        let (x, scratch) = aligned(scratch).split_at_mut(LANES);
        let (e, digits) = scratch.split_at_mut(LANES * (ev + 1));
        unpack(s, x, x_limbs, 0, 0);

        unpack(s, e, d, -shift, 0);
        let mut product = Columns::new(s, s.constant([1, 0, 0, 0, 0, 0, 0, 0]));
        for vector in e.chunks_exact_mut(LANES) {
            let mut diagonal = Halves::zero(s);
            diagonal.add_block(s, s.load(vector), x);
            s.store(vector, product.settle(s, &diagonal));
        }
        let e = &e[LANES..];

        // `digits` holds `known` vectors of the quotient, and then a chunk of !n, which the next ones replace.
        let (mut product, mut known, mut last) = (Columns::new(s, s.load(x)), 0, s.splat(0));
        let chunk_limbs = CHUNK * LANES * S::BITS / 64;
        for (i, limbs) in q.chunks_mut(chunk_limbs).enumerate() {
            let end = known + vectors::<S>(64 * limbs.len() as i64);
            let start = 64 * (i * chunk_limbs) as i64 + shift;
            unpack(s, &mut digits[LANES * known..LANES * end], n, -start, S::MASK);
            for k in known..end {
                let (before, vector) = digits.split_at_mut(LANES * k);
                let mut diagonal = Halves::zero(s);
                diagonal.add_block(s, s.load(vector), x);
                // The vector just found comes last, so that the other blocks fill the wait for it.
                if let Some((first, mut e_left)) = e[..LANES * ev.min(k)].split_first_chunk::<LANES>() {
                    let mut q_left = &before[before.len() - LANES - e_left.len()..];
                    while let (Some((a, q_rest)), Some((e_rest, b))) =
                        (q_left.split_first_chunk::<LANES>(), e_left.split_last_chunk::<LANES>())
                    {
                        diagonal.add_block(s, s.load(a), b);
                        (q_left, e_left) = (q_rest, e_rest);
                    }
                    diagonal.add_block(s, last, first);
                }
                last = product.settle(s, &diagonal);
                s.store(vector, last);
            }
            pack(s, limbs, &digits[LANES * known..LANES * end], 0, 0);
            known = end.min(ev);
            if limbs.len() == chunk_limbs {
                digits.copy_within(LANES * (end - known)..LANES * end, 0);
            }
        }
    }
}

/// Turns diagonals into digits, from the bottom up.
struct Columns<S: Simd> {
    /// What the diagonals so far add to the next vector of columns.
    spill: S::Vector,
    carrier: Carrier<S>,
}

impl<S: Simd> Columns<S> {
    /// For a sum that starts as `addend`.
    #[cfg_attr(optimised, inline(always))]
    fn new(s: S, addend: S::Vector) -> Self {
        Columns { spill: addend, carrier: Carrier::new(s, 0) }
    }

    /// The digits of the next vector, given its diagonal.
    #[cfg_attr(optimised, inline(always))]
    fn settle(&mut self, s: S, Halves { low, high }: &Halves<S>) -> S::Vector {
        let zero = s.splat(0);
        let (mut own, mut spill) = ([s.add(self.spill, low[0]), zero], high[LANES - 1]);
        for_each_lane!(J, {
            if J + 1 < LANES {
                let sum = s.add(low[(J + 1) % LANES], high[J]);
                own[J % 2] = s.add(own[J % 2], s.slide::<{ LANES - 1 - J }>(zero, sum));
                spill = s.add(spill, s.slide::<{ LANES - 1 - J }>(sum, zero));
            }
        });
        self.spill = spill;
        self.carrier.settle(s, s.add(own[0], own[1]))
    }
}
