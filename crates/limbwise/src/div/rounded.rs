//! Correctly rounded division of significands.
//!
//! The quotient is scaled to fill its limbs, and estimated with one guard limb more. Every value at which a
//! rounding changes is a multiple of 2^63 guard units, so unless the estimate lies within its error above such a
//! multiple, it rounds as the true quotient does, and that is inexact. Otherwise a short product decides.

use super::{
    approximate::{approximate, compare_product, error_bound},
    exact,
};
use crate::{
    Limb, Reciprocal2by1,
    context::Env,
    passes::{self, bit_len, significant},
    scratch::{Space, take},
};
use core::cmp::Ordering;
use limbwise_kernels::{
    Operand::Output,
    quotient::SMALL_LIMBS,
    require, rows,
    word::{funnel, join, split},
};

/// Where a quotient goes that the precision cannot hold.
///
/// Significands have no sign. To round a signed quotient toward an infinity, choose between the last two by its
/// sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// To the nearest value, and from a tie to the one whose last bit is 0. At a precision of one bit, where
    /// both are odd, a tie goes away from zero.
    NearestEven,
    /// To the nearest value, and from a tie away from zero.
    NearestAway,
    /// Toward zero: truncation.
    TowardZero,
    /// Away from zero.
    AwayFromZero,
}

/// What [`div_rounded`](crate::Context::div_rounded) returns beside the significand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rounded {
    /// The power of two that scales the significand. It is 0, 1 or 2 if both inputs have their top bit set.
    pub exponent: i64,
    /// Whether the result is below, equal to or above the true quotient.
    pub ordering: Ordering,
}

operations! {
    /// Divides two significands and rounds correctly to `precision` bits.
    ///
    /// Each slice is read as a fraction, with the point above its top limb: `a` stands for `a/B^a.len()`. They
    /// may have any lengths, and need not be normalised. The result is `q * 2^exponent`, where `q` has its top
    /// bit set and all bits after the first `precision` clear. If `a` is zero, so are `q` and the exponent.
    ///
    /// Costs a [`div_short`](crate::div_short()) at that precision, and a short product more for exact
    /// quotients, ties and near-ties. With caller's scratch, count `q` among the operands.
    ///
    /// ```
    /// use limbwise::{Rounding, div_rounded};
    ///
    /// // 0.5 / 0.75 to 4 bits is 0.1011 in binary, a little above 2/3.
    /// let mut q = [0];
    /// let rounded = div_rounded(&mut q, &[0b10 << 62], &[0b11 << 62], 4, Rounding::NearestEven);
    /// assert_eq!((q[0], rounded.exponent), (0b1011 << 60, 0));
    /// assert!(rounded.ordering.is_gt());
    /// ```
    ///
    /// # Panics
    /// If `b` or `precision` is zero, or unless `q` has exactly `ceil(precision/64)` limbs.
    pub fn div_rounded(q: &mut [Limb], a: &[Limb], b: &[Limb], precision: u64, rounding: Rounding) -> Rounded = |mut context| {
        require!(
            precision != 0 && q.len() as u64 == precision.div_ceil(64),
            "div_rounded: the precision must be positive, and q must have ceil(precision/64) limbs",
            "precision" = precision,
            "q.len()" = q.len(),
        );
        let limbs = q.len() + a.len() + b.len();
        let (env, space) = context.begin(limbs);
        require!(
            !significant(b).is_empty(),
            "division by zero: b must have a non-zero limb",
            "all its limbs are zero and b.len()" = b.len(),
        );
        if significant(a).is_empty() {
            q.fill(0);
            return Rounded { exponent: 0, ordering: Ordering::Equal };
        }
        let (exponent, tail) = match (a, b) {
            (&[a], &[b]) if q.len() == 1 && (a & b) >> 63 == 1 => truncate_limb(&mut q[0], a, b),
            _ if is_small(q, a, b) => truncate_small(env, q, a, b),
            _ => space.lend(limbs, |scratch| truncate(env, q, a, b, scratch)),
        };
        round(q, exponent, tail, precision, rounding)
    };
}

/// What follows the last limb of a truncated quotient.
#[derive(Clone, Copy)]
struct Tail {
    /// Its first bit.
    half: bool,
    /// Whether any later bit is set.
    sticky: bool,
}

/// Whether the operands are normalised, and short enough that the exact remainder costs less than a guard limb.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_small(q: &[Limb], a: &[Limb], b: &[Limb]) -> bool {
    let is_normalised = |x: &[Limb]| x[x.len() - 1] >> 63 == 1;
    q.len().max(b.len()) <= SMALL_LIMBS
        && a.len() <= q.len() + b.len()
        && is_normalised(a)
        && is_normalised(b)
}

