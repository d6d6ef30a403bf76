//! The shortcut of divisors of up to eight limbs, leading zeros included, under the contract of the public `div_rem`.
//!
//! It reaches no other kernel, so a program whose lengths are constants links none. Integers of 256 and 512 bits, whose
//! four operands have one length, get a copy that zeroes the outputs by a few vector stores; on a narrow target only the former. Where the CPU has a fast
//! [`Divider`], [`both_in_place`] divides those of 256 bits in registers.

#![forbid(unsafe_code)]

use super::{
    Divider, SMALL_LIMBS,
    basecase::by_small,
    contract::{check, is_trimmed, trimmed},
    normalised_top,
};
use crate::{
    Backend, Limb,
    Operand::Limbs,
    inline, rarely,
    rows::passes::significant,
    usual_backend,
    word::{funnel, split, wide},
};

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

/// The public `div_rem_both_in_place`, for operands of up to [`SMALL_LIMBS`].
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn both_in_place(n: &mut [Limb], d: &mut [Limb]) {
    if !usual_backend().and_then(Divider::of).is_some_and(|divider| in_registers(divider, n, d)) {
        let (dividend, divisor) = (copy(n), copy(d));
        div_rem(n, d, &dividend[..n.len()], &divisor[..d.len()]);
    }
}

/// `a`, which is no longer, with zeros above.
#[cfg_attr(optimised, inline(always))]
fn copy(a: &[Limb]) -> [Limb; SMALL_LIMBS] {
    core::array::from_fn(|i| a.get(i).copied().unwrap_or(0))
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
        } else if !self.with_width::<4>([q, r], n, d) && (cfg!(narrow) || !self.with_width::<8>([q, r], n, d))
        {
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

/// [`both_in_place`], if both have four limbs and any others are zero, and `d` is not zero. Returns whether they do.
#[cfg_attr(optimised, inline(always))]
fn in_registers(divider: Divider, n: &mut [Limb], d: &mut [Limb]) -> bool {
    match (n.split_first_chunk_mut(), d.split_first_chunk_mut()) {
        (Some((n, n_rest)), Some((d, d_rest))) if n_rest.iter().chain(&*d_rest).all(|&limb| limb == 0) => {
            four_limbs(divider, n, d)
        }
        _ => false,
    }
}

/// Writes nothing and returns false if `d` is zero.
#[inline(never)]
fn four_limbs(divider: Divider, n: &mut [Limb; 4], d: &mut [Limb; 4]) -> bool {
    match *d {
        [_, _, _, 1..=Limb::MAX] => steps::<4>(divider, n, d),
        [_, _, 1..=Limb::MAX, 0] => steps::<3>(divider, n, d),
        [_, 1..=Limb::MAX, 0, 0] => steps::<2>(divider, n, d),
        [1..=Limb::MAX, 0, 0, 0] => {
            let mut r = 0;
            for limb in n.iter_mut().rev() {
                if r | *limb != 0 {
                    (*limb, r) = divider.div_rem((r, *limb), d[0]);
                }
            }
            d[0] = r;
        }
        [0, 0, 0, 0] => return false,
    }
    true
}

/// Knuth's algorithm D for a divisor of `M >= 2` significant limbs. Only the limbs that an estimate needs are shifted.
#[cfg_attr(optimised, inline(always))]
fn steps<const M: usize>(divider: Divider, n: &mut [Limb; 4], d: &mut [Limb; 4]) {
    let (mut u, mut q) = ([n[0], n[1], n[2], n[3], 0], [0; 4]);
    // As a loop this would not be unrolled, and `u` would stay in memory.
    if M == 2 {
        q[2] = step(divider, &mut u[2..], &d[..M]);
    }
    if M <= 3 {
        q[1] = step(divider, &mut u[1..], &d[..M]);
    }
    q[0] = step(divider, &mut u, &d[..M]);
    *n = q;
    d[..M].copy_from_slice(&u[..M]);
}

/// Divides the low `d.len() + 1` limbs of `u` by `d`, where the quotient fits a limb. The remainder replaces all but the
/// top one.
///
/// The estimate is never too small, and at most two too large. In the first step, whose `u` has no further limb, it is
/// seldom too large at all, as `one_step` shows. In the others it often is, so they test it once against the divisor's
/// second limb, with no branch.
#[cfg_attr(optimised, inline(always))]
fn step(divider: Divider, u: &mut [Limb], d: &[Limb]) -> Limb {
    let (m, (shift, (d1, d0))) = (d.len(), normalised_top(d));
    if u[m] | u[m - 1] == 0 {
        return 0;
    }
    let (u1, u0) = (funnel(u[m], u[m - 1], shift), funnel(u[m - 1], u[m - 2], shift));
    let mut q = Limb::MAX;
    if u1 < d1 {
        let (estimate, r) = divider.div_rem((u1, u0), d1);
        q = estimate - Limb::from(u.len() > m + 1 && split(wide(estimate, d0)).0 > r);
    }
    let mut borrow = inline::submul_1(&mut u[..m], d, q) - u[m];
    while borrow != 0 {
        rarely();
        q -= 1;
        borrow -= inline::addmul_1(&mut u[..m], d, 1);
    }
    q
}
