//! A quotient with a guard limb, by the fastest short division for its shape, and the check that settles a
//! doubtful guard. `div`, `div_short` and `div_rounded` all stand on this.
//!
//! Dropping low limbs of both operands never lowers a quotient. It raises it by at most 2 if a normalised divisor
//! keeps as many limbs as the quotient has (Harvey and Zimmermann, "Short Division of Long Integers", 2011, Lemma 2),
//! and by at most 1 if any divisor keeps one limb more.

use super::{exact, lanes_for, prepared::Prepared, recursive, short};
use crate::{
    Limb, Reciprocal3by2,
    context::Env,
    mul::{mul, short::mul_low},
    passes,
    scratch::{Space, take},
};
use core::cmp::Ordering;
use limbwise_kernels::{
    Operand::{Limbs, Output},
    quotient::{self, Medium, SMALL_LIMBS},
    rows,
};

/// The most that [`approximate`] is too large, in units of its guard limb, for a `q` of `qn` limbs.
///
/// The lanes and a shortened exact division add 2, the schoolbook loop 2 qn + 2, ShortDiv 2 qn + 4, and the one-call
/// kernel 2 qn + 3, or 2 qn + 5 where it is given a limb more.
pub fn error_bound(qn: usize) -> Limb {
    2 * qn as Limb + 6
}

/// The kernel that does a whole short division in one call, if it serves this shape, and the part of `d` for it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn medium<'d>(env: Env, qn: usize, d: &'d [Limb]) -> Option<(Medium, &'d [Limb])> {
    let d = &d[d.len().saturating_sub(qn + 2)..];
    let serves = d.len() < env.thresholds.short_div
        && lanes_for(env, qn, d.len(), env.thresholds.lanes_short_div).is_none();
    Some((Medium::of(env.backend, qn, d.len()).filter(|_| serves)?, d))
}

/// [`approximate`] without a shift, for a `q` of `n.len() + 1 - d.len()` limbs, if that needs no scratch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn approximate_directly(
    env: Env,
    q: &mut [Limb],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) -> Option<Limb> {
    let (medium, d) = medium(env, q.len(), d)?;
    Some(medium.div_short(q, n, d, prepared.and_then(Prepared::wide)))
}

