//! Hensel's division by an odd d in registers, a row at a time.
//!
//! Invariant: after i rows, q d = (n mod B^i) + w B^i. The *window* w is below d, since q < B^i, so it has as many
//! limbs. A row picks the limb of q whose product with d, added to w, ends in `n[i]`, and moves the window past that
//! limb. A *triangle* leaves out the products that lie above the quotient's top limb.

#![forbid(unsafe_code)]

#[cfg(assembly)]
use super::assembly;
use super::portable;
use super::shift_down;
use crate::{Backend, Limb};

/// The longest divisor of [`by_window`] and [`odd_part_divides`].
pub const WINDOW_LIMBS: usize = 8;
/// The longest quotient of [`by_triangle`].
pub const TRIANGLE_LIMBS: usize = if cfg!(target_arch = "x86_64") { 16 } else { 8 };

/// Whether [`by_triangle`] takes a quotient of `qn >= 1` limbs and a divisor of `dn`.
#[inline]
pub fn is_triangle(qn: usize, dn: usize) -> bool {
    qn <= TRIANGLE_LIMBS && qn <= dn + 1
}

/// `q` = Hensel's quotient, for a shape that [`is_triangle`]. `n` has the limbs of `q`, and one more unless `d` is odd.
#[cfg_attr(optimised, inline(always))]
pub fn by_triangle(backend: Backend, q: &mut [Limb], n: &[Limb], d: &[Limb]) {
    dispatch!(backend, by_triangle(q, n, d));
}

/// `q` = Hensel's quotient, for a `d` of at most [`WINDOW_LIMBS`]. `q` is not empty, and no longer than `n`.
pub fn by_window(backend: Backend, q: &mut [Limb], n: &[Limb], d: &[Limb]) {
    shift_down(backend, q, n, d[0].trailing_zeros());
    dispatch!(backend, by_window(q, d));
}

/// Whether the odd part of `d` divides `n`, which is at least as long. `d` has 2 to [`WINDOW_LIMBS`] limbs, and its top
/// one is not zero.
///
/// The odd part is at most 63 bits shorter, so a quotient would have `n.len() + 2 - d.len()` limbs at most. After that
/// many rows q d = n exactly if the window is the rest of n.
#[cfg_attr(optimised, inline(always))]
pub fn odd_part_divides(backend: Backend, n: &[Limb], d: &[Limb]) -> bool {
    dispatch!(backend, odd_part_divides(n, d))
}
