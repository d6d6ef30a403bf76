//! Division by 2 to 8 limbs, with the whole remainder in registers.
//!
//! Each step divides X, the remainder with one more limb, by the normalised divisor D, where X < B D. With
//! (x1, x0) the top limbs of X, and V = (1, v1, v0)/B² from a [`WideReciprocal`], the estimate is the integer
//! part of (x1, x0) V/B, leaving out the product x0 v0 and the low halves of x1 v0 and x0 v1.
//!
//! Everything is rounded down, so the estimate is never too large. V lacks less than 2^29/B², and the limbs
//! and halves left out are worth less than 5/B, so it is at most one too small, and that only if X/D is within
//! 2^-34 of an integer. Unlike `divappr2` it needs no correction on the path to the next step, which saves
//! about 6 cycles a limb where latency is the limit.

use crate::{
    Limb, Operand,
    division::{WideReciprocal, normalised_top},
    rarely,
    word::{add_carry, funnel, join, split, sub_borrow, wide},
};
use core::array;

#[inline]
pub fn div_small(q: &mut [Limb], r: &mut [Limb], u: Operand, d: &[Limb], v: Option<&WideReciprocal>) {
    let kernel = match d.len() {
        2 => return divide::<2>(q, r, u, d, v),
        3 => divide::<3>,
        4 => divide::<4>,
        5 => divide::<5>,
        6 => divide::<6>,
        7 => divide::<7>,
        _ => divide::<8>,
    };
    kernel(q, r, u, d, v);
}

#[inline(never)]
fn divide<const N: usize>(
    q: &mut [Limb],
    r: &mut [Limb],
    u: Operand,
    d: &[Limb],
    v: Option<&WideReciprocal>,
) {
    let (qn, u) = (q.len(), u.or(r));
    assert!(d.len() == N && r.len() >= N && qn > 0 && u.len() == qn + N - 1);
    let (shift, (d1, d0)) = normalised_top(d);
    let WideReciprocal { v1, v0 } = v.copied().unwrap_or_else(|| WideReciprocal::new(d1, d0));
    let below = |limbs: &[Limb], i: usize| if i > 0 { limbs[i - 1] } else { 0 };
    let d: [Limb; N] = array::from_fn(|j| funnel(d[j], below(d, j), shift));
    let (low, high) = (&u[..qn], &u[qn - 1..][..N]);
    let mut x: [Limb; N] =
        array::from_fn(|j| funnel(if j + 1 < N { high[j + 1] } else { 0 }, high[j], shift));

    for i in (0..qn).rev() {
        let (x1, x0) = (x[N - 1], x[N - 2]);
        let guarded = join((x1, x0)) + (wide(x0, v1) >> 64) + (wide(x1, v0) >> 64) + wide(x1, v1);
        let mut digit = split(guarded).0;

        let incoming = funnel(low[i], below(low, i), shift);
        x = array::from_fn(|j| if j > 0 { x[j - 1] } else { incoming });
        let top = x1.wrapping_sub(subtract_multiple(&mut x, &d, digit));
        if top != 0 || x[N - 1] >= d[N - 1] {
            rarely();
            let mut reduced = x;
            if subtract_multiple(&mut reduced, &d, 1) <= top {
                (x, digit) = (reduced, digit + 1);
            }
        }
        q[i] = digit;
    }
    for j in 0..N {
        r[j] = (join((if j + 1 < N { x[j + 1] } else { 0 }, x[j])) >> (shift % 64)) as Limb;
    }
}

/// `x -= d * digit`; returns the borrowed limb.
#[cfg_attr(optimised, inline(always))]
fn subtract_multiple<const N: usize>(x: &mut [Limb; N], d: &[Limb; N], digit: Limb) -> Limb {
    let (mut product, mut high, mut carry) = ([0; N], 0, false);
    for j in 0..N {
        let (next, low) = split(wide(d[j], digit));
        (product[j], carry) = add_carry(low, high, carry);
        high = next;
    }
    let (high, mut borrow) = (high + Limb::from(carry), false);
    for j in 0..N {
        (x[j], borrow) = sub_borrow(x[j], product[j], borrow);
    }
    high + Limb::from(borrow)
}