/// Returns a guard limb g such that `q * B + g` exceeds `floor(n * 2^shift * B/d)` by 0 to [`error_bound`].
///
/// That quotient, without its guard limb, must fit `q`, which is not empty. The top limb of `d` is not zero.
pub fn approximate(
    env: Env,
    q: &mut [Limb],
    n: &[Limb],
    shift: i64,
    d: &[Limb],
    mut scratch: &mut [Limb],
) -> Limb {
    let (backend, thresholds, qn) = (env.backend, env.thresholds, q.len());
    let kept = d.len().min(qn + 1);
    // Most of a long quotient is found exactly, so Barrett's division takes it from its own threshold.
    let is_quadratic = kept < thresholds.short_div && (kept < thresholds.div_barrett || qn < 5 * kept);
    if let Some(lanes) = lanes_for(env, qn, kept, thresholds.lanes_short_div).filter(|_| is_quadratic) {
        let guarded = take(&mut scratch, qn + 2);
        lanes.div_approximate(guarded, n, shift + 64, d, scratch);
        return unguard(q, guarded);
    }

    if let Some((medium, top)) = medium(env, qn + 1, d) {
        let (guarded, u) = (take(&mut scratch, qn + 2), take(&mut scratch, qn + 3));
        passes::extract(backend, u, n, shift - 64 * (d.len() as i64 - 3));
        guarded[0] = medium.div_short(&mut guarded[1..], u, top, None);
        return unguard(q, guarded);
    }

    // Both operands are scaled so that the divisor is normalised and has `kept` limbs.
    let scale = 64 * kept as i64 - passes::bit_len(d);
    let top = (kept > SMALL_LIMBS).then(|| quotient::normalised_top(d).1);
    let v = top.and_then(|(d1, d0)| Reciprocal3by2::new(d1, d0));
    let d = if scale % 64 == 0 {
        &d[d.len() - kept..]
    } else {
        let scaled = take(&mut scratch, kept);
        passes::extract(backend, scaled, d, scale);
        scaled
    };
    if let Some(v) = v.filter(|_| is_quadratic) {
        let u = take(&mut scratch, qn + 2);
        passes::extract(backend, u, n, shift + scale - 64 * (kept as i64 - 2));
        if u[qn + 1] != 0 {
            return quotient::schoolbook_short(backend, q, u, d, v);
        }
        q[qn - 1] = passes::reduce_once(backend, &mut u[qn + 1 - kept..=qn], d);
        return quotient::schoolbook_short(
            backend,
            &mut q[..qn - 1],
            &mut u[..=qn],
            &d[kept.saturating_sub(qn)..],
            v,
        );
    }

    let (guarded, u) = (take(&mut scratch, qn + 2), take(&mut scratch, qn + 1 + kept));
    passes::extract(backend, u, n, shift + scale + 64);
    if let Some(v) = v {
        // The limbs beyond the divisor's length are found exactly, and leave a 2n-by-n division.
        let (low, high) = guarded[..=qn].split_at_mut(kept);
        if !high.is_empty() {
            recursive::div_rem(env, high, &mut u[kept..], d, v, scratch);
        }
        if short::short_div(env, low, &mut u[..2 * kept], d, scratch) != 0 {
            low.fill(Limb::MAX);
        }
        guarded[qn + 1] = 0;
    } else {
        let r = take(&mut scratch, kept);
        exact::div_rem(env, Space::Lent(scratch), [guarded, r], u, d, None);
    }
    unguard(q, guarded)
}

/// Copies `guarded` into `q` and returns its guard limb. An estimate that overflowed becomes the maximum.
fn unguard(q: &mut [Limb], guarded: &[Limb]) -> Limb {
    if guarded[q.len() + 1] != 0 {
        q.fill(Limb::MAX);
        return Limb::MAX;
    }
    q.copy_from_slice(&guarded[1..=q.len()]);
    guarded[0]
}

/// Compares `floor(n * 2^shift)` with `q * d`, given that they differ by less than `2^63 B^(len - 1)`. The low `len`
/// limbs of each then decide. `len` is `d.len()` or one more.
pub fn compare_product(
    env: Env,
    (n, shift): (&[Limb], i64),
    [q, d]: [&[Limb]; 2],
    len: usize,
    mut scratch: &mut [Limb],
) -> Ordering {
    let backend = env.backend;
    let is_full = 3 * q.len() <= 2 * len;
    let product = take(&mut scratch, if is_full { q.len() + d.len() } else { len });
    if is_full {
        mul(env, product, q, d, scratch);
    } else {
        let mut scratch = &mut *scratch;
        let (q, d) = (low_limbs(q, len, &mut scratch), low_limbs(d, len, &mut scratch));
        mul_low(env, product, q, d, scratch);
    }
    let n = match n.get(..len) {
        Some(low) if shift == 0 => low,
        _ => {
            passes::extract(backend, &mut scratch[..len], n, shift);
            &scratch[..len]
        }
    };
    let difference = &mut product[..len];
    rows::sub(backend, difference, Limbs(n), Output);
    if difference[len - 1] >> 63 == 1 {
        Ordering::Less
    } else {
        passes::significant(difference).len().cmp(&0)
    }
}

/// `x mod B^len`, in `len` limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
fn low_limbs<'a: 'b, 'b>(x: &'b [Limb], len: usize, scratch: &mut &'a mut [Limb]) -> &'b [Limb] {
    x.get(..len).unwrap_or_else(|| {
        let padded = take(scratch, len);
        passes::assign(padded, x);
        padded
    })
}
