//! Division.

pub mod api;
mod approximate;
mod barrett;
mod exact;
pub mod fold;
pub mod prepared;
mod recursive;
pub mod rounded;
pub mod short;

use crate::{Limb, Reciprocal3by2, context::Env};
use limbwise_kernels::lanes::{Lanes, MAX_LIMBS};

/// The reciprocal of a normalised divisor of two or more limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
fn reciprocal(d: &[Limb]) -> Reciprocal3by2 {
    Reciprocal3by2::new(d[d.len() - 1], d[d.len() - 2]).expect("the divisor is normalised")
}

/// The lanes, if they serve a quadratic division with `qn` quotient limbs and `dn` divisor limbs, given that a
/// 2n-by-n division needs n = `from`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn lanes_for(env: Env, qn: usize, dn: usize, from: usize) -> Option<Lanes> {
    // Converting the operands costs about as much as three rows, and each quotient limb also saves the scalar
    // estimate's latency, which is worth about six limbs of a row.
    let gain = |qn: usize, dn: usize| qn.saturating_sub(3).saturating_mul(dn + 6);
    Lanes::of(env.backend)
        .filter(|_| dn > 2 && qn.min(dn) <= MAX_LIMBS && gain(qn, dn) >= gain(from + 1, from))
}

/// Results are the same on either side of these choices, so no other test notices lanes that are never used.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::thresholds::Thresholds;
    use limbwise_kernels::testing::emulated_ifma;

    #[test]
    fn lanes_serve_from_their_threshold_to_their_limit() {
        let backend = emulated_ifma();
        let env = Env { backend, thresholds: Thresholds::of(backend) };
        let serves = |qn, dn| lanes_for(env, qn, dn, 20).is_some();
        assert!(serves(21, 20) && !serves(20, 20) && !serves(21, 19));
        assert!(serves(55, 3) && !serves(54, 3) && !serves(1000, 2));
        assert!(serves(4, 1000) && !serves(3, 1000));
        assert!(serves(MAX_LIMBS, 9000) && !serves(MAX_LIMBS + 1, 9000));

        let last = env.thresholds.div_recursive - 1;
        assert!(exact::lanes(env, last, 9000).is_some() && exact::lanes(env, last + 1, 9000).is_none());
    }
}
