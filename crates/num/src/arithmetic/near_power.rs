//! Division by d = 2^k + c, where |c| <= 2^64, in a few linear passes (Crandall and Pomerance, "Prime Numbers", 2005, 9.2.3).
//!
//! Invariant: n = q d + r. A *fold* adds h = floor(r / 2^k) to q, which leaves (r mod 2^k) - h c in r. That is k - 65
//! bits shorter, until |h| < 2^(k - 64) puts r between -2^k and 2^(k + 1).

use crate::{BigInt, BigUint, Sign};
use limbwise::Limb;

/// Folds beat a division from this many limbs of both divisor and quotient.
const FROM_LIMBS: usize = 64;

/// A divisor's k and c.
pub struct NearPower(u64, i128);

impl NearPower {
    /// The form of `d`, if it has it, and if folds are the fastest way to divide `len` limbs by it.
    #[inline]
    pub fn of(d: &[Limb], len: usize) -> Option<NearPower> {
        // Each fold passes over all of r, so there must be few.
        if d.len() < FROM_LIMBS || len < d.len() + FROM_LIMBS || len / 4 > d.len() {
            return None;
        }
        let &[low @ 1..=Limb::MAX, fill @ (0 | Limb::MAX), ref middle @ .., top] = d else { return None };
        let power = u128::from(top) + u128::from(fill & 1);
        (power.is_power_of_two() && middle.iter().all(|&limb| limb == fill)).then(|| {
            let k = 64 * (d.len() as u64 - 1) + u64::from(power.trailing_zeros());
            NearPower(k, i128::from(low) - (i128::from(fill & 1) << 64))
        })
    }

    /// The quotient and remainder of `n` by that `d`.
    pub fn div_rem(self, n: &BigUint, d: &BigUint) -> (BigUint, BigUint) {
        let (NearPower(k, c), d) = (self, BigInt::from(d.clone()));
        let (mut q, mut r) = (BigInt::ZERO, BigInt::from(n.clone()));
        while r.sign == Sign::Minus || r >= d {
            // For d <= r < 2^k the floor is 0, and a step of 1 ends the loop.
            let h = match &r >> k {
                h if h.sign == Sign::NoSign => BigInt::ONE,
                h => h,
            };
            r -= &h << k;
            r -= &h * c;
            q += h;
        }
        (q.magnitude, r.magnitude)
    }
}
