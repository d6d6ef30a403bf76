//! Montgomery's product on lanes, a vector of columns at a time, with the reduction in the same sums as the product.
//!
//! `digits.rs` defines β, v and R, and `lanes/product.rs` a block. A subscript picks a vector of a number.
//!
//! Clearing a vector of columns in Montgomery's way takes a product by -1/m, between two carry passes, before the next
//! can start. So all but the last are *folded* instead. With F = 1/β mod m, the settled vector q_k is dropped, and
//! q_k F is added one vector up. That adds q_k (F β - 1) β^k to the sum, which is a multiple of m, as in Orup,
//! "Simplifying quotient determination in high-radix modular multiplication", 1995.
//!
//! The bound, for a, b < 3m and R >= 16m:
//!
//! | term | is below | and divided by R, below |
//! | --- | --- | --- |
//! | a b | 9m² | 9m/16 |
//! | the folds of vectors 0 to v - 2, with F < m | β^(v-1) m β | m |
//! | Montgomery's step on vector v - 1 | β m β^(v-1) | m |
//!
//! So the result is below 3m too.

#![forbid(unsafe_code)]
#![cfg_attr(not(any(avx512, feature = "testing")), allow(dead_code))]

use crate::{
    Limb,
    Operand::{self, Output},
    lanes::simd::{LANES, Simd, Task, for_each_lane},
    rarely,
};

/// What a modulus needs, in digits.
#[derive(Clone, Copy)]
pub struct Constants<'a> {
    /// -1/m mod β.
    inverse: &'a [Limb],
    m: &'a [Limb],
    /// F.
    folder: &'a [Limb],
}

impl<'a> Constants<'a> {
    /// The three, from a slice that has them in that order, for numbers of `len` digits.
    #[inline]
    pub fn new(constants: &'a [Limb], len: usize) -> Constants<'a> {
        let (inverse, rest) = constants.split_at(LANES);
        let (m, folder) = rest.split_at(len);
        Constants { inverse, m, folder }
    }
}

/// `r = a * b/R`. A `SQUARE` ignores `b`, and goes on to square `r` until it has done so `times` times.
pub struct Product<'a, const SQUARE: bool> {
    pub r: &'a mut [Limb],
    pub a: Operand<'a>,
    pub b: &'a [Limb],
    pub times: u64,
    pub constants: Constants<'a>,
    /// Scratch for the settled vectors.
    pub q: &'a mut [Limb],
}

impl<const SQUARE: bool> Task for Product<'_, SQUARE> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        let v = self.r.len() / LANES;
        self.run_on(s, v);
    }
}

