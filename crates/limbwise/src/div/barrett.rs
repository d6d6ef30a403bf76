//! Barrett's division (Barrett, "Implementing the Rivest Shamir and Adleman public key encryption algorithm on a
//! standard digital signal processor", 1986): one reciprocal serves every block of k quotient limbs.
//!
//! Invariant: R, the remainder of the dividend's limbs so far, is below the divisor d, which has n >= k + 2 limbs.
//! Neither is normalised, and the dividend is read a block at a time, so the scratch does not depend on its length.
//!
//! A step divides U, which is R followed by k more limbs. Let X be the top k + 1 limbs of R when shifted as far as
//! normalises d, and I the reciprocal of k + 1 limbs. The estimate is G = X + X I/B^(k+1): a block and a guard limb.
//! Everything in it is rounded down. Against U B/d it lacks, in units of the guard limb:
//!
//! | source | less than |
//! | --- | --- |
//! | X lacks under 1, and all that follows R is worth under 1 more; the reciprocal is at most 2 | 4 |
//! | the reciprocal's error, times X/B^(k+1) < 1 | 5 |
//! | the short product | k + 1 |
//!
//! The sum, k + 10, is far below B. So the block is right or one too small, and U - block * d is below 2d: a residual
//! of n + 1 limbs, which one subtraction at most turns into the next R.

use super::reciprocal::{self, choose as inverse};
use crate::{
    Limb,
    env::Env,
    linear::passes,
    mul::{
        residual::choose::{self as residual, Shape},
        short::choose as short,
    },
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// How a quotient is cut into blocks.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The limbs of a block.
    k: usize,
}

/// What a division is for. Only a remainder needs the last block's residual whatever its guard limb.
pub enum Goal<'a> {
    /// The exact quotient, and the remainder here.
    Remainder(&'a mut [Limb]),
    /// The exact quotient.
    Quotient,
    /// A quotient and a guard limb that are too large by at most [`Plan::error`].
    Estimate,
}

/// A dividend `floor(n * 2^shift)`, a divisor whose top limb is not zero, and any limbs of its reciprocal found before.
#[derive(Clone, Copy)]
pub struct Operands<'a> {
    /// The dividend before its shift.
    pub n: &'a [Limb],
    /// In bits, of either sign.
    pub shift: i64,
    /// The divisor.
    pub d: &'a [Limb],
    /// Empty, or a reciprocal of `d`.
    pub known: &'a [Limb],
}

impl Plan {
    /// The plan for `qn` limbs of quotient and `dn` of divisor, where `known` limbs of the reciprocal are at hand.
    pub fn new(qn: usize, dn: usize, known: usize) -> Plan {
        // Each block costs a residual as long as the divisor, so few are best. But halving a lone block saves more on
        // its reciprocal than that, and so do blocks that need no new reciprocal, unless the quotient is very long.
        let fewest = qn.div_ceil(dn - 2);
        let blocks = if 4 * known > dn.min(qn) && known >= 2 && qn < 8 * dn {
            fewest.max(qn.div_ceil(known - 1))
        } else {
            fewest.max(if 3 * qn > dn { 2 } else { 1 })
        };
        Plan { k: qn.div_ceil(blocks) }
    }

    /// Every plan for these lengths whose blocks differ much.
    #[cfg(feature = "__internal")]
    pub fn all(qn: usize, dn: usize) -> impl Iterator<Item = Plan> {
        let most = dn.saturating_sub(2).min(qn);
        [1, most / 2, most].into_iter().filter(move |&k| (1..=most).contains(&k)).map(|k| Plan { k })
    }

    /// More than an estimate lacks, in units of its guard limb.
    pub fn error(self) -> Limb {
        self.k as Limb + 5 + reciprocal::ERROR
    }

    fn residual(self, dn: usize) -> Shape {
        Shape { len: dn + 1, an: self.k, bn: dn }
    }

