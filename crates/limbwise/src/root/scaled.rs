//! The root of any number, from that of a normalised copy.
//!
//! The copy is a 4^c, where c < 64. If its root is S = s 2^c + t with t < 2^c, then s is the root of a. With R the copy's
//! remainder, 4^c (a - s²) = R + 2tS - t². The last term is below 4^c, so a - s² is R + 2tS shifted down by 2c bits.

use super::choose::{Goal, Method};
use crate::{
    Limb,
    env::Env,
    linear::passes,
    scratch::{Space, take},
};
use limbwise_kernels::{Operand::Output, rows};

/// The longest copy that is kept in a local array, which is cheaper to get than scratch.
const LOCAL_LIMBS: usize = 32;

/// The scratch for a root of `n` limbs: the copy, and what `method` needs.
#[inline]
pub fn scratch(env: Env, method: Method, n: usize, goal: Goal) -> usize {
    2 * n + method.scratch(env, n, goal)
}

/// `s` = the root of `a`, whose top limb is not zero, and which has twice its limbs or one fewer. `r` is empty, or has a
/// limb more than `s` and takes the remainder.
#[inline]
pub fn root(env: Env, method: Method, [s, r]: [&mut [Limb]; 2], a: &[Limb], space: Space) {
    let goal = Goal::of(r);
    let len = scratch(env, method, s.len(), goal);
    if len <= LOCAL_LIMBS {
        in_scratch(env, (method, goal), [s, r], a, &mut [0; LOCAL_LIMBS]);
    } else {
        space.lend(len, |scratch| in_scratch(env, (method, goal), [s, r], a, scratch));
    }
}

fn in_scratch(
    env: Env,
    (method, goal): (Method, Goal),
    [s, r]: [&mut [Limb]; 2],
    a: &[Limb],
    mut scratch: &mut [Limb],
) {
    let (backend, n) = (env.backend, s.len());
    let c = (128 * n as i64 - passes::bit_len(a)) / 2;
    let w = take(&mut scratch, 2 * n);
    passes::extract(backend, w, a, 2 * c);
    let bit = method.run(env, s, w, goal, scratch);
    if goal == Goal::Remainder {
        // 2t <= B - 2, so the sum fits n + 1 limbs.
        let t = s[0] & ((1 << c) - 1);
        w[n] = bit + rows::addmul_1(backend, &mut w[..n], s, 2 * t, 0);
        passes::extract(backend, r, &w[..=n], -2 * c);
    }
    rows::shr(backend, s, Output, c as u32);
}
