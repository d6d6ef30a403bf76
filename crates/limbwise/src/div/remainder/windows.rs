//! A very long quotient, a window of the dividend at a time, so that the scratch stays short and in the cache.
//!
//! Invariant: `r` is the remainder of the dividend's limbs above the window. So the window with `r` on top has a
//! quotient no longer than the window.

use super::choose;
use crate::{
    Limb,
    div::divisor::Prepared,
    env::Env,
    linear::passes,
    scratch::{Space, take},
};

/// The limbs of a window: enough that preparing a divisor of `dn` limbs anew for each does not show.
#[inline]
pub fn length(dn: usize) -> usize {
    1024 + 4 * dn
}

/// The first window, at the top, takes the limbs that do not fill one.
fn first_length(qn: usize, length: usize) -> usize {
    (qn - 1) % length + 1
}

/// The scratch: a window's dividend and quotient, and what dividing one needs.
pub fn scratch(env: Env, qn: usize, dn: usize, prepared: Prepared, length: usize) -> usize {
    let [first, later] =
        [first_length(qn, length), length].map(|len| choose::scratch(env, len + 1, dn, prepared));
    (length + dn) + (length + 1) + first.max(later)
}

/// Divides `n` by `d`, in windows of `length` limbs. If `q` is empty, the quotient is dropped.
#[inline(never)]
pub fn div_rem(
    env: Env,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Prepared,
    length: usize,
    mut scratch: &mut [Limb],
) {
    let (low, high) = n.split_at(n.len() + 1 - d.len());
    let (u, part) = (take(&mut scratch, length + d.len()), take(&mut scratch, length + 1));
    passes::assign(r, high);
    for (i, window) in low.chunks(length).enumerate().rev() {
        let (u, part) = (&mut u[..window.len() + d.len()], &mut part[..=window.len()]);
        u[..window.len()].copy_from_slice(window);
        u[window.len()..].copy_from_slice(r);
        choose::div_rem(env, [part, r], u, d, prepared, Space::Lent(scratch));
        debug_assert!(part[window.len()] == 0);
        if let Some(limbs) = q.get_mut(i * length..i * length + window.len()) {
            limbs.copy_from_slice(&part[..window.len()]);
        }
    }
}
