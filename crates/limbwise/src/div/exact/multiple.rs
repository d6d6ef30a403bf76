//! Which method tells whether a divisor of `dn` limbs divides a number of `qn + dn - 1`. The divisor's lowest limb is not
//! zero, and the number has as many zero bits at the bottom.

use super::{low, verified};
use crate::{
    Limb,
    div::{
        divisor::Prepared,
        remainder::{choose as remainder, one_limb},
    },
    env::Env,
    scratch::{Space, scratch_len},
};
use limbwise_kernels::hensel::scalar::{self, WINDOW_LIMBS};

/// The most limbs that are kept in a local array, which is cheaper to get than scratch.
const LOCAL_LIMBS: usize = 56;

/// A way to test divisibility.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// The kernels for a divisor of one limb.
    OneLimb,
    /// Hensel's division by 2 to 8 limbs, in registers.
    Window,
    /// Hensel's quotient, and the high half of its product with the divisor.
    HighProduct,
    /// The quotient from both ends, and its whole product with the divisor.
    FullProduct,
    /// An ordinary remainder.
    Remainder,
}

/// The method for a shape.
#[inline]
pub fn choose(env: Env, qn: usize, dn: usize) -> Method {
    let is_long = dn >= env.thresholds.exact.full_product;
    match dn {
        1 => Method::OneLimb,
        ..=WINDOW_LIMBS => Method::Window,
        _ if 3 * qn <= 2 * dn || (is_long && qn <= 2 * dn) => Method::FullProduct,
        _ if qn <= 2 * dn && !matches!(low::choose(env, qn, dn), low::Method::Halves) => Method::HighProduct,
        _ => Method::Remainder,
    }
}

impl Method {
    /// Whether `d` divides `n`.
    #[inline]
    pub fn run(self, env: Env, n: &[Limb], d: &[Limb], space: Space) -> bool {
        let verify = match self {
            Method::OneLimb => return one_limb::odd_part_divides(env, n, d[0]),
            Method::Window => return scalar::odd_part_divides(env.backend, n, d),
            Method::Remainder => return by_remainder(env, n, d, space),
            Method::HighProduct => verified::by_high_product,
            Method::FullProduct => verified::by_full_product,
        };
        match self.scratch(env, n.len() + 1 - d.len(), d.len()) {
            ..=LOCAL_LIMBS => verify(env, n, d, &mut [0; LOCAL_LIMBS]),
            len => space.lend(len, |scratch| verify(env, n, d, scratch)),
        }
    }

    /// The scratch that it takes.
    #[inline]
    pub fn scratch(self, env: Env, qn: usize, dn: usize) -> usize {
        match self {
            Method::OneLimb | Method::Window => 0,
            Method::HighProduct => verified::high_scratch(env, qn, dn),
            Method::FullProduct => verified::full_scratch(env, qn, dn),
            // All that `rem` is promised, of which it takes what it needs.
            Method::Remainder if dn <= LOCAL_LIMBS => scratch_len(qn + 2 * dn - 1),
            Method::Remainder => qn + dn + remainder::scratch(env, qn, dn, Prepared::NONE),
        }
    }

    /// Every method that takes a divisor.
    #[cfg(feature = "__internal")]
    pub fn all(dn: usize) -> impl Iterator<Item = Method> {
        let methods = [
            (dn == 1).then_some(Method::OneLimb),
            (2..=WINDOW_LIMBS).contains(&dn).then_some(Method::Window),
            (dn >= 2).then_some(Method::HighProduct),
            (dn >= 3).then_some(Method::FullProduct),
            Some(Method::Remainder),
        ];
        methods.into_iter().flatten()
    }
}

/// A short divisor's quotient is dropped. With a longer one, each limb takes so long that keeping it costs no time.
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
