//! The shortcut of integers of 256 and 512 bits, whose four operands have one length, and mostly leading zeros.
//!
//! Where the caller's lengths are constants, the choice folds away, and the outputs are zeroed by a few vector stores.

use super::choose;
use crate::{
    Backend, Context, Limb,
    div::{contract::check, divisor::Prepared},
    env::Env,
    linear::passes::significant,
    scratch::Space,
};

/// Divides under the contract of `div_rem` and returns true, if the operands have such a width.
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn serves(context: &Context, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb]) -> bool {
    with_width::<4>(context, [q, r], n, d) || with_width::<8>(context, [q, r], n, d)
}

#[cfg_attr(optimised, inline(always))]
#[track_caller]
fn with_width<const N: usize>(context: &Context, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb]) -> bool {
    let (Ok(q), Ok(r), Ok(n), Ok(d)) = (q.try_into(), r.try_into(), n.try_into(), d.try_into()) else {
        return false;
    };
    context.check_scratch(2 * N);
    div_rem::<N>(context.backend(), q, r, n, d);
    true
}

/// No method for up to eight limbs takes scratch, or depends on a threshold.
#[inline(never)]
#[track_caller]
fn div_rem<const N: usize>(
    backend: Backend,
    q: &mut [Limb; N],
    r: &mut [Limb; N],
    n: &[Limb; N],
    d: &[Limb; N],
) {
    let (d, used) = (check(None, None, n, d), significant(n));
    (*q, *r) = ([0; N], [0; N]);
    let Some(top) = used.len().checked_sub(d.len()) else { return *r = *n };
    let outputs = [&mut q[..=top], &mut r[..d.len()]];
    choose::div_rem(Env::of(backend), outputs, used, d, Prepared::NONE, Space::Lent(&mut []));
}
