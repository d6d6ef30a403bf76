//! A library for `LD_PRELOAD` that takes over some of GMP's `mpn_` functions. docs/programs.md has its manual.
//!
//! A shared libgmp calls its own public functions through the dynamic linker, so its `mpz_` level, MPFR and the program
//! all reach the definitions here. Each of those either *takes* a call, and computes it with limbwise, or *hands it
//! back* to GMP's own definition. Nothing is written before that is settled.
//!
//! | file | holds |
//! | --- | --- |
//! | `hook` | the exported function, and the decision to hand a call back |
//! | `gmp` | finding the process's GMP |
//! | `raw`, `operands` | from pointers to slices, which is the C library's code, and the checks on the way |
//! | `scratch`, `memory` | working memory, and the heap that it comes from |
//! | `products`, `division`, `theory`, `digits` | each function's contract, and the size from which limbwise is faster |
//! | `report` | the counts that are printed at exit |
//!
//! GMP's sizes are C's `long`, which is `isize` on every system that this builds for.
//!
//! # Safety
//!
//! The caller of each export keeps the contract of GMP's function, at least in this: a pointer addresses as many limbs as
//! the function reads or writes there, inputs are initialised, and no other thread interferes. The comments on `unsafe`
//! blocks refer to this as "the caller vouches for the limbs". Lengths, values and overlaps are checked.
//!
//! Outputs and scratch are frozen without a store to each page. That is sound because limbwise writes each of their limbs
//! before it reads it.

#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

#[macro_use]
mod hook;

mod digits;
mod division;
mod gmp;
mod memory;
mod operands;
mod products;
#[path = "../../capi/src/raw/mod.rs"]
#[expect(dead_code, reason = "only the C library needs some of it")]
mod raw;
mod report;
mod scratch;
mod theory;

/// Every function that is exported.
static HOOKS: [&hook::Hook; 12] = [
    &products::MUL,
    &products::MUL_N,
    &products::SQR,
    &division::TDIV_QR,
    &division::DIV_Q,
    &division::DIVEXACT,
    &theory::SQRTREM,
    &theory::GCD,
    &theory::GCDEXT,
    &theory::POWM,
    &digits::GET_STR,
    &digits::SET_STR,
];
