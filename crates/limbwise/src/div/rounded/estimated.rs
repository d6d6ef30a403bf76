//! The truncated quotient of any significands, from an estimate.
//!
//! The estimate is too large by at most `error_bound` guard units. If it is further than that above a multiple of 2^63,
//! the true quotient lies strictly between the same two multiples. Otherwise that multiple, the *boundary*, is within
//! `error_bound` of the true quotient, so times the divisor it is within `d.len() + 1` limbs of the dividend.

use super::round::Tail;
use crate::{
    Limb,
    div::{
        compare::choose::{self as compare, Shape, sharing},
        estimate::choose::{self as estimate, Operands, error_bound},
    },
    env::Env,
    linear::passes::{self, bit_len, significant},
    scratch::{Space, scratch_len, take},
};
use core::cmp::Ordering;
use limbwise_kernels::word::funnel;

/// The comparison with the boundary, and the scratch of both.
#[inline]
fn comparison(env: Env, qn: usize, an: usize, dn: usize) -> (compare::Method, usize) {
    let shape = Shape { len: dn + 1, qn: qn + 1, dn };
    let method = compare::choose(env, shape, scratch_len(qn + an + dn) - shape.qn);
    (method, shape.qn + method.scratch(env, shape))
}

/// The scratch, for operands without zero limbs at either end: that of the hungrier of the two steps.
pub fn scratch(env: Env, qn: usize, an: usize, dn: usize) -> usize {
    estimate::scratch(env, qn, dn, 0).max(comparison(env, qn, an, dn).1)
}

/// For any lengths.
pub fn truncate(env: Env, q: &mut [Limb], a: &[Limb], b: &[Limb], space: Space) -> (i64, Tail) {
    let (qn, n, d) = (q.len(), core_limbs(a), core_limbs(b));
    let carries = i64::from(compare_normalised(n, d).is_ge());
    let leading_zeros = |x: &[Limb]| 64 * x.len() as i64 - bit_len(significant(x));
    let exponent = leading_zeros(b) - leading_zeros(a) + carries;
    let shift = 64 * qn as i64 + bit_len(d) - bit_len(n) - carries;

    let tail = sharing(
        space,
        qn,
        || scratch(env, qn, n.len(), d.len()),
        |mut space| {
            let guard = estimate::estimate(env, q, Operands { n, shift, d, known: &[] }, space.reborrow());
            let half = guard >> 63 == 1;
            if guard & Limb::MAX >> 1 > error_bound(qn) {
                Tail { half, sticky: true }
            } else {
                settle(env, q, half, (n, shift), d, space)
            }
        },
    );
    (exponent, tail)
}

/// The tail of a quotient whose estimate lies just above the boundary: `q`, and a half more if `half`.
fn settle(
    env: Env,
    q: &mut [Limb],
    half: bool,
    (n, shift): (&[Limb], i64),
    d: &[Limb],
    space: Space,
) -> Tail {
    let (method, len) = comparison(env, q.len(), n.len(), d.len());
    let ordering = space.lend(len, |mut scratch| {
        let boundary = take(&mut scratch, q.len() + 1);
        boundary[0] = Limb::from(half) << 63;
        boundary[1..].copy_from_slice(q);
        method.run(env, (n, shift + 64), [boundary, d], d.len() + 1, scratch)
    });
    match ordering {
        Ordering::Less => {
            passes::decrease(q, !half);
            Tail { half: !half, sticky: true }
        }
        // The comparison did not see the bits that a negative shift drops.
        Ordering::Equal => Tail { half, sticky: i64::from(n[0].trailing_zeros()) < -(shift + 64) },
        Ordering::Greater => Tail { half, sticky: true },
    }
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