    /// The scratch: I throughout, and first what finding it needs, then G, the next limbs, the residual and what the
    /// two products need. A goal that brings no place for R adds one.
    pub fn scratch(self, env: Env, dn: usize, known: usize, has_remainder: bool) -> usize {
        let (p, shape) = (self.k + 1, self.residual(dn));
        let products = residual::choose(env, shape).scratch(env, shape).max(short::scratch(env, p));
        let steps = 2 * p + shape.len + products + if has_remainder { 0 } else { dn };
        p + steps.max(p + 1 + inverse::scratch(env, p, known))
    }

    /// Divides into the `qn` limbs of `q`, which the quotient must fit, or drops the quotient if `q` is empty. Returns
    /// the guard limb of an estimate.
    pub fn divide(
        self,
        env: Env,
        q: &mut [Limb],
        qn: usize,
        goal: Goal,
        operands: Operands,
        mut scratch: &mut [Limb],
    ) -> Limb {
        let (Plan { k }, Operands { n, shift, d, known }) = (self, operands);
        let (backend, dn, p) = (env.backend, d.len(), k + 1);
        debug_assert!(k + 2 <= dn && (q.is_empty() || q.len() == qn));
        // A shift by this, and by j limbs more, leaves the top j limbs of a number that is scaled like the divisor.
        let to_fraction = -passes::bit_len(d);
        let i = take(&mut scratch, p);
        let (v, rest) = scratch.split_at_mut(p + 1);
        passes::extract(backend, v, d, to_fraction + 64 * (p as i64 + 1));
        inverse::reciprocal(env, i, v, known, rest);

        let (is_estimate, has_remainder) =
            (matches!(goal, Goal::Estimate), matches!(goal, Goal::Remainder(_)));
        let r = if let Goal::Remainder(r) = goal { r } else { take(&mut scratch, dn) };
        let (guarded, x, next) = (take(&mut scratch, p), take(&mut scratch, p), take(&mut scratch, dn + 1));
        let (blocks, method) = (qn.div_ceil(k), residual::choose(env, self.residual(dn)));
        if is_estimate {
            // The divisor may be the top of a longer one, and then the quotient can just reach B^qn.
            passes::extract(backend, r, n, shift - 64 * qn as i64);
            if passes::compare(r, d).is_ge() {
                q.fill(Limb::MAX);
                return Limb::MAX;
            }
        }
        passes::extract(backend, r, n, shift - 64 * (blocks * k) as i64);
        for start in (0..blocks).rev().map(|block| block * k) {
            passes::extract(backend, x, r, to_fraction + 64 * p as i64);
            short::mul_high(env, guarded, x, i, scratch);
            let carry = passes::add(backend, guarded, Output, x);
            debug_assert!(carry == 0);
            let (guard, block) = guarded.split_first_mut().expect("a block has a guard limb");
            let (highest, is_doubtful) = guard.overflowing_add(self.error());

            if start > 0 || has_remainder || (is_doubtful && !is_estimate) {
                let limbs = &mut x[..k];
                passes::extract(backend, limbs, n, shift - 64 * start as i64);
                method.run(env, next, &[(limbs, 0), (r, k)], [block, d], scratch);
                let (low, top) = next.split_at_mut(dn);
                debug_assert!(top[0] <= 1);
                if top[0] != 0 || passes::compare(low, d).is_ge() {
                    passes::sub(backend, low, Output, d);
                    passes::increase(block, true);
                }
                r.copy_from_slice(low);
            }
            if let Some(limbs) = q.get_mut(start..qn.min(start + k)) {
                limbs.copy_from_slice(&block[..limbs.len()]);
            }
            if start == 0 && is_estimate {
                // The true quotient fits, so one that overflows is replaced by the largest that does.
                if passes::increase(q, is_doubtful) == 0 {
                    return highest;
                }
                q.fill(Limb::MAX);
            }
        }
        Limb::MAX
    }
}
