//! Roots of up to eight limbs, each length in straight-line code.
//!
//! The number is shifted up by an even count until it is normalised, and its root down by half of that. The remainder
//! fits a limb more than the root, so it comes from the low limbs of the root's square.

use super::{leading, schoolbook::State};
use crate::{
    Backend, Limb,
    hensel::shifted,
    sum::Sum,
    word::{funnel, join, split, wide},
};

/// The longest number that [`root`] takes.
pub const MAX_LIMBS: usize = 8;

/// `s` = the root of `a`, whose top limb is not zero, and which has twice its limbs or one fewer. `r` is empty, or has a
/// limb more than `s` and takes the remainder.
#[cfg_attr(optimised, inline(always))]
pub fn root(backend: Backend, s: &mut [Limb], r: &mut [Limb], a: &[Limb]) {
    type Kernel = fn(&mut [Limb], &mut [Limb], &[Limb], Backend);
    const KERNELS: [Kernel; MAX_LIMBS - 2] = [
        of::<2, 4, true>,
        of::<2, 4, false>,
        of::<3, 6, true>,
        of::<3, 6, false>,
        of::<4, 8, true>,
        of::<4, 8, false>,
    ];
    if a.len() > 2 {
        return KERNELS[a.len() - 3](s, r, a, backend);
    }
    let left;
    (s[0], left) = one_limb(a[0], a.get(1).copied().unwrap_or(0));
    if let [low, high] = r {
        (*high, *low) = split(left);
    }
}

/// Root and remainder of any number of two limbs.
#[cfg_attr(optimised, inline(always))]
pub fn one_limb(low: Limb, high: Limb) -> (Limb, u128) {
    if high != 0 {
        of_two_limbs(high, low)
    } else if low != 0 {
        of_one_limb(low)
    } else {
        (0, 0)
    }
}

/// The estimate lacks under 2^20, and 32 bits or more are dropped from it.
#[cfg_attr(optimised, inline(always))]
fn of_one_limb(a: Limb) -> (Limb, u128) {
    let half = a.leading_zeros() / 2;
    leading::settle(a.into(), leading::estimates(a << (2 * half)).0 >> (32 + half))
}

#[cfg_attr(optimised, inline(always))]
fn of_two_limbs(high: Limb, low: Limb) -> (Limb, u128) {
    let (a, half) = (join((high, low)), high.leading_zeros() / 2);
    leading::settle(a, leading::nearly_one_limb(a << (2 * half)).0 >> half)
}

/// A root of N >= 2 limbs, for a number of W = 2N or, if `ODD`, one fewer.
fn of<const N: usize, const W: usize, const ODD: bool>(
    s: &mut [Limb],
    r: &mut [Limb],
    a: &[Limb],
    backend: Backend,
) {
    let (s, a) = (&mut s[..N], &a[..W - usize::from(ODD)]);
    let half = (a[a.len() - 1] | 1).leading_zeros() / 2;
    let limb = |i: usize| a.get(i.wrapping_sub(usize::from(ODD))).copied().unwrap_or(0);
    let mut w: [Limb; W] = core::array::from_fn(|i| funnel(limb(i), limb(i.wrapping_sub(1)), 2 * half));

    let mut root = [0; N];
    match N {
        2 => root.copy_from_slice(&leading::two_limbs(core::array::from_fn(|i| w[i])).0),
        _ => {
            let mut state = State::start(&mut root, &mut w);
            state.step(backend, &mut root, &mut w, 2, N > 3, submul);
            if N == 4 {
                state.step(backend, &mut root, &mut w, 3, false, submul);
            }
        }
    }
    let root: [Limb; N] = core::array::from_fn(|i| shifted(&root, i, half + 32 * u32::from(ODD)));
    s.copy_from_slice(&root);

    if let Some(r) = r.get_mut(..=N) {
        // a - s² = !(!a + s²)
        let mut carry = 0;
        for (i, r) in r.iter_mut().enumerate() {
            let mut sum = Sum::of(carry + u128::from(!a[i]));
            (0..N).filter(|&j| j <= i && i - j < N).for_each(|j| sum.add(wide(root[j], root[i - j])));
            (*r, carry) = (!sum.total().1, sum.total().0);
        }
    }
}

/// `x -= t * q`; returns the borrow. It is unrolled where it is inlined.
#[cfg_attr(optimised, inline(always))]
fn submul(x: &mut [Limb], t: &[Limb], q: Limb) -> Limb {
    x.iter_mut().zip(t).fold(0, |owed, (x, &t)| {
        let borrow;
        let (high, low) = split(wide(t, q) + u128::from(owed));
        (*x, borrow) = x.overflowing_sub(low);
        high + Limb::from(borrow)
    })
}
