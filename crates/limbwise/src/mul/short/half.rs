//! The operands of a short product.

use crate::Limb;

/// Which half of which product is wanted, for factors of n limbs. B = 2^64.
#[derive(Clone, Copy)]
pub enum Half<'a> {
    /// `u * v mod B^n`.
    Low(&'a [Limb], &'a [Limb]),
    /// A W with `u * v/B^n - n < W <= u * v/B^n`.
    High(&'a [Limb], &'a [Limb]),
    /// The same for `u * u`.
    HighSquare(&'a [Limb]),
}
