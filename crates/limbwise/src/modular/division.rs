//! Remainders by division, in scratch that the caller has set aside.

use crate::{
    Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    env::Env,
    linear::passes,
    scratch::{Space, take},
};

/// The scratch for a dividend of exactly `len` limbs and a modulus of `n`: the quotient, and what dividing needs.
#[inline]
pub fn scratch(env: Env, len: usize, n: usize) -> usize {
    match (len + 1).saturating_sub(n) {
        0 => 0,
        qn => qn + remainder::scratch(env, qn, n, Prepared::NONE),
    }
}

/// `r = t mod m`, where `r` is as long as `m`.
pub fn reduce(env: Env, r: &mut [Limb], t: &[Limb], m: &[Limb], mut scratch: &mut [Limb]) {
    if t.len() < m.len() {
        return passes::assign(r, t);
    }
    let q = take(&mut scratch, t.len() + 1 - m.len());
    remainder::div_rem(env, [q, r], t, m, Prepared::NONE, Space::Lent(scratch));
}
