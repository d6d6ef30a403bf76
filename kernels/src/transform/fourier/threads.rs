//! The two halves of a product, side by side on a rayon pool.
//!
//! They share no word until both are done, so a product has one handover, and no row moves between two cores' caches.

#![forbid(unsafe_code)]

use super::Shape;
use crate::{
    thresholds::{THREADED_HALVES, THREADED_POINTS},
    transform::threads::threads,
};

/// Whether threads take that shape.
pub fn serve(shape: Shape) -> bool {
    shape.limbs() >= THREADED_HALVES && threads() > 1
}

/// Whether the other transforms, whose parts are finer, are faster on this pool for a product of that many limbs.
pub fn are_outrun(limbs: usize) -> bool {
    limbs >= 2 * THREADED_POINTS && threads() > 3
}

/// Runs both. A caller outside the pool does its own share, which saves waking one thread.
pub fn side_by_side(own: impl FnOnce(), other: impl FnOnce() + Send) {
    rayon_core::in_place_scope(|scope| {
        scope.spawn(|_| other());
        own();
    });
}
