//! A quotient that is one limb t above a long run of zeros, as when the dividend is a shifted divisor plus a little.
//!
//! With B = 2^64, one row subtracts t B^j d from n. The division that is left is as much shorter as the run is long.

use super::passes::add_row;
use crate::BigUint;
use limbwise::{Limb, significant_len};

/// n - t B^j d, t and j, if that at least halves the quotient's length. `d` has 4 limbs or more, and `n` 3 more than `d`.
#[inline(never)]
pub fn peel(n: &[Limb], d: &[Limb]) -> Option<(BigUint, Limb, usize)> {
    // Cutting the operands never takes this below t, and raises its second limb by 1 at most. It only guides the guess.
    let mut q = [0; 4];
    limbwise::div(&mut q, &n[n.len() - 7..], &d[d.len() - 4..]);
    let (t, j) = match q {
        [_, 0, t, 0] => (t, n.len() - d.len() - 1),
        [.., 0, t] => (t, n.len() - d.len()),
        _ => return None,
    };
    let mut rest = n.to_vec();
    let is_negative = add_row(&mut rest[j..], d, t, true);
    let len = significant_len(&rest);
    (!is_negative && len < d.len() + j / 2).then(|| (BigUint::refit(&rest[..len]), t, j))
}
