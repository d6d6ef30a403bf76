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
    division::{SMALL_LIMBS, WideReciprocal, normalised_top},
    rarely,
    word::{add_carry, funnel, funnel_down, join, split, sub_borrow, wide},
};
use core::array;

#[inline]
pub fn div_small(q: &mut [Limb], r: &mut [Limb], u: Operand, d: &[Limb], v: Option<&WideReciprocal>) {
    // Where assembly is built this is seldom run, and on a narrow target no remainder fits the registers. So there one loop
    // serves every length.
    if cfg!(any(narrow, all(assembly, not(feature = "unroll")))) {
        return divide::<0>(q, r, u, d, v);
    }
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

/// For a divisor of `N` limbs, or if that is 0, of any length that the kernel takes.
#[inline(never)]
fn divide<const N: usize>(
    q: &mut [Limb],
    r: &mut [Limb],
    u: Operand,
    d: &[Limb],
    v: Option<&WideReciprocal>,
) {
    let (n, qn, u) = (if N == 0 { d.len() } else { N }, q.len(), u.or(r));
    assert!(
        d.len() == n && (2..=SMALL_LIMBS).contains(&n) && r.len() >= n && qn > 0 && u.len() == qn + n - 1
    );
    let (shift, (d1, d0)) = normalised_top(d);
    let WideReciprocal { v1, v0 } = v.copied().unwrap_or_else(|| WideReciprocal::new(d1, d0));
    let below = |limbs: &[Limb], i: usize| if i > 0 { limbs[i - 1] } else { 0 };
    let (low, high) = (&u[..qn], &u[qn - 1..][..n]);
    let (mut x, mut normalised) = ([0; SMALL_LIMBS], [0; SMALL_LIMBS]);
    for j in 0..n {
        normalised[j] = funnel(d[j], below(d, j), shift);
        x[j] = funnel(if j + 1 < n { high[j + 1] } else { 0 }, high[j], shift);
    }
    let d = &normalised[..n];

    for i in (0..qn).rev() {
        let (x1, x0) = (x[n - 1], x[n - 2]);
        let guarded = join((x1, x0)) + (wide(x0, v1) >> 64) + (wide(x1, v0) >> 64) + wide(x1, v1);
        let mut digit = split(guarded).0;

        let incoming = funnel(low[i], below(low, i), shift);
        x = array::from_fn(|j| if j > 0 { x[j - 1] } else { incoming });
        let top = x1.wrapping_sub(subtract_multiple(&mut x, d, digit));
        if top != 0 || x[n - 1] >= d[n - 1] {
            rarely();
            let mut reduced = x;
            if subtract_multiple(&mut reduced, d, 1) <= top {
                (x, digit) = (reduced, digit + 1);
            }
        }
        q[i] = digit;
    }
    for j in 0..n {
        r[j] = funnel_down(if j + 1 < n { x[j + 1] } else { 0 }, x[j], shift);
    }
}

/// `x -= d * digit`, on as many limbs as `d` has; returns the borrowed limb.
#[cfg_attr(optimised, inline(always))]
fn subtract_multiple(x: &mut [Limb; SMALL_LIMBS], d: &[Limb], digit: Limb) -> Limb {
    if cfg!(narrow) {
        return crate::rows::portable::submul_1(&mut x[..d.len()], d, digit, 0);
    }
    let (mut product, mut high, mut carry) = ([0; SMALL_LIMBS], 0, false);
    for (product, &d) in product.iter_mut().zip(d) {
        let (next, low) = split(wide(d, digit));
        (*product, carry) = add_carry(low, high, carry);
        high = next;
    }
    let (high, mut borrow) = (high + Limb::from(carry), false);
    for j in 0..d.len() {
        (x[j], borrow) = sub_borrow(x[j], product[j], borrow);
    }
    high + Limb::from(borrow)
}
