//! ShortMul of Harvey and Zimmermann, "Short Division of Long Integers", 2011, after Mulders.
//!
//! A full product of k limbs covers most of the wanted half, and two short products of l = n - k limbs the corners
//! that it leaves. Either l is 0, or k >= (n + 3)/2.
//!
//! The high half W lacks less than n (Lemma 1). Write U = U1 B^l + U0, and V likewise. In units of B^n:
//! 1. Cutting U1 V1 B^2l to its top n limbs loses less than 1.
//! 2. Each corner takes only the top l limbs of U1 times V0, or the reverse. What it leaves out is below B^k B^l, and
//!    with U0 V0 the two lose less than 2 in all.
//! 3. By induction each short product lacks less than l.
//!
//! The sum is below 3 + 2l, and 2l <= n - 3.

use super::{
    choose::{self, mul_high, mul_low},
    half::Half,
};
use crate::{
    Limb,
    env::Env,
    linear::{long, passes},
    mul::full::{
        choose::{most_scratch, product},
        factors::Factors,
    },
};
use limbwise_kernels::Operand::Output;

/// The scratch: the full product, whose place the corners reuse, and what the hungrier of the two kinds needs.
pub fn scratch(env: Env, n: usize, k: usize) -> usize {
    2 * k + most_scratch(env, k, k).max(choose::scratch(env, n - k))
}

/// Puts `half` into `w`, with a full product of `k` limbs.
pub fn split(env: Env, w: &mut [Limb], half: Half, k: usize, scratch: &mut [Limb]) {
    let (backend, n, l) = (env.backend, w.len(), w.len() - k);
    debug_assert!(l == 0 || 2 * l + 3 <= n);
    let (part, scratch) = scratch.split_at_mut(2 * k);
    let (factors, skipped) = match half {
        Half::Low(u, v) => (Factors::Two(&u[..k], &v[..k]), 0),
        Half::High(u, v) => (Factors::Two(&u[l..], &v[l..]), k - l),
        Half::HighSquare(u) => (Factors::Square(&u[l..]), k - l),
    };
    product(env, part, factors, scratch);
    w.copy_from_slice(&part[skipped..][..n]);
    let corner = &mut part[..l];
    match half {
        _ if l == 0 => {}
        Half::Low(u, v) => {
            for (u, v) in [(u, v), (v, u)] {
                mul_low(env, corner, &u[k..], &v[..l], scratch);
                long::add(backend, &mut w[k..], Output, corner);
            }
        }
        Half::High(u, v) => {
            for (u, v) in [(u, v), (v, u)] {
                mul_high(env, corner, &u[k..], &v[..l], scratch);
                long::add(backend, w, Output, corner);
            }
        }
        Half::HighSquare(u) => {
            mul_high(env, corner, &u[k..], &u[..l], scratch);
            passes::addmul(backend, w, corner, 2);
        }
    }
}
