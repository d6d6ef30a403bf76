//! Newton's step for the reciprocal (Brent and Zimmermann, "Modern Computer Arithmetic", 2010, section 3.4).
//!
//! Let δ = v/B^(p+1), and let Z = 1 + I/B^h be a reciprocal of h limbs, where 2h >= p + 2. Its error E = 1 - Z δ is in
//! [0, 5/B^h), and Z + Z E = (1 - E²)/δ. In units of B^-p, the result lacks:
//!
//! | source | less than |
//! | --- | --- |
//! | the step itself: E²/δ | 50/B² |
//! | E cut after limb p + 1, I cut to l limbs, and their short product | (2 + 1 + l)/B |
//! | dropping that guard limb | 1 |
//! | the 1 that is taken off, so that the result is not too large whatever follows `v` | 1 |
//!
//! Nothing is rounded up, and the sum is below 3.

use super::choose;
use crate::{
    Limb,
    env::Env,
    linear::{long, passes},
    mul::{
        residual::choose::{self as residual, Shape},
        short::choose as short,
    },
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// The h and l of a step to `p >= 4` limbs: the limbs that it starts from, and those of its correction.
fn lengths(p: usize) -> (usize, usize) {
    let h = (p + 3) / 2;
    (h, p + 2 - h)
}

/// B^(p+1+h) E = B^(p+1+h) - v Z B^h is below 5 B^(p+1).
fn error_shape(p: usize) -> Shape {
    Shape { len: p + 2, an: lengths(p).0 + 1, bn: p + 1 }
}

/// The scratch: the shorter reciprocal's, or else Z, E and what the hungrier of the two products needs.
pub fn scratch(env: Env, p: usize, known: usize) -> usize {
    let ((h, l), shape) = (lengths(p), error_shape(p));
    let products = residual::choose(env, shape).scratch(env, shape).max(short::scratch(env, l));
    choose::scratch(env, h, known).max(h + 1 + shape.len + products)
}

/// Fills `i` with the reciprocal of `v`.
pub fn reciprocal(env: Env, i: &mut [Limb], v: &[Limb], known: &[Limb], mut scratch: &mut [Limb]) {
    let p = i.len();
    let ((h, l), shape) = (lengths(p), error_shape(p));
    choose::reciprocal(env, &mut i[p - h..], &v[p - h..], known, scratch);

    let (z, error) = (take(&mut scratch, h + 1), take(&mut scratch, shape.len));
    z[..h].copy_from_slice(&i[p - h..]);
    z[h] = 1;
    residual::choose(env, shape).run(env, error, &[(&[1], p + 1 + h)], [z, v], scratch);
    debug_assert!(error[p + 1] < super::ERROR);

    // The low h >= l limbs of the error are not needed, so the correction takes their place.
    let (correction, error) = error.split_at_mut(h);
    let correction = &mut correction[..l];
    short::mul_high(env, correction, error, &z[h - l..h], scratch);
    long::add(env.backend, correction, Output, error);
    i[..p - h].copy_from_slice(&correction[1..l - 1]);
    let carry = passes::increase(&mut i[p - h..], correction[l - 1]);
    debug_assert!(carry == 0);
    if passes::decrease(i, true) != 0 {
        i.fill(0);
    }
}
