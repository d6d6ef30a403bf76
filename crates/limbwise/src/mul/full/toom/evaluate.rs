//! The values of a Toom product, whose factors are cut into parts of n limbs and read as polynomials in B^n.
//!
//! A factor has at most nine parts, and the largest point is 4, so its value is below (4^8 + ... + 1) B^n < 2^17 B^n
//! and has n + 1 limbs. A product of two is below 2^34 B^2n, and has 2n + 1.

use crate::{
    Backend, Limb,
    env::Env,
    linear::{long, passes},
    mul::full::{choose::product, factors::Factors},
    scratch::take,
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

/// `r = sum of part * weight`, where `r` has a limb more than a part, and `terms` is not empty.
fn weighted_sum<'a>(backend: Backend, r: &mut [Limb], mut terms: impl Iterator<Item = (&'a [Limb], Limb)>) {
    let (first, weight) = terms.next().expect("at least one term");
    let (low, high) = r.split_at_mut(first.len());
    passes::clear(high);
    high[0] = match terms.next() {
        Some((second, 1)) if weight == 1 => long::add(backend, low, Limbs(first), second),
        second => {
            let out = rows::shl(backend, low, Limbs(first), weight.trailing_zeros());
            out + second.map_or(0, |(second, weight)| passes::addmul(backend, low, second, weight))
        }
    };
    for (part, weight) in terms {
        match weight {
            1 => long::add(backend, r, Output, part),
            _ => passes::addmul(backend, r, part, weight),
        };
    }
}

/// A point 2^`log`, or if `inverse` 2^-`log`, where values are scaled to integers.
#[derive(Clone, Copy)]
pub struct Point {
    pub log: usize,
    pub inverse: bool,
}

impl Point {
    pub const ONE: Point = Point { log: 0, inverse: false };
    pub const TWO: Point = Point { log: 1, inverse: false };
    pub const HALF: Point = Point { log: 1, inverse: true };

    /// The weight here of coefficient `i` of a polynomial of `degree`.
    pub fn weight(self, i: usize, degree: usize) -> Limb {
        1 << (self.log * if self.inverse { degree - i } else { i })
    }

    /// The parts of `a`, of `n` limbs each, with their weights.
    fn terms(self, a: &[Limb], n: usize) -> impl Iterator<Item = (&[Limb], Limb)> + Clone {
        let degree = a.chunks(n).len() - 1;
        a.chunks(n).enumerate().map(move |(i, part)| (part, self.weight(i, degree)))
    }
}

/// Multiplies two factors at given points.
pub struct Evaluator<'a> {
    pub env: Env<'a>,
    pub factors: Factors<'a>,
    /// Five runs of n + 1 limbs, for parts of n.
    pub room: &'a mut [Limb],
    pub scratch: &'a mut [Limb],
}

impl Evaluator<'_> {
    /// The product at `point`, in `value` of 2n + 2 limbs. Its top limb is zero, and left out of the result.
    pub fn at<'v>(&mut self, point: Point, value: &'v mut [Limb]) -> &'v mut [Limb] {
        let (n, (a, b)) = (self.room.len() / 5 - 1, self.factors.pair());
        let (a_value, b_value) = self.room[..2 * (n + 1)].split_at_mut(n + 1);
        weighted_sum(self.env.backend, a_value, point.terms(a, n));
        if !self.factors.is_square() {
            weighted_sum(self.env.backend, b_value, point.terms(b, n));
        }
        product(self.env, value, self.factors.like(a_value, b_value), self.scratch);
        &mut value[..=2 * n]
    }

    /// The sums of the product's even and of its odd terms at `point`, from its values there and at minus that,
    /// in `values` of twice 2n + 2 limbs.
    pub fn even_and_odd<'v>(&mut self, point: Point, values: &'v mut [Limb]) -> [&'v mut [Limb]; 2] {
        let (backend, n, (a, b)) = (self.env.backend, self.room.len() / 5 - 1, self.factors.pair());
        let mut room = &mut *self.room;
        let [a_plus, a_minus, b_plus, b_minus, odd] = [(); 5].map(|()| take(&mut room, n + 1));
        let mut evaluate = |plus: &mut [Limb], minus: &mut [Limb], factor| {
            weighted_sum(backend, plus, point.terms(factor, n).step_by(2));
            weighted_sum(backend, odd, point.terms(factor, n).skip(1).step_by(2));
            let negative = passes::difference(backend, minus, plus, odd);
            long::add(backend, plus, Output, odd);
            negative
        };
        let a_negative = evaluate(a_plus, a_minus, a);
        let negative = !self.factors.is_square() && a_negative != evaluate(b_plus, b_minus, b);

        let (plus, minus) = values.split_at_mut(2 * n + 2);
        product(self.env, plus, self.factors.like(a_plus, b_plus), self.scratch);
        product(self.env, minus, self.factors.like(a_minus, b_minus), self.scratch);
        let (plus, minus) = (&mut plus[..=2 * n], &mut minus[..=2 * n]);
        rows::sub(backend, minus, Limbs(plus), Output);
        long::shr(backend, minus, Output, 1);
        long::sub(backend, plus, Output, minus);
        if negative { [minus, plus] } else { [plus, minus] }
    }
}
