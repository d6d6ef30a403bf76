//! Whole products on digits, in a bounded stack. `columns` has the terms.

#![forbid(unsafe_code)]

use super::{
    columns::{add_product, add_square, blocks_for, most_terms, on_stack, pack, unpack},
    units::Unit,
};
use crate::{
    Limb,
    Operand::{Limbs, Output},
    rows::{passes::increase, portable as rows},
};

/// The longest factors that are multiplied at once.
pub const TILE: usize = 96;

/// `r = a * b`, or without `b` the square, for factors of 1 to [`TILE`] limbs.
#[inline(never)]
fn tile<U: Unit>(r: &mut [Limb], a: &[Limb], b: Option<&[Limb]>) {
    const { assert!(blocks_for::<U>(64 * TILE) <= most_terms::<U>()) };
    let [an, bn] = [a, b.unwrap_or(a)].map(|limbs| blocks_for::<U>(64 * limbs.len()));
    on_stack(2 * an + 2 + if b.is_some() { 2 * bn } else { bn }, |stack| {
        let (x, stack) = stack.split_at_mut(an + 2);
        let (t, y) = stack.split_at_mut(an + bn);
        unpack::<U>(&mut x[1..=an], a, 0, U::word);
        if let Some(b) = b {
            unpack::<U>(y, b, 0, U::word);
            add_product::<U>(t, x, y);
        } else {
            add_square::<U>(t, x);
        }
        pack::<U>(r, t, 0, |column| column);
    });
}

/// `r = a * b`, for `a` at least as long as `b`, which is not empty.
#[inline]
pub fn mul<U: Unit>(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    assert!(r.len() == a.len() + b.len());
    if a.len() <= TILE { tile::<U>(r, a, Some(b)) } else { by_tiles::<U>(r, a, b) }
}

/// `r = a * a`, where `a` is not empty.
#[inline]
pub fn sqr<U: Unit>(r: &mut [Limb], a: &[Limb]) {
    assert!(r.len() == 2 * a.len());
    if a.len() <= TILE { tile::<U>(r, a, None) } else { by_tiles::<U>(r, a, a) }
}

#[inline(never)]
fn by_tiles<U: Unit>(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let mut product = [0; 2 * TILE];
    r.fill(0);
    for (j, b) in b.chunks(TILE).enumerate() {
        for (i, a) in a.chunks(TILE).enumerate() {
            let product = &mut product[..a.len() + b.len()];
            let (sum, above) = r[(i + j) * TILE..].split_at_mut(product.len());
            tile::<U>(product, a, Some(b));
            increase(above, rows::add(sum, Output, Limbs(product)));
        }
    }
}
