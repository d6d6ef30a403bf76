//! Division of any lengths in a bounded stack, a block of quotient limbs at a time.
//!
//! The *window* has as many limbs as the divisor. It starts as the top of the dividend, and after each block holds the
//! remainder of the limbs so far. A block appends j more limbs to it, which gives X, and divides that by one kernel. If the
//! divisor is too long for the kernel, its top j + 2 limbs stand in for it, as `top` describes. The quotient of X has j + 1
//! limbs, and the top one is zero in every block but the first.

#![forbid(unsafe_code)]

use super::{Medium, SMALL_LIMBS, basecase, top};
use crate::{
    Backend, Limb,
    Operand::{self, Limbs, Output},
    product::tiles::TILE,
    scratch::on_unzeroed_stack,
};
#[cfg(feature = "ifma")]
use crate::{
    lanes::{Lanes, division_scratch},
    product::tiles::accumulate,
    scratch::Space,
    thresholds,
};

/// The longest divisor that a block gives to [`Medium`].
const MEDIUM_LIMBS: usize = 98;

/// [`basecase::div_rem`] for any shape.
#[cfg_attr(optimised, inline(always))]
pub fn div_rem(backend: Backend, [q, r]: [&mut [Limb]; 2], u: Operand, d: &[Limb]) {
    if basecase::takes(backend, q.len(), d.len()) && !suits_lanes(backend, q.len(), d.len()) {
        return basecase::div_rem(backend, [q, r], u, d, None);
    }
    let split = q.len() - 1;
    match u {
        Limbs(u) => {
            r.copy_from_slice(&u[split..]);
            by_blocks(backend, q, &u[..split], r, d);
        }
        Output => {
            let (low, window) = r.split_at_mut(split);
            by_blocks(backend, q, low, window, d);
            r.copy_within(split.., 0);
        }
    }
}

#[cfg(feature = "ifma")]
#[inline]
fn lanes_for(backend: Backend, qn: usize, dn: usize) -> Option<Lanes> {
    Lanes::for_division(backend, qn.min(TILE), dn, thresholds::LANES_DIV)
}

#[cfg_attr(not(feature = "ifma"), expect(unused_variables))]
#[inline]
fn suits_lanes(backend: Backend, qn: usize, dn: usize) -> bool {
    #[cfg(feature = "ifma")]
    return lanes_for(backend, qn, dn).is_some();
    #[cfg(not(feature = "ifma"))]
    return false;
}

/// Divides the number whose limbs are `low` and then `window`, and leaves the remainder in the window.
#[inline(never)]
fn by_blocks(backend: Backend, q: &mut [Limb], low: &[Limb], window: &mut [Limb], d: &[Limb]) {
    let widest = match Medium::of(backend, MEDIUM_LIMBS, MEDIUM_LIMBS) {
        _ if suits_lanes(backend, q.len(), d.len()) => TILE,
        Some(_) => MEDIUM_LIMBS,
        None => SMALL_LIMBS,
    };
    on_unzeroed_stack::<{ 3 * TILE }, _>(3 * widest, |stack| {
        let mut end = low.len();
        loop {
            let start = end.saturating_sub(widest - 2);
            let (incoming, j) = (&low[start..end], end - start);
            let c = if d.len() <= widest { 0 } else { d.len() - (j + 2) };
            // The low c limbs of X go into the window, and the others onto the stack.
            let (below, above) = incoming.split_at(c.min(j));
            let (staying, leaving) = window.split_at(c - below.len());
            let (x, block) = stack.split_at_mut(above.len() + leaving.len());
            x[..above.len()].copy_from_slice(above);
            x[above.len()..].copy_from_slice(leaving);
            window.copy_within(..staying.len(), below.len());
            window[..below.len()].copy_from_slice(below);

            let block = &mut block[..=j];
            let borrow = divide_top(backend, [block, window], x, d.split_at(c));
            top::add_back(backend, [block, window], d, borrow);
            let kept = if end == low.len() { j + 1 } else { j };
            q[start..start + kept].copy_from_slice(&block[..kept]);
            if start == 0 {
                return;
            }
            end = start;
        }
    });
}

/// Divides `x` by D1 into `block` and the top of the window, and takes the block times D0 off the window. Returns the borrow.
#[inline]
fn divide_top(
    backend: Backend,
    [block, window]: [&mut [Limb]; 2],
    x: &[Limb],
    (d0, d1): (&[Limb], &[Limb]),
) -> Limb {
    let remainder = &mut window[d0.len()..];
    #[cfg(feature = "ifma")]
    if let Some(lanes) = Lanes::of(backend).filter(|_| {
        !basecase::takes(backend, block.len(), d1.len()) || suits_lanes(backend, block.len(), d1.len())
    }) {
        let len = division_scratch(block.len(), d1.len());
        on_unzeroed_stack::<{ division_scratch(TILE, TILE) }, _>(len, |scratch| {
            lanes.div_rem([block, remainder], x, d1, None, Space::Lent(scratch));
        });
        return accumulate::<true>(backend, window, block, d0);
    }
    basecase::div_rem(backend, [block, remainder], Limbs(x), d1, None);
    if d0.is_empty() { 0 } else { top::subtract_rows(backend, window, block, d0) }
}
