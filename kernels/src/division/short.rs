//! The shortcut of divisors of up to eight limbs, leading zeros included, under the contract of the public `div_rem`.
//!
//! It reaches no other kernel, so a program whose lengths are constants links none. Integers of 256 and 512 bits, whose
//! four operands have one length, get a copy that zeroes the outputs by a few vector stores.

#![forbid(unsafe_code)]

use super::{
    SMALL_LIMBS,
    basecase::by_small,
    contract::{check, is_trimmed, trimmed},
};
use crate::{Backend, Limb, Operand::Limbs, rows::passes::significant};

/// Whether it is the fastest way on every backend.
#[cfg_attr(optimised, inline(always))]
pub fn takes(n: &[Limb], d: &[Limb]) -> bool {
    d.len() <= SMALL_LIMBS && n.len() <= 3 * SMALL_LIMBS
}

/// [`Short::div_rem`] on the active backend.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn div_rem(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
    on_active!(Short, div_rem(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]))
}

/// The shortcut on a backend.
pub struct Short(pub Backend);

impl Short {
    /// Divides operands that it [`takes`].
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn div_rem(self, q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
        if is_trimmed(q, r, n, d) {
            by_small(self.0, [q, r], Limbs(n), d, None);
        } else if !self.with_width::<4>([q, r], n, d) && !self.with_width::<8>([q, r], n, d) {
            loose(self.0, q, r, n, d);
        }
    }

    /// Divides and returns true, if all four have `N` limbs.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    fn with_width<const N: usize>(&self, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb]) -> bool {
        let (Ok(q), Ok(r), Ok(n), Ok(d)) = (q.try_into(), r.try_into(), n.try_into(), d.try_into()) else {
            return false;
        };
        one_width::<N>(self.0, q, r, n, d);
        true
    }
}

#[inline(never)]
#[track_caller]
fn one_width<const N: usize>(
    backend: Backend,
    q: &mut [Limb; N],
    r: &mut [Limb; N],
    n: &[Limb; N],
    d: &[Limb; N],
) {
    let (d, used) = (check(None, None, n, d), significant(n));
    (*q, *r) = ([0; N], [0; N]);
    let Some(top) = used.len().checked_sub(d.len()) else { return *r = *n };
    by_small(backend, [&mut q[..=top], &mut r[..d.len()]], Limbs(used), d, None);
}

#[inline(never)]
#[track_caller]
fn loose(backend: Backend, q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &[Limb]) {
    if let Some((outputs, [n, d])) = trimmed([q, r], n, d) {
        by_small(backend, outputs, Limbs(n), d, None);
    }
}
