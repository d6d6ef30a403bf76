//! Passes modulo B^m - 1, where B = 2^64. A residue has m limbs, and zero may also stand as B^m - 1.

use super::{long, passes};
use crate::{Backend, Limb};
use limbwise_kernels::Operand::{Limbs, Output};

/// `r = a`, for an `a` of any length.
pub fn wrap(backend: Backend, r: &mut [Limb], a: &[Limb]) {
    let Some((low, high)) = a.split_at_checked(r.len()) else { return passes::assign(r, a) };
    let (second, rest) = high.split_at(high.len().min(r.len()));
    let carry = long::add(backend, r, Limbs(low), second);
    passes::increase(r, carry);
    add(backend, r, rest, 0);
}

/// `r += a * B^offset`, for an `a` of any length.
pub fn add(backend: Backend, r: &mut [Limb], mut a: &[Limb], offset: usize) {
    let mut start = if offset < r.len() { offset } else { offset % r.len() };
    while !a.is_empty() {
        let (part, rest) = a.split_at(a.len().min(r.len() - start));
        // B^m = 1. A sum that carries is at most 2 B^m - 2, so its low limbs have room for the carry.
        let carry = long::add(backend, &mut r[start..], Output, part);
        passes::increase(r, carry);
        (a, start) = (rest, 0);
    }
}

/// Joins two residues of one number. `r` holds X, the one modulo B^m - 1, and above it L, the one modulo B^e, where
/// `e <= m`. It becomes X + H (B^m - 1), where H = (X - L) mod B^e, which has both: modulo B^e it is X - H.
///
/// Returns the top bit of H. If H is read as negative, the result is B^e too small, modulo the size of `r`.
pub fn unwrap(backend: Backend, r: &mut [Limb], m: usize) -> bool {
    let (x, h) = r.split_at_mut(m);
    limbwise_kernels::rows::sub(backend, h, Limbs(&x[..h.len()]), Output);
    let is_negative = h.last().is_some_and(|top| top >> 63 == 1);
    let borrow = long::sub(backend, x, Output, h);
    passes::decrease(h, borrow);
    is_negative
}
