//! The two remainders, and the two steps that shorten them in linear passes or one division.

use super::{
    column::{Column, common_len},
    pieces, words,
};
use crate::{
    Backend, Limb,
    env::Env,
    linear::passes::{compare, significant},
};
use core::cmp::Ordering;
use limbwise_kernels::{
    gcd::{Matrix, is_golden, subtract_multiples},
    word::{funnel, join, split},
};

/// The state of Euclid's algorithm.
pub struct Remainders<'a> {
    /// The number on each side. From `len` on they are zero.
    pub x: [&'a mut [Limb]; 2],
    /// The significant limbs of the larger.
    pub len: usize,
    /// The side that was reduced last.
    pub last: usize,
    /// Whether every step so far began with a run of quotients of 1.
    is_golden: bool,
}

impl<'a> Remainders<'a> {
    /// Starts from two numbers of equal length, not both zero.
    #[inline]
    pub fn new(x: [&'a mut [Limb]; 2]) -> Remainders<'a> {
        Remainders { len: common_len(&x, x[0].len()), x, last: 0, is_golden: true }
    }

    /// The significant limbs of one side.
    #[inline]
    pub fn number(&self, side: usize) -> &[Limb] {
        significant(&self.x[side][..self.len])
    }

    /// The significant limbs of the smaller.
    #[inline]
    pub fn shorter_len(&self) -> usize {
        self.number(0).len().min(self.number(1).len())
    }

    /// The side to reduce next. Between equal numbers the last quotient goes on, which keeps the cofactors least.
    pub fn larger(&self) -> usize {
        match compare(&self.x[0][..self.len], &self.x[1][..self.len]) {
            Ordering::Greater => 0,
            Ordering::Less => 1,
            Ordering::Equal => self.last,
        }
    }

    /// Lehmer's step, for `len >= 2`: applies the matrix of the top 128 bits, to `columns` too. Returns false if
    /// there is none.
    ///
    /// With p bits below those 128, lifting leaves more than 2^p (2^65 - 2^63) > 2^(p + 64). As p >= 64 len - 191, that
    /// is more than B^(len - 2).
    #[cfg_attr(optimised, inline(always))]
    pub fn step(&mut self, backend: Backend, columns: &mut [Column]) -> bool {
        let ([a, b], len) = (&mut self.x, self.len);
        let (a, b) = (&mut a[..len], &mut b[..len]);
        let shift = (a[len - 1] | b[len - 1]).leading_zeros();
        let top = |x: &[Limb]| {
            let third = if len > 2 { x[len - 3] } else { 0 };
            join((funnel(x[len - 1], x[len - 2], shift), funnel(x[len - 2], third, shift)))
        };
        let (x, y) = (top(a), top(b));
        self.is_golden = self.is_golden && is_golden([split(x).0, split(y).0]);
        let w = if self.is_golden {
            // Unless this one is taken apart, the usual matrix is copied through memory to join it.
            #[allow(clippy::map_identity)]
            golden_step(backend, x, y).map(|[[a, b], [c, d]]| [[a, b], [c, d]])
        } else {
            words::double_digit::<false>(backend, x, y)
        };
        let Some(w) = w else { return false };
        subtract_multiples(backend, a, b, &w);
        // The larger is above B^(len - 1)/2^64, by the bound on the entries.
        self.len -= usize::from(a[len - 1] | b[len - 1] == 0);
        self.last = words::last_side(w[0][0].cmp(&w[1][0]));
        for column in columns {
            column.step(backend, &w);
        }
        true
    }

    /// Divides the larger by the smaller, which is not zero, and leaves `last` at the remainder's side. Returns the
    /// quotient, at the front of `scratch`, and the rest of that. Needs `len + 1` limbs, and gains from more.
    pub fn divide<'s>(&mut self, env: Env, scratch: &'s mut [Limb]) -> (&'s mut [Limb], &'s mut [Limb]) {
        self.last = self.larger();
        let [a, b] = &mut self.x;
        let (n, d) = if self.last == 0 { (a, b) } else { (b, a) };
        let d = significant(&d[..self.len]);
        let (q, scratch) = scratch.split_at_mut(self.len + 1 - d.len());
        pieces::div_rem(env, q, &mut n[..self.len], d, scratch);
        self.len = d.len();
        (q, scratch)
    }
}

#[cold]
#[inline(never)]
fn golden_step(backend: Backend, a: u128, b: u128) -> Option<Matrix> {
    words::double_digit::<true>(backend, a, b)
}
