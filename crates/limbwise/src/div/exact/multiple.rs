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
use limbwise_kernels::hensel::scalar::{self, WINDOW_LIMBS};

/// The longest remainder that is kept in a local array, while the quotient is dropped. With a longer one, a limb of the
/// quotient takes so long that the memory to keep it costs no time.
const LOCAL_LIMBS: usize = 64;

/// A way to test divisibility.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The kernels for a divisor of one limb.
    OneLimb,
    /// Hensel's division by 2 to 8 limbs, in registers.
    Window,
    /// For a divisor of 3 limbs or more. Divides as if the number were a multiple, and multiplies back. A quotient limb more than is needed comes out
    /// wrong for nearly all other numbers, which saves them the product.
    Quotient,
    /// An ordinary remainder.
    Remainder,
}

/// The method for a shape.
#[inline]
pub fn choose(env: Env, qn: usize, dn: usize) -> Method {
    // Quotient and product together must cost a multiple little more than a remainder would.
    let suits_quotient = 3 * qn <= dn || (qn <= 2 * dn && dn >= env.thresholds.exact.multiplies_back);
    match dn {
        1 => Method::OneLimb,
        ..=WINDOW_LIMBS => Method::Window,
        _ if suits_quotient => Method::Quotient,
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
            Method::Window => scalar::odd_part_divides(env.backend, n, d),
            Method::Quotient => {
                space.lend(self.scratch(env, qn, dn), |scratch| by_quotient(env, n, d, scratch))
            }
            Method::Remainder => by_remainder(env, n, d, space),
        }
    }

    /// The scratch that it takes.
    pub fn scratch(self, env: Env, qn: usize, dn: usize) -> usize {
        match self {
            Method::OneLimb | Method::Window => 0,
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
    pub fn all(env: Env, dn: usize) -> impl Iterator<Item = Method> {
        let kernel = (dn <= WINDOW_LIMBS).then(|| choose(env, 1, dn));
        [Method::Remainder].into_iter().chain(kernel).chain((dn >= 3).then_some(Method::Quotient))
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
