//! The routines in `asm/*/hensel/`, which take their contracts from `scalar`, and the divide instruction.

use super::{scalar::TRIANGLE_LIMBS, shifted};
use crate::{
    Limb,
    assembly::symbols::{In, Out, declare},
    backend::Native,
};

declare! {
    TRIANGLE = "triangle" for TRIANGLE_LENGTHS (q: Out, n: In, d: In, z: Limb, below: Limb, top: Limb);
    HENSEL_BY = "hensel_by" for STRIP_WIDTHS (q: Out, rows: usize, d: In);
    MISMATCH = "mismatch" for SMALL_LENGTHS (n: In, rows: usize, d: In) -> Limb;
}

const _: () = assert!(TRIANGLE.len() == TRIANGLE_LIMBS);

#[cfg_attr(optimised, inline(always))]
pub fn by_triangle(_: Native, q: &mut [Limb], n: &[Limb], d: &[Limb]) {
    let (len, z) = (q.len(), d[0].trailing_zeros() % 64);
    let routine = TRIANGLE[len.wrapping_sub(1)];
    assert!(n.len() >= len + usize::from(z != 0) && d.len() + 1 >= len);
    let (below, top) = (shifted(d, len.saturating_sub(2), z), shifted(d, len - 1, z));
    // SAFETY: the lengths are those of the routine for `len` limbs, which the indexing showed to exist.
    unsafe { routine.call(q.as_mut_ptr(), n.as_ptr(), d.as_ptr(), z.into(), below, top) }
}

#[cfg_attr(optimised, inline(always))]
pub fn by_window(_: Native, q: &mut [Limb], d: &[Limb]) {
    let routine = HENSEL_BY[d.len().wrapping_sub(1)];
    assert!(!q.is_empty() && d[0] != 0);
    // SAFETY: the routine is that for the length of `d`, whose lowest limb is not zero, and there is a row to do.
    unsafe { routine.call(q.as_mut_ptr(), q.len(), d.as_ptr()) }
}

#[cfg_attr(optimised, inline(always))]
pub fn odd_part_divides(_: Native, n: &[Limb], d: &[Limb]) -> bool {
    let routine = MISMATCH[d.len().wrapping_sub(2)];
    assert!(n.len() >= d.len() && d[0] != 0);
    // SAFETY: as in `by_window`; the rows and the `d.len() - 2` limbs after them are all of `n`.
    unsafe { routine.call(n.as_ptr(), n.len() + 2 - d.len(), d.as_ptr()) == 0 }
}
