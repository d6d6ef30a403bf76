//! The half-gcd: the matrix that takes remainders of n limbs to about n/2, in O(M(n) log n).
//!
//! After Möller, "On Schönhage's algorithm and subquadratic integer gcd computation", 2008. With s = n/2 + 1, both
//! remainders stay at least B^s, so entries are below B^(n - s) <= B^(s - 1). It ends when both are below B^(s + 1), or
//! is *stuck* when they differ by less than B^s. The paper always goes on to the second state; stopping at the first
//! spares each call the steps that gain only part of a limb.

use super::{
    column::{Column, common_len},
    matrix,
    remainders::Remainders,
    words,
};
use crate::{
    Limb,
    env::Env,
    linear::{long, passes},
};
use limbwise_kernels::Operand::Output;

/// The limbs of an entry of the matrix for `n >= 3` limbs: n - s.
pub fn entry_len(n: usize) -> usize {
    n - (n / 2 + 1)
}

/// The identity, with room to become the matrix for `n` limbs. Takes under 2n limbs of scratch.
pub fn identity<'a>(n: usize, scratch: &mut &'a mut [Limb]) -> [Column<'a>; 2] {
    [Column::unit(0, entry_len(n), scratch), Column::unit(1, entry_len(n), scratch)]
}

/// Reduces `pair` by the half-gcd of its top `k` limbs, and turns the identity `w` into that matrix. Returns false if
/// it stays the identity.
///
/// With p = len - k and s = k/2 + 1, lifting leaves both above B^p (B^s - B^(s - 1)) >= B^(p + k/2). They have at most
/// p + s + 2 limbs, or else their difference has.
///
/// The scratch is the larger of that of [`reduce`] for k limbs, and 8 (len - k/2) + 51 for lifting.
pub fn reduce_by_top(
    env: Env,
    pair: &mut Remainders,
    k: usize,
    w: &mut [Column; 2],
    scratch: &mut [Limb],
) -> bool {
    let ([a, b], p) = (&mut pair.x, pair.len - k);
    let mut top = Remainders::new([&mut a[p..p + k], &mut b[p..p + k]]);
    if !reduce(env, &mut top, w, scratch) {
        return false;
    }
    let [first, second] = w[0].numbers();
    pair.last = words::last_side(passes::compare(first, second));
    matrix::lift(env, &matrix::rows(w), pair, p, scratch);
    true
}

/// The half-gcd itself. It recurses twice on about n/2 limbs, and more often only around a huge quotient.
///
/// The scratch is at most 7n + 64. With k <= n/2 + 2, a second matrix takes under n + 4. Beside it run the recursion,
/// in 7k + 64, and then two kinds of product in 8m + 51, where m <= 3n/4 + 1.
fn reduce(env: Env, pair: &mut Remainders, w: &mut [Column; 2], scratch: &mut [Limb]) -> bool {
    let (n, mut has_moved) = (pair.len, false);
    let s = n / 2 + 1;
    if pair.shorter_len() <= s {
        return false;
    }
    while pair.len > s + 1 {
        // Each kind of step keeps both at B^s or above: the first as p + k/2 >= s, and the second as len - 2 >= s.
        let k = (2 * (pair.len - s)).min(n / 2 + 2);
        let has_recursed = k >= env.thresholds.gcd.half
            && if has_moved {
                recurse_again(env, pair, k, w, scratch)
            } else {
                reduce_by_top(env, pair, k, w, scratch)
            };
        if !has_recursed && !steps(env, pair, s, k, w) {
            let (has_divided, is_stuck) = divide_above(env, pair, s, w, scratch);
            if is_stuck {
                return has_moved || has_divided;
            }
        }
        has_moved = true;
    }
    has_moved
}

/// [`reduce_by_top`] for a `w` that is no longer the identity.
fn recurse_again(
    env: Env,
    pair: &mut Remainders,
    k: usize,
    w: &mut [Column; 2],
    mut scratch: &mut [Limb],
) -> bool {
    let mut later = identity(k, &mut scratch);
    let has_moved = reduce_by_top(env, pair, k, &mut later, scratch);
    if has_moved {
        w.iter_mut()
            .for_each(|column| matrix::multiply(env, &matrix::rows(&later), column, [true; 2], scratch));
    }
    has_moved
}

/// Lehmer's steps: one if a top part of `k` limbs is long enough to recurse on, and else all that there are. Returns
/// false if there is none. Out of line, which keeps its locals off the recursion's stack.
#[inline(never)]
fn steps(env: Env, pair: &mut Remainders, s: usize, k: usize, w: &mut [Column; 2]) -> bool {
    let mut has_moved = false;
    while pair.len > s + 1 && pair.step(env.backend, w) {
        has_moved = true;
        if k >= env.thresholds.gcd.half {
            break;
        }
    }
    has_moved
}

/// Divides, but gives the last subtraction back if that went below B^s. Returns whether any subtraction is left, and
/// whether one was given back.
#[inline(never)]
fn divide_above(
    env: Env,
    pair: &mut Remainders,
    s: usize,
    w: &mut [Column; 2],
    scratch: &mut [Limb],
) -> (bool, bool) {
    let before = pair.len;
    let (q, scratch) = pair.divide(env, scratch);
    let is_stuck = pair.number(pair.last).len() <= s;
    if is_stuck {
        let [a, b] = &mut pair.x;
        let (r, d) = if pair.last == 0 { (a, b) } else { (b, a) };
        long::add(env.backend, &mut r[..before], Output, &d[..pair.len]);
        passes::decrease(q, true);
        pair.len = common_len(&pair.x, before);
    }
    w.iter_mut().for_each(|column| column.add_multiple(env, pair.last, q, scratch));
    (q.iter().any(|&limb| limb != 0), is_stuck)
}
