//! Rows, sums and shifts. Here inputs are as long as `r`, which may be empty; n is that length and B = 2^64.

pub(crate) mod api;
#[cfg(assembly)]
pub(crate) mod assembly;
pub mod passes;
pub(crate) mod portable;
pub mod tiny;

use crate::{Backend, Limb, Operand, word::funnel};

/// `r = a * b + carry`; returns the limb of weight B^n.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn mul_1(backend: Backend, r: &mut [Limb], a: Operand, b: Limb, carry: Limb) -> Limb {
    require!(a.len(r) == r.len(), "mul_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len(r));
    dispatch!(backend, mul_1(r, a, b, carry))
}

/// `r += a * b + carry`; returns the limb of weight B^n.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn addmul_1(backend: Backend, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    require!(a.len() == r.len(), "addmul_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
    dispatch!(backend, addmul_1(r, a, b, carry))
}

/// `r -= a * b + borrow`; returns the limb borrowed at weight B^n.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn submul_1(backend: Backend, r: &mut [Limb], a: &[Limb], b: Limb, borrow: Limb) -> Limb {
    require!(a.len() == r.len(), "submul_1: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len());
    dispatch!(backend, submul_1(r, a, b, borrow))
}

/// `r = a + b`; returns the carry.
#[cfg_attr(optimised, inline(always))]
pub fn add(backend: Backend, r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    assert!(a.len(r) == r.len() && b.len(r) == r.len());
    dispatch!(backend, add(r, a, b))
}

/// `r = a - b`; returns the borrow.
#[cfg_attr(optimised, inline(always))]
pub fn sub(backend: Backend, r: &mut [Limb], a: Operand, b: Operand) -> Limb {
    assert!(a.len(r) == r.len() && b.len(r) == r.len());
    dispatch!(backend, sub(r, a, b))
}

/// `r = a << bits`; returns the bits shifted out, in the low end of a limb.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn shl(backend: Backend, r: &mut [Limb], a: Operand, bits: u32) -> Limb {
    require!(a.len(r) == r.len(), "shl: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len(r));
    require!(bits < Limb::BITS, "shl: the shift must be below 64", "bits" = bits);
    let out = a.or(r).last().map_or(0, |&top| funnel(0, top, bits));
    dispatch!(backend, shl(r, a, bits));
    out
}

/// `r = a >> bits`; returns the bits shifted out, in the high end of a limb.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn shr(backend: Backend, r: &mut [Limb], a: Operand, bits: u32) -> Limb {
    require!(a.len(r) == r.len(), "shr: lengths must be equal", "r.len()" = r.len(), "a.len()" = a.len(r));
    require!(bits < Limb::BITS, "shr: the shift must be below 64", "bits" = bits);
    let out = a.or(r).first().map_or(0, |&bottom| bottom << 1 << (63 - bits));
    dispatch!(backend, shr(r, a, bits));
    out
}
