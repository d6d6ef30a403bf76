//! Recursive division (Burnikel and Ziegler, "Fast recursive division", 1998), for a quotient of 2 <= k < n limbs.
//!
//! Write the divisor as D = D1 B^(n-k) + D0, where D1 has k limbs. The top of the dividend is divided by D1, and a
//! product takes that quotient Q times D0 off the remainder.
//!
//! Q is never too small, since D1 B^(n-k) <= D. The remainder before the product is not negative, and Q D0 is below
//! (B^k + 2) B^(n-k), which is at most 2D and a little. So Q is at most 3 too large, and the loop that adds D back
//! runs that often.

use super::choose;
use crate::{
    Limb, Reciprocal3by2,
    env::Env,
    linear::{long, passes},
    mul::full::choose::{most_scratch_in_all, mul},
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// The scratch of this level: Q D0, and what that product needs.
#[inline]
pub fn scratch(env: Env, dn: usize) -> usize {
    dn + most_scratch_in_all(env, dn, dn / 2)
}

/// Divides `u` by `d`.
#[inline(never)]
pub fn div_rem(
    env: Env,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
    mut scratch: &mut [Limb],
) {
    let (backend, k, n) = (env.backend, q.len(), d.len());
    let (d0, d1) = d.split_at(n - k);
    // The top of the dividend can equal D1, which gives Q a limb of weight B^k.
    let overflow = passes::reduce_once(backend, &mut u[n..], d1);
    choose::div_rem(env, q, &mut u[n - k..], d1, v, scratch);
    let (u, product) = (&mut u[..n], take(&mut scratch, n));
    mul(env, product, q, d0, scratch);
    let mut borrow = long::sub(backend, u, Output, product);
    if overflow != 0 {
        borrow += long::sub(backend, &mut u[k..], Output, d0);
    }
    debug_assert!(borrow <= 2);
    while borrow != 0 {
        // The true quotient fits, so one of these borrows cancels an overflow.
        passes::decrease(q, true);
        borrow -= long::add(backend, u, Output, d);
    }
}