impl<const SQUARE: bool> Product<'_, SQUARE> {
    #[cfg_attr(optimised, inline(always))]
    fn run_on<S: Simd>(self, s: S, v: usize) {
        let Product { r, mut a, b, times, constants: Constants { inverse, m, folder }, q } = self;
        let len = LANES * v;
        let (r, q, m, folder) = (&mut r[..len], &mut q[..len], &m[..len], &folder[..len]);
        for _ in 0..times {
            let (mut below, mut carrier) = (Sums::zero(s), Carrier::new(s));
            for k in 0..v - 1 {
                let sums = diagonal::<S, SQUARE>(s, k, v, [a.or(r), b, q, folder]);
                s.store(vector_mut(q, k), carrier.settle(s, sums.columns(s, &below)));
                below = sums;
            }

            let mut sums = diagonal::<S, SQUARE>(s, v - 1, v, [a.or(r), b, q, folder]);
            let mut quotient = Sums::zero(s);
            quotient.add_block(s, carrier.settle(s, sums.columns(s, &below)), inverse);
            let last = Carrier::new(s).settle(s, quotient.columns(s, &Sums::zero(s)));
            sums.add_block(s, last, m);
            (carrier, below) = (Carrier::after_zeros(s, sums.columns(s, &below)), sums);

            // Diagonal k reads no vector of `a` below k + 1 - v, so the result can overwrite those.
            for k in v..2 * v - 1 {
                let mut sums = diagonal::<S, SQUARE>(s, k, v, [a.or(r), b, q, folder]);
                sums.add_block(s, last, vector(m, k + 1 - v));
                s.store(vector_mut(r, k - v), carrier.settle(s, sums.columns(s, &below)));
                below = sums;
            }
            s.store(vector_mut(r, v - 1), carrier.settle(s, Sums::zero(s).columns(s, &below)));
            a = Output;
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn vector(digits: &[Limb], i: usize) -> &[Limb] {
    &digits[LANES * i..][..LANES]
}

#[cfg_attr(optimised, inline(always))]
fn vector_mut(digits: &mut [Limb], i: usize) -> &mut [Limb] {
    &mut digits[LANES * i..][..LANES]
}

/// The blocks a_i b_j with i + j = k, and the folds q_i F_j with i + j = k - 1. The newest q_i comes last.
#[cfg_attr(optimised, inline(always))]
fn diagonal<S: Simd, const SQUARE: bool>(
    s: S,
    k: usize,
    v: usize,
    [a, b, q, folder]: [&[Limb]; 4],
) -> Sums<S> {
    let (first, end, mut sums) = ((k + 1).saturating_sub(v), v.min(k + 1), Sums::zero(s));
    if SQUARE {
        sums.add_blocks(s, &a[LANES * first..LANES * k.div_ceil(2)], &a[..LANES * end]);
        sums.double(s);
        if k % 2 == 0 {
            sums.add_block(s, s.load(vector(a, k / 2)), vector(a, k / 2));
        }
    } else {
        sums.add_blocks(s, &a[LANES * first..LANES * end], &b[..LANES * end]);
    }
    sums.add_blocks(s, &q[LANES * k.saturating_sub(v)..LANES * k.min(v - 1)], &folder[..LANES * k.min(v)]);
    sums
}

/// The sums of a diagonal. Sum j belongs j lanes above the diagonal's vector of columns, so it spills into the next.
struct Sums<S: Simd>([S::Vector; LANES + 1]);

impl<S: Simd> Sums<S> {
    #[cfg_attr(optimised, inline(always))]
    fn zero(s: S) -> Self {
        Sums([s.splat(0); LANES + 1])
    }

    /// Adds `vector` times the first eight of `digits`.
    #[cfg_attr(optimised, inline(always))]
    fn add_block(&mut self, s: S, vector: S::Vector, digits: &[Limb]) {
        let (sums, digits) = (&mut self.0, &digits[..LANES]);
        for_each_lane!(J, {
            sums[J] = s.add_low_product(sums[J], vector, s.splat(digits[J]));
            sums[J + 1] = s.add_high_product(sums[J + 1], vector, s.splat(digits[J]));
        });
    }

    /// Adds the vectors of `rising`, from its lowest up, times those of `falling`, from its highest down.
    #[cfg_attr(optimised, inline(always))]
    fn add_blocks(&mut self, s: S, mut rising: &[Limb], mut falling: &[Limb]) {
        while let (Some((vector, above)), Some((below, digits))) =
            (rising.split_first_chunk::<LANES>(), falling.split_last_chunk::<LANES>())
        {
            self.add_block(s, s.load(vector), digits);
            (rising, falling) = (above, below);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn double(&mut self, s: S) {
        let sums = &mut self.0;
        sums[0] = s.add(sums[0], sums[0]);
        for_each_lane!(J, { sums[J + 1] = s.add(sums[J + 1], sums[J + 1]) });
    }

    /// The diagonal's vector of columns, given the sums of the diagonal `below`.
    #[cfg_attr(optimised, inline(always))]
    fn columns(&self, s: S, below: &Self) -> S::Vector {
        let mut total = self.0[0];
        for_each_lane!(J, {
            total = s.add(total, s.slide::<{ LANES - 1 - J }>(below.0[J + 1], self.0[J + 1]))
        });
        total
    }
}

/// The carries that one vector of columns owes the next.
struct Carrier<S: Simd> {
    /// Only the top lane counts.
    carries: S::Vector,
    /// One more.
    rippling: bool,
}

impl<S: Simd> Carrier<S> {
    #[cfg_attr(optimised, inline(always))]
    fn new(s: S) -> Self {
        Carrier { carries: s.splat(0), rippling: false }
    }

    /// The state after `columns` that would settle to zeros. The carry into the top one is less than a digit, and
    /// rounds it up to a multiple of the base. So the carry out is known without the others.
    #[cfg_attr(optimised, inline(always))]
    fn after_zeros(s: S, columns: S::Vector) -> Self {
        Carrier { carries: s.carries(s.add(columns, s.splat(S::MASK))), rippling: false }
    }

    /// The digits of the next vector of columns.
    #[cfg_attr(optimised, inline(always))]
    fn settle(&mut self, s: S, columns: S::Vector) -> S::Vector {
        let carries = s.carries(columns);
        let mut digits = s.add(s.digits(columns), s.slide::<7>(self.carries, carries));
        self.carries = carries;
        if self.rippling || s.overflows(digits) {
            rarely();
            (digits, self.rippling) = s.ripple(digits, self.rippling);
        }
        digits
    }
}
