//! The one mechanism for an explicit backend and the caller's scratch.
//!
//! The body of each operation is a method of [`Context`], in that operation's folder. The free function beside it
//! calls the method on the active backend. Those whose shortest calls take a few cycles first try `usual_backend`, and
//! leave the first call and `portable` to a copy that is not inlined.

use crate::{
    Backend, Limb,
    env::Env,
    scratch::{Space, scratch_len},
    thresholds::Thresholds,
    unoptimised,
};
use core::fmt;
use limbwise_kernels::require;

/// A backend and a source of scratch. Every operation of this crate that uses either is also a method of this type,
/// with the same name, arguments and contract.
///
/// With [`Context::new`] nothing allocates, so this is the way in for `no_std` without `alloc`:
///
/// ```
/// use limbwise::{Backend, Context, scratch_len};
///
/// let mut scratch = [0; scratch_len(3 + 2)];
/// let mut context = Context::new(Backend::active(), &mut scratch);
/// let (mut q, mut r) = ([0; 2], [0; 2]);
/// context.div_rem(&mut q, &mut r, &[5, 0, 1], &[1, 1]);
/// assert_eq!((q, r), ([u64::MAX, 0], [6, 0]));
/// ```
pub struct Context<'a> {
    backend: Backend,
    thresholds: Option<&'a Thresholds>,
    space: Space<'a>,
}

impl<'a> Context<'a> {
    /// A context that works in `scratch`, whose contents do not matter and are overwritten.
    ///
    /// Rows, sums, shifts and division by one limb need none. Other operations panic unless it has [`scratch_len`] limbs
    /// for their operands, whichever backend and algorithm would serve them.
    ///
    /// ```
    /// let context = limbwise::Context::new("portable".parse().unwrap(), &mut []);
    /// assert_eq!(context.add_in_place(&mut [u64::MAX], &[1]), 1);
    /// ```
    ///
    /// The free functions and an allocating context abort the process when memory runs out. To get an error instead,
    /// allocate the scratch yourself:
    ///
    /// ```
    /// use limbwise::{Backend, Context, Limb, scratch_len};
    /// use std::collections::TryReserveError;
    ///
    /// fn try_mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Result<(), TryReserveError> {
    ///     let (mut scratch, len) = (Vec::new(), scratch_len(a.len() + b.len()));
    ///     scratch.try_reserve_exact(len)?;
    ///     scratch.resize(len, 0);
    ///     Context::new(Backend::active(), &mut scratch).mul(r, a, b);
    ///     Ok(())
    /// }
    ///
    /// let mut r = [0; 2];
    /// try_mul(&mut r, &[1 << 32], &[1 << 32])?;
    /// assert_eq!(r, [0, 1]);
    /// # Ok::<(), TryReserveError>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn new(backend: Backend, scratch: &'a mut [Limb]) -> Context<'a> {
        Context { backend, thresholds: None, space: Space::Lent(scratch) }
    }

    /// A context that finds scratch as the free functions do: on the stack, or in one allocation for each call.
    ///
    /// ```
    /// for backend in limbwise::Backend::available() {
    ///     let mut r = [0; 2];
    ///     limbwise::Context::allocating(backend).sqr(&mut r, &[1 << 32]);
    ///     assert_eq!(r, [0, 1]);
    /// }
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    pub fn allocating(backend: Backend) -> Context<'a> {
        Context { backend, thresholds: None, space: Space::Automatic }
    }

    /// The context of the free functions that need scratch.
    #[cfg(feature = "alloc")]
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn active() -> Context<'a> {
        Context::allocating(Backend::active())
    }

    /// The context of the free functions that need none.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn without_scratch() -> Context<'a> {
        Context::new(Backend::active(), &mut [])
    }

    /// The backend that it runs on.
    ///
    /// ```
    /// use limbwise::{Backend, Context};
    ///
    /// assert_eq!(Context::new(Backend::active(), &mut []).backend(), Backend::active());
    /// ```
    #[inline]
    #[must_use]
    pub fn backend(&self) -> Backend {
        self.backend
    }

    #[cfg(feature = "__internal")]
    #[doc(hidden)]
    #[must_use]
    pub fn with_thresholds(self, thresholds: &'a Thresholds) -> Context<'a> {
        Context { thresholds: Some(thresholds), ..self }
    }

    /// Checks the scratch for operands of `limbs` limbs in all, and hands out what an algorithm needs.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub(crate) fn begin(&mut self, limbs: usize) -> (Env<'a>, Space<'_>) {
        self.check_scratch(limbs);
        (self.env(), self.space.reborrow())
    }

    /// The backend and its thresholds.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn env(&self) -> Env<'a> {
        let thresholds = self.thresholds.unwrap_or_else(|| unoptimised::thresholds(self.backend));
        Env { backend: self.backend, thresholds }
    }

    /// A copy for a call that is not inlined. Only the branch that makes that call then has to build it.
    #[inline]
    pub(crate) fn reborrow(&mut self) -> Context<'_> {
        Context { backend: self.backend, thresholds: self.thresholds, space: self.space.reborrow() }
    }

    /// All of [`Context::begin`] that a path without scratch needs.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub(crate) fn check_scratch(&self, limbs: usize) {
        if let Some(scratch) = self.space.lent() {
            require!(
                scratch.len() >= scratch_len(limbs),
                "limbwise: scratch must have scratch_len(limbs) limbs",
                "scratch.len()" = scratch.len(),
                "limbs" = limbs,
                "scratch_len(limbs)" = scratch_len(limbs),
            );
        }
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").field("backend", &self.backend).finish_non_exhaustive()
    }
}
