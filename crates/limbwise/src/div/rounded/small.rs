//! Truncated quotients of short normalised significands, for which the exact remainder costs less than a guard limb.

use super::round::Tail;
use crate::{
    Backend, Limb, Reciprocal2by1,
    div::{divisor::Prepared, remainder::choose as remainder},
    env::Env,
    linear::passes::{self, significant},
    scratch::Space,
};
use limbwise_kernels::{
    Operand::Output,
    division::{Divider, SMALL_LIMBS},
    rows,
    word::{join, split},
};

/// For one limb each.
#[inline]
pub fn truncate_limb(backend: Backend, q: &mut Limb, a: Limb, b: Limb) -> (i64, Tail) {
    let carries = a >= b;
    let (high, low) = split(join((a, 0)) >> u32::from(carries));
    let r;
    (*q, r) = match Divider::of(backend) {
        Some(divider) => divider.div_rem((high, low), b),
        None => Reciprocal2by1::new(b).expect("b is normalised").div_rem(high, low),
    };
    // There is no tie: twice the dividend has 64 factors of two or more, and an odd multiple of b has fewer.
    (carries.into(), Tail { half: r > b - r, sticky: r != 0 })
}

/// For at most 8 limbs of `q` and of `b`, and an `a` no longer than both together.
#[inline]
pub fn truncate_small(env: Env, q: &mut [Limb], a: &[Limb], b: &[Limb]) -> (i64, Tail) {
    let (mut n, mut whole, mut r) = ([0; 2 * SMALL_LIMBS], [0; SMALL_LIMBS + 1], [0; SMALL_LIMBS]);
    let (n, whole, r) = (&mut n[..q.len() + b.len()], &mut whole[..=q.len()], &mut r[..b.len()]);
    n.iter_mut().rev().zip(a.iter().rev()).for_each(|(n, a)| *n = *a);
    remainder::by_small(env, [whole, r], n, b, Prepared::NONE, Space::Lent(&mut []));

    // The quotient's top limb is 0 or 1, at random, so neither case gets a branch of its own.
    let carries = whole[q.len()];
    for (q, pair) in q.iter_mut().zip(whole.windows(2)) {
        *q = (join((pair[1], pair[0])) >> (carries % 2)) as Limb;
    }
    let has_remainder = !significant(r).is_empty();
    let overflows = rows::add(env.backend, r, Output, Output) != 0;
    let against_half = passes::compare(r, b);
    let half = if carries == 1 { whole[0] % 2 == 1 } else { overflows | against_half.is_ge() };
    let is_tie = (carries == 0) & !overflows & against_half.is_eq();
    (carries as i64, Tail { half, sticky: has_remainder & !is_tie })
}
