//! The one mechanism for an explicit backend and the caller's scratch.

use crate::{
    Backend, Limb,
    scratch::{Space, scratch_len},
    thresholds::Thresholds,
};
use core::fmt;
use limbwise_kernels::require;

/// A backend and a source of scratch. Every operation of this crate is also a method of this type, with the
/// same name, arguments and contract.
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
    /// Products and divisions panic unless it has [`scratch_len`] limbs for their operands, whichever backend
    /// and algorithm would serve them. Rows, sums, shifts and division by one limb need none.
    #[inline]
    #[must_use]
    pub fn new(backend: Backend, scratch: &'a mut [Limb]) -> Context<'a> {
        Context { backend, thresholds: None, space: Space::Lent(scratch) }
    }

    /// A context that finds scratch as the free functions do: on the stack, or in one allocation for each call.
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    pub fn allocating(backend: Backend) -> Context<'a> {
        Context { backend, thresholds: None, space: Space::Automatic }
    }

    /// The backend that it runs on.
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub(crate) fn begin(&mut self, limbs: usize) -> (Env<'a>, Space<'_>) {
        self.check_scratch(limbs);
        let thresholds = self.thresholds.unwrap_or_else(|| Thresholds::of(self.backend));
        (Env { backend: self.backend, thresholds }, self.space.reborrow())
    }

    /// A copy for a call that is not inlined. Only the branch that makes that call then has to build it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reborrow(&mut self) -> Context<'_> {
        Context { backend: self.backend, thresholds: self.thresholds, space: self.space.reborrow() }
    }

    /// All of [`Context::begin`] that a path without scratch needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub(crate) fn check_scratch(&self, limbs: usize) {
        match &self.space {
            Space::Lent(scratch) => {
                require!(
                    scratch.len() >= scratch_len(limbs),
                    "limbwise: scratch must have scratch_len(limbs) limbs",
                    "scratch.len()" = scratch.len(),
                    "limbs" = limbs,
                    "scratch_len(limbs)" = scratch_len(limbs),
                );
            }
            #[cfg(feature = "alloc")]
            Space::Automatic => {}
        }
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").field("backend", &self.backend).finish_non_exhaustive()
    }
}

/// What every algorithm is given: the kernels, and the sizes at which to change method.
#[derive(Clone, Copy)]
pub(crate) struct Env<'a> {
    pub backend: Backend,
    pub thresholds: &'a Thresholds,
}

/// Defines each operation as a free function and as a method of [`Context`], from one body.
///
/// The body of `= |backend| ...` gets a `Backend`. That of `= |mut context| ...` gets a `&mut Context`, and its
/// free function needs `alloc`.
macro_rules! operations {
    ($($(#[doc = $doc:literal])+ $(#[inline$($how:tt)?])?
        pub fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? = |mut $context:ident| $body:expr;
    )+) => {$(
        $(#[doc = $doc])+
        #[cfg(feature = "alloc")]
        $(#[inline$($how)?])?
        #[track_caller]
        pub fn $name($($argument: $type),*) $(-> $result)? {
            #[inline(never)]
            #[track_caller]
            fn unusual($($argument: $type),*) $(-> $result)? {
                $crate::Context::allocating($crate::Backend::active()).$name($($argument),*)
            }
            let Some(backend) = limbwise_kernels::usual_backend() else { return unusual($($argument),*) };
            let $context = &mut $crate::Context::allocating(backend);
            $body
        }

        impl $crate::Context<'_> {
            #[doc = concat!("[`", stringify!($name), "()`] on this context's backend and scratch.")]
            $(#[inline$($how)?])?
            #[track_caller]
            pub fn $name(&mut self, $($argument: $type),*) $(-> $result)? {
                let $context = self;
                $body
            }
        }
    )+};
    ($($(#[doc = $doc:literal])+ $(#[inline$($how:tt)?])?
        pub fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? = |$backend:ident| $body:expr;
    )+) => {$(
        $(#[doc = $doc])+
        #[inline]
        #[track_caller]
        pub fn $name($($argument: $type),*) $(-> $result)? {
            #[inline(never)]
            #[track_caller]
            fn unusual($($argument: $type),*) $(-> $result)? {
                $crate::Context::new($crate::Backend::active(), &mut []).$name($($argument),*)
            }
            let Some(backend) = limbwise_kernels::usual_backend() else { return unusual($($argument),*) };
            $crate::Context::new(backend, &mut []).$name($($argument),*)
        }

        impl $crate::Context<'_> {
            #[doc = concat!("[`", stringify!($name), "()`] on this context's backend.")]
            $(#[inline$($how)?])?
            #[track_caller]
            pub fn $name(&self, $($argument: $type),*) $(-> $result)? {
                let $backend = self.backend();
                $body
            }
        }
    )+};
}

/// Panics unless the three slices of a short product are equally long.
macro_rules! require_equal_lengths {
    ($name:literal, $r:ident, $a:ident, $b:ident) => {
        limbwise_kernels::require!(
            $r.len() == $a.len() && $r.len() == $b.len(),
            concat!($name, ": lengths must be equal"),
            "r.len()" = $r.len(),
            "a.len()" = $a.len(),
            "b.len()" = $b.len(),
        )
    };
}
