//! Vectors that stick out of their slice.
//!
//! A masked access never faults on a lane that is masked off. But if that lane lies in a page that is not resident, the
//! CPU takes about 200 ns to find that out. So the access is moved until all its lanes lie in pages that hold limbs of
//! the slice, and the vector is rotated to make up for the move.

#![forbid(unsafe_code)]

use super::simd::LANES;
use crate::Limb;

/// The limbs of the smallest page.
pub const PAGE_LIMBS: usize = 4096 / size_of::<Limb>();

/// The access that reaches the part of `slice[start..start + 8]` that exists.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The index of the limb in its lowest lane, which may be negative.
    pub first: isize,
    /// The lanes that hold that part. They lie within the slice.
    pub mask: u8,
    /// How far the access was moved down, modulo 8.
    moved: usize,
}

impl Edge {
    /// `None` if no such limb exists.
    #[cfg_attr(optimised, inline(always))]
    pub fn of(slice: &[Limb], start: i64) -> Option<Edge> {
        let (low, high) = (start.max(0), (start + LANES as i64).min(slice.len() as i64));
        if low >= high {
            return None;
        }
        // The access ends at the last limb wanted, unless it would then start in the page before the first.
        let into_page = (slice.as_ptr().addr() / size_of::<Limb>() + low as usize) % PAGE_LIMBS;
        let first = (high - LANES as i64).max(low - into_page as i64);
        let mask = (1u32 << (high - first)) - (1 << (low - first));
        Some(Edge { first: first as isize, mask: mask as u8, moved: (start - first) as usize })
    }

    /// The indices that rotate a loaded vector into place.
    #[cfg_attr(optimised, inline(always))]
    pub fn after_load(self) -> &'static [Limb] {
        rotation(self.moved)
    }

    /// Those that rotate a vector into place for the store.
    #[cfg_attr(optimised, inline(always))]
    pub fn before_store(self) -> &'static [Limb] {
        rotation(self.moved.wrapping_neg())
    }
}

#[cfg_attr(optimised, inline(always))]
fn rotation(lanes: usize) -> &'static [Limb] {
    &[0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6][lanes % LANES..]
}
