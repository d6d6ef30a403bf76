//! Reduces a product t < m² by a short product and a wrapped one (Barrett, "Implementing the Rivest Shamir and Adleman
//! public key encryption algorithm on a standard digital signal processor", 1986). m may be even.
//!
//! Unlike `div::barrett`, this takes the whole quotient as one block, which the bound on t allows. Let m have L bits,
//! p = n + 1, and I be the reciprocal of p limbs. X = floor(t B^p/2^(2L)) has p limbs, and G = X + X I/B^p estimates
//! t/m, with 64p - L >= 64 bits of fraction. Everything is rounded down, and G lacks, in units of its last bit:
//!
//! | source | less than |
//! | --- | --- |
//! | X lacks under 1, and the reciprocal is at most 2 | 2 |
//! | the reciprocal's error, times X/B^p < 1 | 5 |
//! | the short product | p |
//!
//! That is far below B. So the whole part q is right or one too small, and t - q m is below 2m.

use crate::{
    Limb,
    div::reciprocal::choose as reciprocal,
    env::Env,
    linear::{long, passes},
    mul::{
        residual::choose::{self as residual, Shape},
        short::choose as short,
    },
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// The scratch of [`prepare`].
pub fn prepare_scratch(env: Env, n: usize) -> usize {
    n + 2 + reciprocal::scratch(env, n + 1, 0)
}

/// Fills the n + 1 limbs of `i` with I.
pub fn prepare(env: Env, i: &mut [Limb], m: &[Limb], mut scratch: &mut [Limb]) {
    let top = take(&mut scratch, m.len() + 2);
    passes::extract(env.backend, top, m, 64 * top.len() as i64 - passes::bit_len(m));
    reciprocal::reciprocal(env, i, top, &[], scratch);
}

fn shape(n: usize) -> Shape {
    Shape { len: n + 1, an: n, bn: n }
}

/// The scratch of [`reduce`]: X, G, and what the two products need.
pub fn scratch(env: Env, n: usize) -> usize {
    2 * (n + 1) + residual::choose(env, shape(n)).scratch(env, shape(n)).max(short::scratch(env, n + 1))
}

/// `r = t mod m`, where `r` is as long as `m`.
pub fn reduce(env: Env, r: &mut [Limb], t: &[Limb], m: &[Limb], i: &[Limb], mut scratch: &mut [Limb]) {
    let (backend, n, bits) = (env.backend, m.len(), passes::bit_len(m));
    let (x, g) = (take(&mut scratch, n + 1), take(&mut scratch, n + 1));
    let fraction_bits = 64 * (n as i64 + 1) - bits;
    passes::extract(backend, x, t, fraction_bits - bits);
    short::mul_high(env, g, x, i, scratch);
    long::add(backend, g, Output, x);
    passes::extract(backend, r, g, -fraction_bits);

    residual::choose(env, shape(n)).run(env, x, &[(t, 0)], [r, m], scratch);
    let (low, top) = x.split_at_mut(n);
    if top[0] != 0 || passes::compare(low, m).is_ge() {
        long::sub(backend, low, Output, m);
    }
    r.copy_from_slice(low);
}
