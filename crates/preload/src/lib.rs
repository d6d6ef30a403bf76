//! A library for `LD_PRELOAD` that takes over GMP's costly functions. docs/programs.md has its manual.
//!
//! The program and its libraries reach the definitions here through the dynamic linker. So does libgmp itself, unless it is
//! linked with `-Bsymbolic-functions`. Each either *takes* a call, and computes it with limbwise, or *hands it back* to
//! GMP's own definition. Nothing is written before that is settled.
//!
//! | file | holds |
//! | --- | --- |
//! | `hook` | the exported function, and the decision to hand a call back |
//! | `gmp` | finding the process's GMP |
//! | `raw`, `operands` | from pointers to slices, which is the C library's code, and the checks on the way |
//! | `scratch`, `mapping`, `memory` | working memory, and its sources: the system, and GMP's allocator |
//! | `mpn`, `mpz` | each function's contract, and the size from which limbwise is faster |
//! | `report` | the counts that are printed at exit |
//!
//! GMP's sizes are C's `long`, which is `isize` on every system that this builds for.
//!
//! # Safety
//!
//! The caller of each export keeps the contract of GMP's function, at least in this: a pointer addresses as many limbs as
//! the function reads or writes there, inputs are initialised, and no other thread interferes. The comments on `unsafe`
//! blocks refer to this as "the caller vouches for the limbs", or for the integers. Lengths, values and overlaps are checked.
//!
//! Outputs and scratch are frozen without a store to each page. That is sound because limbwise writes each of their limbs
//! before it reads it.

#![cfg(all(target_os = "linux", target_pointer_width = "64"))]
#![cfg_attr(not(feature = "integers"), allow(dead_code, reason = "`mpz` uses the rest"))]

#[macro_use]
mod hook;

mod gmp;
mod mapping;
mod memory;
mod mpn;
#[cfg(feature = "integers")]
mod mpz;
mod operands;
#[path = "../../capi/src/raw/mod.rs"]
#[expect(dead_code, reason = "only the C library needs some of it")]
mod raw;
mod report;
mod scratch;

/// The functions on limbs.
static HOOKS: &[&hook::Hook] = &[
    &mpn::products::MUL,
    &mpn::products::MUL_N,
    &mpn::products::SQR,
    &mpn::division::TDIV_QR,
    &mpn::division::DIV_Q,
    &mpn::division::DIVEXACT,
    &mpn::theory::SQRTREM,
    &mpn::theory::PERFECT_SQUARE_P,
    &mpn::theory::GCD,
    &mpn::theory::GCDEXT,
    &mpn::theory::POWM,
    &mpn::digits::GET_STR,
    &mpn::digits::SET_STR,
];

/// Every function that may be exported.
fn hooks() -> impl Iterator<Item = &'static hook::Hook> {
    let hooks = HOOKS.iter();
    #[cfg(feature = "integers")]
    let hooks = hooks.chain(mpz::HOOKS);
    hooks.copied()
}
