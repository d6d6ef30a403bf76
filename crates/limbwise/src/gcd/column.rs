//! Two cofactors, which grow as the remainders shrink.

use super::pieces;
use crate::{Backend, Limb, env::Env, scratch::take};
use limbwise_kernels::gcd::{Matrix, add_multiples};

/// A column of a matrix: a number for each side.
pub struct Column<'a> {
    /// The numbers, with all the room that they may need. From `len` on they are zero.
    pub x: [&'a mut [Limb]; 2],
    /// The significant limbs of the larger.
    pub len: usize,
}

impl<'a> Column<'a> {
    /// Column `index` of the identity. Takes `room` limbs of scratch for each number.
    #[inline]
    pub fn unit(index: usize, room: usize, scratch: &mut &'a mut [Limb]) -> Column<'a> {
        let both = take(scratch, 2 * room);
        both.fill(0);
        both[index * room] = 1;
        Column { x: both.split_at_mut(room).into(), len: 1 }
    }

    /// The two numbers, at their common length.
    #[inline]
    pub fn numbers(&self) -> [&[Limb]; 2] {
        [&self.x[0][..self.len], &self.x[1][..self.len]]
    }

    /// Multiplies by a matrix of limbs.
    #[inline]
    pub fn step(&mut self, backend: Backend, w: &Matrix) {
        let ([a, b], len) = (&mut self.x, self.len);
        let carries = add_multiples(backend, &mut a[..len], &mut b[..len], w);
        if carries != [0, 0] {
            (a[len], b[len], self.len) = (carries[0], carries[1], len + 1);
        }
    }

    /// Adds `q` times the other number to that of `side`.
    pub fn add_multiple(&mut self, env: Env, side: usize, q: &[Limb], scratch: &mut [Limb]) {
        let [a, b] = &mut self.x;
        let (sum, term) = if side == 0 { (a, b) } else { (b, a) };
        pieces::add_product(env, sum, q, &term[..self.len], scratch);
        self.trim_from(self.len + q.len());
    }

    /// Sets `len`, given that neither number has more than `bound` limbs.
    pub fn trim_from(&mut self, bound: usize) {
        self.len = common_len(&self.x, bound.min(self.x[0].len()));
    }
}

/// The significant limbs of the larger of two numbers, which have at most `len` and are not both zero.
#[inline]
pub fn common_len([a, b]: &[&mut [Limb]; 2], mut len: usize) -> usize {
    while a[len - 1] | b[len - 1] == 0 {
        len -= 1;
    }
    len
}