/// As [`truncate`], for normalised limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
fn truncate_limb(q: &mut Limb, a: Limb, b: Limb) -> (i64, Tail) {
    let carries = a >= b;
    let v = Reciprocal2by1::new(b).expect("b is normalised");
    let (high, low) = split(join((a, 0)) >> u32::from(carries));
    let r;
    (*q, r) = v.div_rem(high, low);
    // There is no tie: twice the dividend has 64 factors of two or more, and an odd multiple of b has fewer.
    (carries.into(), Tail { half: r > b - r, sticky: r != 0 })
}

/// As [`truncate`], by an exact division.
#[cfg_attr(not(debug_assertions), inline(always))]
fn truncate_small(env: Env, q: &mut [Limb], a: &[Limb], b: &[Limb]) -> (i64, Tail) {
    let (mut n, mut whole, mut r) = ([0; 2 * SMALL_LIMBS], [0; SMALL_LIMBS + 1], [0; SMALL_LIMBS]);
    let (n, whole, r) = (&mut n[..q.len() + b.len()], &mut whole[..=q.len()], &mut r[..b.len()]);
    n.iter_mut().rev().zip(a.iter().rev()).for_each(|(n, a)| *n = *a);
    exact::div_rem(env, Space::Lent(&mut []), [whole, r], n, b, None);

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

/// Fills `q` with the leading bits of `a/b`, neither of which is zero. Returns the exponent and the tail.
fn truncate(env: Env, q: &mut [Limb], a: &[Limb], b: &[Limb], mut scratch: &mut [Limb]) -> (i64, Tail) {
    let (n, d) = (core_limbs(a), core_limbs(b));
    let carries = i64::from(compare_normalised(n, d).is_ge());
    let leading_zeros = |x: &[Limb]| 64 * x.len() as i64 - bit_len(significant(x));
    let exponent = leading_zeros(b) - leading_zeros(a) + carries;
    let shift = 64 * q.len() as i64 + bit_len(d) - bit_len(n) - carries;

    let guard = approximate(env, q, n, shift, d, scratch);
    let half = guard >> 63 == 1;
    if guard & Limb::MAX >> 1 > error_bound(q.len()) {
        return (exponent, Tail { half, sticky: true });
    }
    let boundary = take(&mut scratch, q.len() + 1);
    boundary[0] = guard & 1 << 63;
    boundary[1..].copy_from_slice(q);
    let tail = match compare_product(env, (n, shift + 64), [boundary, d], d.len() + 1, scratch) {
        Ordering::Less => {
            passes::decrease(q, !half);
            Tail { half: !half, sticky: true }
        }
        // The comparison did not see the bits that a negative shift drops.
        Ordering::Equal => Tail { half, sticky: i64::from(n[0].trailing_zeros()) < -(shift + 64) },
        Ordering::Greater => Tail { half, sticky: true },
    };
    (exponent, tail)
}

/// `x`, which is not zero, without the zero limbs at either end.
fn core_limbs(mut x: &[Limb]) -> &[Limb] {
    while let [0, rest @ ..] = x {
        x = rest;
    }
    significant(x)
}

/// Compares two numbers, both shifted until their top bits are level. Their top limbs are not zero.
fn compare_normalised(a: &[Limb], b: &[Limb]) -> Ordering {
    let limb = |x: &[Limb], depth: usize| {
        let from_top = |depth: usize| x.len().checked_sub(depth + 1).map_or(0, |i| x[i]);
        funnel(from_top(depth), from_top(depth + 1), from_top(0).leading_zeros())
    };
    let mut orderings = (0..a.len().max(b.len())).map(|depth| limb(a, depth).cmp(&limb(b, depth)));
    orderings.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
}

/// Rounds the truncated quotient `q` to `precision` bits.
fn round(q: &mut [Limb], mut exponent: i64, mut tail: Tail, precision: u64, rounding: Rounding) -> Rounded {
    let unit: Limb = 1 << (precision.wrapping_neg() % 64);
    if unit > 1 {
        let (dropped, half) = (q[0] & (unit - 1), unit / 2);
        tail = Tail { half: dropped >= half, sticky: dropped % half != 0 || tail.half || tail.sticky };
        q[0] -= dropped;
    }
    if !tail.half && !tail.sticky {
        return Rounded { exponent, ordering: Ordering::Equal };
    }
    let up = match rounding {
        Rounding::NearestEven => tail.half & (tail.sticky | (q[0] & unit != 0)),
        Rounding::NearestAway => tail.half,
        Rounding::TowardZero => false,
        Rounding::AwayFromZero => true,
    };
    if passes::increase(q, unit * Limb::from(up)) != 0 {
        q[q.len() - 1] = 1 << 63;
        exponent += 1;
    }
    Rounded { exponent, ordering: if up { Ordering::Greater } else { Ordering::Less } }
}
