//! A quotient of a few limbs, from the top of the operands alone.
//!
//! Cut c limbs off both operands, so that qn + 2 of the divisor are left, and divide: N = q D + R. The true quotient is
//! at most q. The limbs that were cut off are below B^c, so
//!
//! (R - q) B^c <= n - q d < (R + 1) B^c.
//!
//! If R >= B^qn, which exceeds q, that is not negative, and q is right. Otherwise n and q d differ by less than
//! B^(qn + c), which is at most d/B. So q is right or one too large, and a comparison settles it.

use super::estimated::settle;
use crate::{Limb, div::divisor::Prepared, env::Env, linear::passes, scratch::Space};
use limbwise_kernels::Operand::Limbs;
use limbwise_kernels::division::{SMALL_LIMBS, div_small};

/// Whether the divisor has the limbs, and they fit the registers.
#[inline]
pub fn takes(qn: usize, dn: usize) -> bool {
    qn + 2 <= dn.min(SMALL_LIMBS)
}

/// `q = n / d`.
#[inline]
pub fn div(env: Env, q: &mut [Limb], n: &[Limb], d: &[Limb], prepared: Prepared, space: Space) {
    // Equal and nearly equal operands would be doubtful, and their quotient is 0 or 1.
    if let ([q], true) = (&mut *q, n.last() == d.last()) {
        return *q = passes::compare(n, d).is_ge().into();
    }
    let (qn, mut r) = (q.len(), [0; SMALL_LIMBS]);
    let cut = d.len() - (qn + 2);
    div_small(env.backend, q, &mut r[..qn + 2], Limbs(&n[cut..]), &d[cut..], prepared.wide());
    if r[qn] | r[qn + 1] == 0 {
        settle(env, q, n, d, space);
    }
}
