//! What every method is given.

use crate::{Backend, thresholds::Thresholds, unoptimised};

/// The kernels to run on, and the sizes at which to change method.
#[derive(Clone, Copy)]
pub struct Env<'a> {
    /// The kernels.
    pub backend: Backend,
    /// The backend's tuned sizes, or others in tests and while tuning.
    pub thresholds: &'a Thresholds,
}

impl Env<'static> {
    /// `backend` with its tuned thresholds.
    #[inline]
    pub fn of(backend: Backend) -> Env<'static> {
        Env { backend, thresholds: unoptimised::thresholds(backend) }
    }
}
