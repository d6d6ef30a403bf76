//! Multi-precision arithmetic on little-endian `u64` slices, centred on division: the layer under a bignum,
//! big-float or decimal library.
//!
//! ```
//! // (2^128 + 5) / (2^64 + 1) = 2^64 - 1, remainder 6
//! let (mut q, mut r) = ([0; 2], [0; 2]);
//! limbwise::div_rem(&mut q, &mut r, &[5, 0, 1], &[1, 1]);
//! assert_eq!((q, r), ([u64::MAX, 0], [6, 0]));
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | divide | [`div_rem`], [`div`], [`rem`], [`div_rem_in_place`], [`div_rem_packed`], [`div_rem_1`] |
//! | divide often by one number | [`Divisor`] |
//! | divide significands | [`div_rounded`], [`div_short`] |
//! | multiply | [`mul`], [`sqr`], [`addmul`], [`submul`], [`mul_low`], [`mul_high`], [`sqr_high`], [`mul_middle`] |
//! | divide a multiple, or test for one | [`div_exact`], [`is_multiple_of`], [`rem_1`] |
//! | print and parse | [`text`] |
//! | take roots, gcds and inverses | [`sqrt_rem`], [`sqrt`], [`gcd()`], [`extended_gcd`], [`inv_mod`] |
//! | compute modulo a number | [`pow_mod`], [`Modulus`] |
//! | measure a number | [`significant_len`], [`bit_len`], [`trailing_zeros`] |
//! | write your own loops | [`mul_1`], [`addmul_1`], [`submul_1`], [`add`], [`sub`], [`shl`], [`shr`], [`cmp`], [`Reciprocal3by2`] |
//! | divide in another base | [`radix`] |
//! | choose the backend, or run without an allocator | [`Context`] |
//!
//! # Conventions
//!
//! - A number is a slice of [`Limb`]s, least significant first. B is 2<sup>64</sup>. Outputs come first.
//! - A wrong length, a zero divisor or short scratch panics, in release builds too, before anything is written.
//! - Exact results are the same on every [`Backend`]. Short products and quotients may differ within their bounds.
//! - A call allocates at most once, and not at all if its operands total 192 limbs or fewer. It uses under
//!   32 KiB of stack. [Threads](#threads) have bounds of their own.
//! - If that allocation fails, a free function aborts the process, as `Vec` does. [`Context::new`] shows how to get an
//!   error instead.
//! - M(n) in a cost is that of an n-limb product: quadratic at first, then Karatsuba and Toom, and from a few
//!   hundred limbs number-theoretic transforms, whose cost grows as n log n.
//! - **Nothing here is constant-time.** Do not use it on secrets.
//!
//! # Features
//!
//! | feature | adds |
//! | --- | --- |
//! | `alloc` | the free functions that need scratch, [`Context::allocating`], [`Divisor::new`] and [`Modulus::new`] |
//! | `std` (default) | `alloc`, and the `LIMBWISE_BACKEND` environment variable |
//! | `cc` | nothing, but assembles the kernels with the C toolchain instead of `global_asm!` |
//! | `rayon` | `std`, and [threads](#threads) for very long operands |
//!
//! # Threads
//!
//! With the feature `rayon`, products with factors of about 12,000 limbs and more run on the threads of the current rayon
//! pool: the one that the caller is in, or else the global one. So do the divisions, conversions, roots and gcds that are
//! built on them. Shorter operands never touch a pool, and a pool of one thread changes nothing.
//!
//! Results and scratch are the same as without it, and the floating-point state of every thread is kept. But such a call
//! may start the global pool, and allocates up to 21 MiB for the length of each product, even through a [`Context`]. rayon
//! nests jobs on a stack, so give each thread 1 MiB, or its default of 2. While it waits, its thread runs other jobs of
//! the pool, so do not hold a lock that one of them needs.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(not(feature = "alloc"), allow(rustdoc::broken_intra_doc_links))]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod algorithms;
mod context;
mod div;
mod env;
mod gcd;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod internal;
mod linear;
mod modular;
mod mul;
pub mod radix;
mod root;
mod scratch;
mod storage;
pub mod text;
mod thresholds;
mod unoptimised;

pub use context::Context;
pub use div::{
    divisor::Divisor,
    rounded::round::{Rounded, Rounding},
};
#[cfg(feature = "alloc")]
pub use div::{estimate::api::*, quotient::api::*, remainder::api::*, rounded::api::*};
pub use limbwise_kernels::{Backend, ParseBackendError, Reciprocal2by1, Reciprocal3by2};
pub use linear::{bits::*, rows::*};
#[cfg(feature = "alloc")]
pub use mul::{full::api::*, middle::api::*, short::api::*};
pub use scratch::scratch_len;
#[allow(unused_imports, reason = "without `alloc` some have only methods of `Context`")]
pub use {div::exact::api::*, gcd::api::*, modular::api::*, root::api::*};

/// One digit of a number in base 2<sup>64</sup>, on every target.
pub type Limb = u64;

/// Not part of the API. The num-bigint patch names it where it is optimised itself, and so warns if this crate is not.
#[doc(hidden)]
#[cfg_attr(
    not(optimised),
    deprecated = "the arithmetic is in limbwise, which is not optimised; set `opt-level = 3` under `[profile.dev.package.\"*\"]`"
)]
pub const __OPTIMISED: bool = cfg!(optimised);
