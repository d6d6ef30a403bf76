//! Whole products on digits, in a bounded stack. `columns` has the terms.

use super::{
    columns::{Block, add_product, add_square, blocks_for, most_terms, pack, unpack},
    units::Unit,
};
use crate::{
    Limb,
    Operand::{Limbs, Output},
    rows::{passes::increase, portable as rows},
};
use core::mem::MaybeUninit;

/// The longest factors that are multiplied at once.
pub const TILE: usize = 96;

/// The blocks of both factors and their product, with the padding, for the narrowest digits.
const STACK_BLOCKS: usize = 4 * (64 * TILE).div_ceil(4 * 24) + 2;

/// So that no pair of columns crosses a cache line.
#[repr(align(16))]
struct Stack([MaybeUninit<Block>; STACK_BLOCKS]);

/// `r = a * b`, or without `b` the square, for factors of 1 to [`TILE`] limbs.
#[inline(never)]
fn tile<U: Unit>(r: &mut [Limb], a: &[Limb], b: Option<&[Limb]>) {
    const { assert!(blocks_for::<U>(64 * TILE) <= most_terms::<U>()) };
    let [an, bn] = [a, b.unwrap_or(a)].map(|limbs| blocks_for::<U>(64 * limbs.len()));
    let mut stack = Stack([const { MaybeUninit::uninit() }; STACK_BLOCKS]);
    let stack = &mut stack.0[..2 * an + 2 + if b.is_some() { 2 * bn } else { bn }];
    stack.fill(MaybeUninit::new([0; 4]));
    // SAFETY: every block has just been written, and the two layouts are the same.
    let stack: &mut [Block] =
        unsafe { core::slice::from_raw_parts_mut(stack.as_mut_ptr().cast(), stack.len()) };
    let (x, stack) = stack.split_at_mut(an + 2);
    let (t, y) = stack.split_at_mut(an + bn);
    unpack::<U>(&mut x[1..=an], a);
    if let Some(b) = b {
        unpack::<U>(y, b);
        add_product::<U>(t, x, y);
    } else {
        add_square::<U>(t, x);
    }
    pack::<U>(r, t, |column| column);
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
