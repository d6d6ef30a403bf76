//! Which method tells whether a divisor of `dn` limbs divides a number of `qn + dn - 1`. The divisor's lowest limb is not
//! zero, and the number has as many zero bits at the bottom.

use super::{choose as exact, low, one_limb};
use crate::{
    Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    env::Env,
    mul::full::choose as full,
    scratch::{Space, scratch_len, take},
};
use limbwise_kernels::{hensel::columns, product};

/// The longest remainder that is kept in a local array, while the quotient is dropped. With a longer one, a limb of the
/// quotient takes so long that the memory to keep it costs no time.
const LOCAL_LIMBS: usize = 64;

/// A way to test divisibility.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The kernels for a divisor of one limb.
    OneLimb,
    /// Divides as if the number were a multiple, and multiplies back. A quotient limb more than is needed comes out
    /// wrong for nearly all other numbers, which saves them the product.
    Quotient,
    /// For a long quotient: an ordinary remainder.
    Remainder,
}

/// The method for a shape.
#[inline]
pub fn choose(qn: usize, dn: usize) -> Method {
    match dn {
        1 => Method::OneLimb,
        _ if qn <= 2 * dn => Method::Quotient,
        _ => Method::Remainder,
    }
}

impl Method {
    /// Whether `d` divides `n`.
    #[inline]
    pub fn run(self, env: Env, n: &[Limb], d: &[Limb], space: Space) -> bool {
        let (qn, dn) = (n.len() + 1 - d.len(), d.len());
        match self {
            Method::OneLimb => one_limb::odd_part_divides(env, n, d[0]),
            Method::Quotient if qn.max(dn) <= columns::MAX_LIMBS => by_short_quotient(env, n, d),
            Method::Quotient => {
                space.lend(self.scratch(env, qn, dn), |scratch| by_quotient(env, n, d, scratch))
            }
            Method::Remainder => by_remainder(env, n, d, space),
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize) -> usize {
        match self {
            Method::OneLimb => 0,
            Method::Quotient => {
                let (method, len) = checked_quotient(env, qn, dn);
                len + method.scratch(env, len, dn).max(qn + dn + full::most_scratch(env, qn, dn))
            }
            // All that `rem` is promised, of which it takes what it needs.
            Method::Remainder if dn <= LOCAL_LIMBS => scratch_len(qn + 2 * dn - 1),
            Method::Remainder => qn + dn + remainder::scratch(env, qn, dn, Prepared::NONE),
        }
    }

    /// Every method that takes a divisor.
    #[cfg(feature = "__internal")]
    pub fn all(dn: usize) -> impl Iterator<Item = Method> {
        [Method::Quotient, Method::Remainder].into_iter().chain((dn == 1).then_some(Method::OneLimb))
    }
}

fn by_remainder(env: Env, n: &[Limb], d: &[Limb], space: Space) -> bool {
    let (qn, dn, is_zero) = (n.len() + 1 - d.len(), d.len(), |r: &[Limb]| r.iter().all(|&limb| limb == 0));
    if let Some(r) = [0; LOCAL_LIMBS].get_mut(..dn) {
        remainder::rem(env, r, n, d, Prepared::NONE, space);
        return is_zero(r);
    }
    remainder::with_temporary(env, (qn, dn, Prepared::NONE), qn + dn, space, |both, space| {
        let (q, r) = both.split_at_mut(qn);
        remainder::div_rem(env, [q, r], n, d, Prepared::NONE, space);
        is_zero(r)
    })
}

/// A method and a length for the quotient that find one limb more than it has: in the middle, where the two ends
/// overlap, or on top, where it must be zero.
fn checked_quotient(env: Env, qn: usize, dn: usize) -> (exact::Method, usize) {
    match exact::choose(env, qn, dn) {
        exact::Method::Low(_) => (exact::Method::Low(low::choose(env, qn + 1, dn)), qn + 1),
        method => (method, qn),
    }
}

fn by_quotient(env: Env, n: &[Limb], d: &[Limb], mut scratch: &mut [Limb]) -> bool {
    let qn = n.len() + 1 - d.len();
    let (method, len) = checked_quotient(env, qn, d.len());
    let q = take(&mut scratch, len);
    if !method.run(env, q, n, d, Space::Lent(scratch)) || q[qn..].iter().any(|&limb| limb != 0) {
        return false;
    }
    let product = take(&mut scratch, n.len() + 1);
    full::mul(env, product, &q[..qn], d, scratch);
    product.split_last() == Some((&0, n))
}

/// [`by_quotient`] in the straight-line kernels, without scratch.
fn by_short_quotient(env: Env, n: &[Limb], d: &[Limb]) -> bool {
    let (qn, mut q) = (n.len() + 1 - d.len(), [0; columns::MAX_LIMBS + 1]);
    columns::divide(&mut q[..=qn], n, d, d[0].trailing_zeros());
    q[qn] == 0 && {
        let product = &mut [0; 2 * columns::MAX_LIMBS][..=n.len()];
        product::mul_small(env.backend, product, &q[..qn], d);
        // The limbs of the quotient were chosen to make the lower ones agree.
        product[n.len()] == 0 && product[qn..].iter().zip(&n[qn..]).all(|(a, b)| a == b)
    }
}
