//! Short division by a few limbs, with one divide instruction for each limb of the quotient and no reciprocal.
//!
//! This is BasecaseShortDiv of Harvey and Zimmermann ("Short Division of Long Integers", 2011). Limb j of the quotient comes
//! from the top j + 1 limbs of the divisor, which are as many as the quotient still lacks. So each of the n - 1 cuts raises
//! it by 0 to 2, as `mod.rs` says.

use crate::Limb;
use limbwise_kernels::{
    division::Divider,
    inline,
    word::{split, sub_borrow, wide},
};

/// The longest divisor. Beyond it a reciprocal repays its set-up.
pub const LIMBS: usize = 5;

/// [`div_short`](crate::Context::div_short) by 2 to [`LIMBS`] limbs. It gives up, with junk in `q`, where a remainder's
/// top limb reaches the divisor's.
#[inline]
pub fn div_short(divider: Divider, q: &mut [Limb], w: &[Limb], v: &[Limb]) -> Option<()> {
    match v.len() {
        2 => by::<2>(divider, q, w, v),
        3 => by::<3>(divider, q, w, v),
        4 => by::<4>(divider, q, w, v),
        _ => by::<LIMBS>(divider, q, w, v),
    }
}

#[inline(never)]
fn by<const N: usize>(divider: Divider, q: &mut [Limb], w: &[Limb], v: &[Limb]) -> Option<()> {
    let (q, w, v) = (&mut q[..=N], &w[N - 1..2 * N], &v[..N]);
    // The top limb of the quotient is 0 or 1. Neither is the likelier, so a mask takes the place of a branch.
    let is_below = (0..N).fold(false, |borrow, i| sub_borrow(w[i + 1], v[i], borrow).1);
    let (mask, mut u, mut borrow) = (Limb::from(is_below).wrapping_sub(1), [w[0]; LIMBS + 1], false);
    for i in 0..N {
        (u[i + 1], borrow) = sub_borrow(w[i + 1], v[i] & mask, borrow);
    }
    q[N] = mask & 1;
    // As a loop this would not be unrolled, and `u` would stay in memory.
    macro_rules! steps {
        ($($j:literal)+) => {$(
            if $j < N {
                q[$j] = step(divider, &mut u[..$j + 2], &v[N - 1 - $j..])?;
            }
        )+};
    }
    steps!(4 3 2 1);
    (u[1] < v[N - 1]).then(|| q[0] = divider.div_rem((u[1], u[0]), v[N - 1]).0)
}

/// One step of Knuth's algorithm D, for `u` of a limb more than `d`. The remainder replaces all but its top limb.
///
/// The estimate is at most two too large. One test against the divisor's second limb, with no branch, nearly always mends it.
#[cfg_attr(optimised, inline(always))]
fn step(divider: Divider, u: &mut [Limb], d: &[Limb]) -> Option<Limb> {
    let m = d.len();
    let (estimate, r) = (u[m] < d[m - 1]).then(|| divider.div_rem((u[m], u[m - 1]), d[m - 1]))?;
    let mut q = estimate - Limb::from(split(wide(estimate, d[m - 2])).0 > r);
    let mut borrow = inline::submul_1(&mut u[..m], d, q) - u[m];
    while borrow != 0 {
        q -= 1;
        borrow -= inline::addmul_1(&mut u[..m], d, 1);
    }
    Some(q)
}
