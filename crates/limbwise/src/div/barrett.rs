//! Barrett's division (Barrett, "Implementing the Rivest Shamir and Adleman public key encryption algorithm on a
//! standard digital signal processor", 1986), for a quotient several times as long as a long divisor.
//!
//! One reciprocal serves every block of k < n quotient limbs. A short product estimates the block and a guard
//! limb to within k + 9 (equation 5 of Harvey and Zimmermann, "Short Division of Long Integers", 2011). Less that
//! much, the block is right or one too small, so the remainder is below 2 D and a wrapped product finds it.
//!
//! Invariant: the divisor is normalised, and exceeds the top of the dividend.

use super::{fold::invert, recursive};
use crate::{
    Limb, Reciprocal3by2,
    context::Env,
    mul::{
        short::mul_high,
        wrapped::{mul_wrapped, wrap, wrapped_len},
    },
    passes,
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// As [`recursive::div_rem`], for a `q` at least four times as long as `d`.
#[inline(never)]
pub fn div_rem(
    env: Env,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
    mut scratch: &mut [Limb],
) {
    let (backend, n, m) = (env.backend, d.len(), wrapped_len(d.len() + 1));
    let k = q.len() / q.len().div_ceil(n - 1);
    let (blocks, top) = q.split_at_mut(q.len() / k * k);
    recursive::div_rem(env, top, &mut u[blocks.len()..], d, v, scratch);

    let inverse = take(&mut scratch, k + 1);
    invert(env, inverse, &d[n - k - 1..], scratch);
    let [long_d, factor, product] = [(); 3].map(|()| take(&mut scratch, m));
    passes::assign(long_d, d);
    for (i, q) in blocks.chunks_exact_mut(k).enumerate().rev() {
        let (u, guarded) = (&mut u[i * k..][..k + n], &mut product[..=k]);
        mul_high(env, guarded, &u[n - 1..], inverse, scratch);
        // The reciprocal's leading 1 adds the top limbs once more.
        if passes::add(backend, guarded, Output, &u[n - 1..]) < passes::decrease(guarded, k as Limb + 9) {
            guarded.fill(0);
        }
        q.copy_from_slice(&guarded[1..]);
        passes::assign(factor, q);
        mul_wrapped(env, product, factor, long_d, scratch);

        let r = &mut *factor;
        wrap(backend, r, u);
        let borrow = passes::sub(backend, r, Output, product);
        passes::decrease(r, borrow);
        if r[m - 1] == Limb::MAX {
            r.fill(0);
        }
        passes::increase(q, passes::reduce_once(backend, r, long_d));
        u[..n].copy_from_slice(&r[..n]);
    }
}
