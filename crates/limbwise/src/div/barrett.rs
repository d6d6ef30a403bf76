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
//! | X is the scaled U rounded down, so it lacks under 1, and the reciprocal is at most 2 | 2 |
//! | a known reciprocal may be that of a longer divisor, of which `d` is the top | 2 |
//! | the reciprocal's error, times X/B^(k+1) < 1 | 5 |
//! | the short product | k + 1 |
//!
//! The sum, k + 10, is far below B. So the block is right or one too small, and U - block * d is below 2d: a residual
//! of n + 1 limbs, which one subtraction at most turns into the next R.

use super::reciprocal::{self, choose as inverse};
use crate::{
    Limb,
    env::Env,
    linear::{long, passes},
    mul::{
        cycle::Cycle,
        full::{
            kept::Keeping,
            transform::{Need, cheapest},
        },
        residual::choose::{self as residual, Shape},
        short::choose as short,
    },
    scratch::take,
    thresholds::FRUGAL_SCRATCH,
};
use limbwise_kernels::Operand::Output;

/// How a quotient is cut into blocks, and which transforms serve them all.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The limbs of a block.
    k: usize,
    /// The products for which the reciprocal's transform is kept, or 0.
    estimates: usize,
    /// The cycle on which the divisor's transform is kept.
    divisor: Option<Cycle>,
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
    /// Empty, or a reciprocal of `d` or of a divisor that starts with it.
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
        Plan { k: qn.div_ceil(blocks), estimates: 0, divisor: None }
    }

    /// The same where transforms may serve: the cheapest of a few numbers of blocks, keeping what `room` limbs of scratch
    /// allow. Only a remainder needs the last block's residual.
    pub fn within(
        env: Env,
        (qn, dn): (usize, usize),
        known: usize,
        has_remainder: bool,
        room: usize,
    ) -> Plan {
        // This one may exceed `room`, but not the scratch of its operands. `tests/contracts/scratch.rs` checks that.
        let plain = Plan::new(qn, dn, known);
        if 2 * dn < env.thresholds.wrapped.transform {
            return plain;
        }
        let fewest = qn.div_ceil(dn - 2);
        let priced = (fewest..fewest + 3)
            .filter_map(|blocks| Plan::priced(env, (qn, dn), blocks, known, has_remainder));
        let Some((best, _)) = priced.min_by_key(|best| best.1) else { return plain };
        let plans = [
            best,
            Plan { estimates: 0, ..best },
            Plan { divisor: None, ..best },
            Plan { estimates: 0, divisor: None, ..best },
        ];
        let room = room.min(FRUGAL_SCRATCH.max(4 * (qn.min(8 * dn) + dn)));
        plans.into_iter().find(|plan| plan.scratch(env, dn, known, has_remainder) <= room).unwrap_or(plain)
    }

    /// The plan with that many blocks that keeps all it can use twice, with its cost in transforms, if those serve.
    fn priced(
        env: Env,
        (qn, dn): (usize, usize),
        blocks: usize,
        known: usize,
        has_remainder: bool,
    ) -> Option<(Plan, u64)> {
        let k = qn.div_ceil(blocks);
        let p = k + 1;
        let (estimates, residuals) = (blocks as u64, blocks as u64 - u64::from(!has_remainder));
        let need = Need { len: 2 * p, shorter: p, products: 1, transforms: 2 };
        let (transform, whole) = (cheapest(env, need, &|_| true)?.1 / 2, env.thresholds.short.whole as u64);
        // Below their threshold, other methods take less than transforms in proportion to the length.
        let below = |transforms: u64, from: u64| transforms * transform * from.min(p as u64) / from;
        // Newton's last step costs as much as an estimate's three transforms, and all the steps before it as much again.
        let newton_transforms = match known {
            _ if known >= p => 0,
            _ if 2 * known > p + 3 => 3,
            _ => 6,
        };
        let newton = below(newton_transforms, 2 * whole);
        let (kept, afresh) = ((2 * estimates + 1) * transform, below(3 * estimates, whole));
        let (plan, cost) = (
            Plan { k, estimates: if kept < afresh { blocks } else { 0 }, divisor: None },
            newton + kept.min(afresh),
        );
        if residuals == 0 {
            return Some((plan, cost));
        }
        let (cycle, more) = residual::cycle_for(env, plan.residual(dn), residuals, 2 * residuals + 1)?;
        Some((Plan { divisor: (residuals > 1).then_some(cycle), ..plan }, cost + more))
    }

    /// Every plan for these lengths whose blocks differ much.
    #[cfg(feature = "__internal")]
    pub fn all(env: Env, qn: usize, dn: usize) -> impl Iterator<Item = Plan> {
        let most = dn.saturating_sub(2).min(qn);
        [1, most / 2, most].into_iter().filter(move |&k| (1..=most).contains(&k)).flat_map(move |k| {
            let kept = Plan { k, estimates: 2, divisor: Cycle::all(env, dn).next() };
            [Plan { k, estimates: 0, divisor: None }].into_iter().chain((k == most).then_some(kept))
        })
    }

    /// More than an estimate lacks, in units of its guard limb.
    pub fn error(self) -> Limb {
        self.k as Limb + 5 + reciprocal::ERROR
    }

    fn residual(self, dn: usize) -> Shape {
        Shape { len: dn + 1, an: self.k, bn: dn }
    }

    /// The methods of the two products of a step.
    fn products(self, env: Env, dn: usize) -> (Keeping, residual::Method) {
        let p = self.k + 1;
        let residual = self
            .divisor
            .map_or_else(|| residual::choose(env, self.residual(dn)), residual::Method::Transform);
        (Keeping::new(env, p, p, self.estimates, usize::MAX), residual)
    }

    /// The scratch: I throughout, and first what finding it needs, then the kept transforms, G, X, the residual and what
    /// the two products need. A goal that brings no place for R adds one.
    pub fn scratch(self, env: Env, dn: usize, known: usize, has_remainder: bool) -> usize {
        let (p, shape, (keeping, residual)) = (self.k + 1, self.residual(dn), self.products(env, dn));
        let estimate =
            if keeping.is_transformed() { 2 * p + keeping.scratch(env) } else { short::scratch(env, p) };
        let products = estimate.max(residual.kept_scratch(env, shape, self.divisor.is_some()));
        let kept = keeping.storage() + self.divisor.map_or(0, Cycle::kept_len);
        let steps = kept + 2 * p + shape.len + products + if has_remainder { 0 } else { dn };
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
        let (Plan { k, .. }, Operands { n, shift, d, known }) = (self, operands);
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
        let (blocks, (keeping, method)) = (qn.div_ceil(k), self.products(env, dn));
        let kept_i = keeping.keep(env, i, &mut scratch);
        let kept_d = self.divisor.map(|cycle| residual::keep(env, cycle, d, &mut scratch));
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
            if keeping.is_transformed() {
                let (product, scratch) = scratch.split_at_mut(2 * p);
                kept_i.mul(env, product, x, scratch);
                guarded.copy_from_slice(&product[p..]);
            } else {
                short::mul_high(env, guarded, x, i, scratch);
            }
            let carry = long::add(backend, guarded, Output, x);
            debug_assert!(carry == 0);
            let (guard, block) = guarded.split_first_mut().expect("a block has a guard limb");
            let (highest, is_doubtful) = guard.overflowing_add(self.error());

            if start > 0 || has_remainder || (is_doubtful && !is_estimate) {
                let limbs = &mut x[..k];
                passes::extract(backend, limbs, n, shift - 64 * start as i64);
                method.run_kept(env, next, &[(limbs, 0), (r, k)], [block, d], kept_d, scratch);
                let (low, top) = next.split_at_mut(dn);
                debug_assert!(top[0] <= 1);
                if top[0] != 0 || passes::compare(low, d).is_ge() {
                    long::sub(backend, low, Output, d);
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
