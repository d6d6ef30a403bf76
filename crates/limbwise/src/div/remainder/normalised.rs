//! Shifts both operands until the divisor's top bit is set, divides in place, and shifts the remainder back.

use crate::{
    Limb, Reciprocal3by2, div::in_place::choose as in_place, env::Env, linear::passes, scratch::take,
};
use limbwise_kernels::{Operand::Limbs, division, rows};

/// The scratch: the shifted dividend, and what the division in place needs. The shifted divisor lives in `r`.
#[inline]
pub fn scratch(env: Env, qn: usize, dn: usize) -> usize {
    qn + dn + in_place::scratch(env, qn, dn).max(in_place::scratch(env, qn - 1, dn))
}

/// Divides `n` by `d`, of two or more limbs.
pub fn div_rem(env: Env, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, dn) = (env.backend, d.len());
    // From the unshifted limbs, so that the shifts overlap the reciprocal's latency.
    let (shift, (d1, d0)) = division::normalised_top(d);
    let v = Reciprocal3by2::new(d1, d0).expect("the top limbs are normalised");
    let d = if shift == 0 {
        d
    } else {
        rows::shl(backend, r, Limbs(d), shift);
        &*r
    };
    let u = take(&mut scratch, n.len() + 1);
    u[n.len()] = rows::shl(backend, &mut u[..n.len()], Limbs(n), shift);
    // If nothing was shifted out, the top limb of the quotient is 0 or 1, and a comparison finds it.
    let whole = q.len() - usize::from(u[n.len()] == 0);
    if let Some(top) = q.get_mut(whole) {
        *top = passes::reduce_once(backend, &mut u[whole..n.len()], d);
    }
    in_place::div_rem(env, &mut q[..whole], &mut u[..whole + dn], d, v, scratch);
    rows::shr(backend, r, Limbs(&u[..dn]), shift);
}
