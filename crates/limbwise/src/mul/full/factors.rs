//! The operands of a product.

use crate::Limb;

/// Two factors that are not empty. A square is told apart because its evaluations and basecase are cheaper.
#[derive(Clone, Copy)]
pub enum Factors<'a> {
    /// The longer factor, and the other.
    Two(&'a [Limb], &'a [Limb]),
    /// One factor, twice.
    Square(&'a [Limb]),
}

impl<'a> Factors<'a> {
    /// Two factors in either order.
    #[inline]
    pub fn of(a: &'a [Limb], b: &'a [Limb]) -> Factors<'a> {
        if a.len() < b.len() { Factors::Two(b, a) } else { Factors::Two(a, b) }
    }

    /// Parts or values of these factors, for the next level of a recursion. A square ignores `b`.
    #[inline]
    pub fn like<'b>(self, a: &'b [Limb], b: &'b [Limb]) -> Factors<'b> {
        if self.is_square() { Factors::Square(a) } else { Factors::of(a, b) }
    }

    /// Both, the longer first.
    #[inline]
    pub fn pair(self) -> (&'a [Limb], &'a [Limb]) {
        match self {
            Factors::Two(a, b) => (a, b),
            Factors::Square(a) => (a, a),
        }
    }

    /// Their lengths, likewise.
    #[inline]
    pub fn lengths(self) -> (usize, usize) {
        (self.pair().0.len(), self.pair().1.len())
    }

    /// Whether they are one factor.
    #[inline]
    pub fn is_square(self) -> bool {
        matches!(self, Factors::Square(_))
    }
}
