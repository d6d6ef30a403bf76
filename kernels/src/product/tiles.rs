//! Products of any lengths in a bounded stack. One that needs working memory is cut into square *tiles*.

#![forbid(unsafe_code)]

use super::longer_first;
use crate::{
    Backend, Limb,
    Operand::Output,
    rows::passes,
    scratch::{PAGE_LIMBS, on_unzeroed_stack},
    thresholds,
};
#[cfg(feature = "ifma")]
use crate::{
    lanes::{Lanes, REGISTER_LIMBS, product_scratch},
    scratch::Space,
};

/// The side of a tile.
pub const TILE: usize = 192;

/// `r = a * b`, for `a` at least as long as `b`, which is not empty.
#[cfg_attr(optimised, inline(always))]
pub fn mul(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    #[cfg(feature = "ifma")]
    if let Some(lanes) =
        Lanes::for_whole_product(backend, (a.len(), b.len().min(TILE)), thresholds::LANES_MUL)
    {
        return if a.len() <= REGISTER_LIMBS {
            lanes.mul_in_registers(r, a, b)
        } else {
            on_lanes(lanes, r, a, Some(b))
        };
    }
    super::mul(backend, r, a, b);
}

/// `r = a * a`, where `a` is not empty.
#[cfg_attr(optimised, inline(always))]
pub fn sqr(backend: Backend, r: &mut [Limb], a: &[Limb]) {
    #[cfg(feature = "ifma")]
    if let Some(lanes) =
        Lanes::for_whole_product(backend, (a.len(), a.len().min(TILE)), thresholds::LANES_SQR)
    {
        return if a.len() <= REGISTER_LIMBS {
            lanes.sqr_in_registers(r, a)
        } else {
            on_lanes(lanes, r, a, None)
        };
    }
    super::sqr(backend, r, a);
}

/// `r = a * b`, or without `b` the square.
#[cfg(feature = "ifma")]
#[inline]
fn on_lanes(lanes: Lanes, r: &mut [Limb], a: &[Limb], b: Option<&[Limb]>) {
    if r.len() > 2 * TILE {
        passes::clear(r);
        accumulate::<false>(lanes.backend, r, a, b.unwrap_or(a));
        return;
    }
    on_unzeroed_stack::<{ product_scratch(2 * TILE) }, _>(product_scratch(r.len()), |scratch| match b {
        Some(b) => lanes.mul(r, a, b, Space::Lent(scratch)),
        None => lanes.sqr(r, a, Space::Lent(scratch)),
    });
}

/// `r += a * b`, or if `SUBTRACTS`, `r -= a * b`; returns the carry or borrow. `r` is at least as long as the product.
pub fn accumulate<const SUBTRACTS: bool>(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    let (a, b) = longer_first(a, b);
    if b.len() < thresholds::SUM_OF_PRODUCT {
        let row = if SUBTRACTS { passes::submul } else { passes::addmul };
        return b.iter().enumerate().map(|(j, &b)| row(backend, &mut r[j..], a, b)).sum();
    }
    on_unzeroed_stack::<PAGE_LIMBS, _>(a.len().min(TILE) + b.len().min(TILE), |product| {
        let mut carry = 0;
        for (i, a) in a.chunks(TILE).enumerate() {
            for (j, b) in b.chunks(TILE).enumerate() {
                let ((a, b), r) = (longer_first(a, b), &mut r[(i + j) * TILE..]);
                let product = &mut product[..a.len() + b.len()];
                mul(backend, product, a, b);
                carry += if SUBTRACTS {
                    passes::sub(backend, r, Output, product)
                } else {
                    passes::add(backend, r, Output, product)
                };
            }
        }
        carry
    })
}
