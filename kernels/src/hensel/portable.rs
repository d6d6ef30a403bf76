//! The portable twins of the assembly. They take their contracts from `scalar`.

#![forbid(unsafe_code)]

use super::{inverse, scalar::TRIANGLE_LIMBS, shifted};
use crate::{
    Limb,
    word::{split, wide},
};

/// The low limbs of a divisor's odd part, the inverse of the lowest, and the window.
struct Rows {
    d: [Limb; TRIANGLE_LIMBS],
    inverse: Limb,
    window: [Limb; TRIANGLE_LIMBS],
}

impl Rows {
    #[inline]
    fn new(d: &[Limb], width: usize) -> Rows {
        let shift = d[0].trailing_zeros();
        let d = core::array::from_fn(|i| if i < width { shifted(d, i, shift) } else { 0 });
        Rows { d, inverse: inverse(d[0]), window: [0; TRIANGLE_LIMBS] }
    }

    /// Adds a row of `width` columns for the dividend's next limb, and returns the quotient's.
    #[inline]
    fn next(&mut self, width: usize, limb: Limb) -> Limb {
        let (w, d) = (&mut self.window[..width], &self.d[..width]);
        let q = limb.wrapping_sub(w[0]).wrapping_mul(self.inverse);
        let mut carry = split(wide(q, d[0]) + u128::from(w[0])).0;
        for j in 1..width {
            (carry, w[j - 1]) = split(wide(q, d[j]) + u128::from(w[j]) + u128::from(carry));
        }
        w[width - 1] = carry;
        q
    }
}

pub fn by_triangle(q: &mut [Limb], n: &[Limb], d: &[Limb]) {
    let (len, mut rows, shift) = (q.len(), Rows::new(d, q.len()), d[0].trailing_zeros());
    q.iter_mut().enumerate().for_each(|(i, q)| *q = rows.next(len - i, shifted(n, i, shift)));
}

/// In place, on a dividend that has been shifted.
pub fn by_window(q: &mut [Limb], d: &[Limb]) {
    let mut rows = Rows::new(d, d.len());
    q.iter_mut().for_each(|limb| *limb = rows.next(d.len(), *limb));
}

pub fn odd_part_divides(n: &[Limb], d: &[Limb]) -> bool {
    let (mut rows, (low, rest)) = (Rows::new(d, d.len()), n.split_at(n.len() + 2 - d.len()));
    low.iter().for_each(|&limb| _ = rows.next(d.len(), limb));
    rows.window[..d.len()].split_at(rest.len()) == (rest, &[0, 0])
}
