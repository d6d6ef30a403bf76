//! Remainders by division, in scratch that the caller has set aside.

use crate::{
    Limb,
    div::{
        barrett::Plan,
        divisor::Prepared,
        remainder::choose::{self as remainder, Method},
    },
    env::Env,
    linear::passes,
    scratch::{Space, take},
};

/// The usual method, except that Barrett's gets four fifths of its usual room. A power has its residues and a product to
/// hold beside it.
#[inline]
fn method(env: Env, qn: usize, n: usize) -> Method {
    match remainder::choose(env, qn, n, 0) {
        Method::Barrett(_) => {
            Method::Barrett(Plan::within(env, (qn, n), 0, true, 4 * (qn.min(8 * n) + 2 * n)))
        }
        method => method,
    }
}

/// The scratch for a dividend of exactly `len` limbs and a modulus of `n`: the quotient, and what dividing needs.
#[inline]
pub fn scratch(env: Env, len: usize, n: usize) -> usize {
    match (len + 1).saturating_sub(n) {
        0 => 0,
        qn => qn + method(env, qn, n).scratch(env, qn, n, Prepared::NONE),
    }
}

/// `r = t mod m`, where `r` is as long as `m`.
pub fn reduce(env: Env, r: &mut [Limb], t: &[Limb], m: &[Limb], mut scratch: &mut [Limb]) {
    if t.len() < m.len() {
        return passes::assign(r, t);
    }
    let q = take(&mut scratch, t.len() + 1 - m.len());
    method(env, q.len(), m.len()).run(env, [q, r], t, m, Prepared::NONE, Space::Lent(scratch));
}
