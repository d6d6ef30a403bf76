//! Which kernel finds a quotient and a remainder, with no working memory.
//!
//! The top limb of `d` is not zero, and `q` has `u.len() + 1 - d.len()` limbs, which is at least one. The remainder goes
//! into the low `d.len()` limbs of `r`. That is all of `r`, unless it holds the dividend: its other limbs then become junk.

#![forbid(unsafe_code)]

use super::{Divider, Medium, Reciprocals, SMALL_LIMBS, div_1, div_small, one_step, top};
use crate::{
    Backend, Limb,
    Operand::{self, Limbs},
};

/// Whether [`div_rem`] takes a shape.
#[cfg_attr(optimised, inline(always))]
pub fn takes(backend: Backend, qn: usize, dn: usize) -> bool {
    dn <= SMALL_LIMBS || qn < SMALL_LIMBS || Medium::of(backend, qn, dn).is_some()
}

/// Divides in a shape that it [`takes`]. `known` are the reciprocals of `d`, if the caller has them.
#[cfg_attr(optimised, inline(always))]
pub fn div_rem(
    backend: Backend,
    [q, r]: [&mut [Limb]; 2],
    u: Operand,
    d: &[Limb],
    known: Option<&Reciprocals>,
) {
    let wide = known.and_then(Reciprocals::wide);
    if d.len() <= SMALL_LIMBS {
        by_small(backend, [q, r], u, d, known);
    } else if let (Some(divider), [q]) = (Divider::of(backend), &mut *q) {
        *q = one_step::div_rem(backend, divider, r, u, d);
    } else if let Some(kernel) = Medium::of(backend, q.len(), d.len()) {
        kernel.div_rem([q, r], u, d, wide);
    } else {
        top::then_rows(backend, [q, r], u, d, wide);
    }
}

/// The same for a divisor of up to [`SMALL_LIMBS`].
#[cfg_attr(optimised, inline(always))]
pub fn by_small(
    backend: Backend,
    [q, r]: [&mut [Limb]; 2],
    u: Operand,
    d: &[Limb],
    known: Option<&Reciprocals>,
) {
    if let &[d] = d {
        r[0] = div_1(backend, q, Limbs(u.or(r)), d, known.and_then(Reciprocals::one_limb));
    } else if let (Some(divider), [q]) = (Divider::of(backend), &mut *q) {
        *q = one_step::div_rem(backend, divider, r, u, d);
    } else {
        div_small(backend, q, r, u, d, known.and_then(Reciprocals::wide));
    }
}
