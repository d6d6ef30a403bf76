//! a - s², where that is known to be within 2s of zero.
//!
//! It is a residual in the sense of `mul::residual`, of n + 1 limbs for an s of n. Where transforms serve, the square
//! saves one of their three, and the scratch for it, as a kept factor does.

use crate::{
    Limb,
    env::Env,
    mul::residual::choose::{self as general, Method, Shape},
};

fn shape(n: usize) -> Shape {
    Shape { len: n + 1, an: n, bn: n }
}

fn method(env: Env, n: usize) -> Method {
    general::cycle_for(env, shape(n), 1, 2)
        .map_or_else(|| general::choose(env, shape(n)), |best| Method::Transform(best.0))
}

/// The scratch for an s of `n` limbs.
pub fn scratch(env: Env, n: usize) -> usize {
    method(env, n).kept_scratch(env, shape(n), true)
}

/// `r = a - s * s` in two's complement, where `r` has a limb more than `s`, and `a` twice as many.
pub fn of_square(env: Env, r: &mut [Limb], a: &[Limb], s: &[Limb], scratch: &mut [Limb]) {
    method(env, s.len()).run(env, r, &[(a, 0)], [s, s], scratch);
}
