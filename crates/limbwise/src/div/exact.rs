//! Quotient and remainder for any shape: the choice of method, and normalisation.

use super::{lanes_for, prepared::Prepared, reciprocal, recursive};
use crate::{
    Backend, Limb, Reciprocal3by2,
    context::Env,
    passes,
    scratch::{Space, take},
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    lanes::Lanes,
    quotient::{self, Medium, SMALL_LIMBS},
    rows,
};

/// Divides `n` by `d`, whose top limb is not zero. `r` is as long as `d`; `q` has `n.len() + 1 - d.len()` limbs,
/// which is at least one. `prepared`, if given, belongs to `d`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn div_rem(
    env: Env,
    space: Space,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    if let [d] = *d {
        r[0] = quotient::div_1(env.backend, q, Limbs(n), d, prepared.and_then(Prepared::one_limb));
    } else if d.len() <= SMALL_LIMBS && q.len() <= 2 * SMALL_LIMBS {
        small(env.backend, [q, r], n, d, prepared);
    } else {
        longer(env, space, [q, r], n, d, prepared);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn small(backend: Backend, [q, r]: [&mut [Limb]; 2], n: &[Limb], d: &[Limb], prepared: Option<Prepared>) {
    quotient::div_small(backend, q, r, n, d, prepared.and_then(Prepared::wide));
}

/// The lanes, if they serve this division whole.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lanes(env: Env, qn: usize, dn: usize) -> Option<Lanes> {
    let thresholds = env.thresholds;
    lanes_for(env, qn, dn, thresholds.lanes_div).filter(|_| qn.min(dn) < thresholds.div_recursive)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn longer(
    env: Env,
    space: Space,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    let limbs = n.len() + d.len();
    if let Some(lanes) = lanes(env, q.len(), d.len()) {
        let digits = prepared.and_then(Prepared::digits);
        space.lend(limbs, move |scratch| lanes.div_rem([q, r], n, d, digits, scratch));
    } else if d.len() <= SMALL_LIMBS {
        small(env.backend, [q, r], n, d, prepared);
    } else if let Some(medium) =
        Medium::of(env.backend, q.len(), d.len()).filter(|_| d.len() < 2 * env.thresholds.div_recursive)
    {
        medium.div_rem([q, r], n, d, prepared.and_then(Prepared::wide));
    } else if q.len() < SMALL_LIMBS {
        short_quotient(env.backend, [q, r], n, d, prepared);
    } else {
        space.lend(limbs, move |scratch| normalising(env, [q, r], n, d, prepared, scratch));
    }
}

/// Divides by the top `q.len() + 1` limbs of `d`, and then takes the rest of `d` off the remainder. Nothing long
/// is shifted. Those top limbs exceed the quotient, so it is at most one too large.
#[inline(never)]
fn short_quotient(
    backend: Backend,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
) {
    let cut = d.len() - q.len() - 1;
    // A reciprocal of three or more top limbs serves every longer cut too.
    small(backend, [q, &mut r[cut..]], &n[cut..], &d[cut..], prepared.filter(|_| cut + 3 <= d.len()));
    r[..cut].copy_from_slice(&n[..cut]);
    let mut borrow = 0;
    for (j, &limb) in q.iter().enumerate() {
        borrow += match limb {
            0 => 0,
            1 => passes::sub(backend, &mut r[j..], Output, &d[..cut]),
            _ => passes::submul(backend, &mut r[j..], &d[..cut], limb),
        };
    }
    if borrow != 0 {
        passes::decrease(q, true);
        passes::add(backend, r, Output, d);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn normalising(
    env: Env,
    [q, r]: [&mut [Limb]; 2],
    n: &[Limb],
    d: &[Limb],
    prepared: Option<Prepared>,
    mut scratch: &mut [Limb],
) {
    let (backend, dn) = (env.backend, d.len());
    // From the unshifted limbs, so that the shifts overlap the reciprocal's latency.
    let (shift, (d1, d0)) = quotient::normalised_top(d);
    let (d, v) = match prepared.and_then(Prepared::normalised) {
        Some(normalised) => normalised,
        None if shift == 0 => (d, reciprocal(d)),
        None => {
            let v = Reciprocal3by2::new(d1, d0).expect("the top limbs are normalised");
            // r is free until the end.
            rows::shl(backend, r, Limbs(d), shift);
            (&*r, v)
        }
    };
    let u = take(&mut scratch, n.len() + 1);
    u[n.len()] = rows::shl(backend, &mut u[..n.len()], Limbs(n), shift);
    if u[n.len()] == 0 {
        let (top, q) = q.split_last_mut().expect("the quotient has a limb");
        *top = passes::reduce_once(backend, &mut u[q.len()..n.len()], d);
        recursive::div_rem(env, q, &mut u[..n.len()], d, v, scratch);
    } else {
        recursive::div_rem(env, q, u, d, v, scratch);
    }
    rows::shr(backend, r, Limbs(&u[..dn]), shift);
}
