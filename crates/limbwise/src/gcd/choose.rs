//! Which method finds the gcd of two numbers that are not zero and have no leading zeros.
//!
//! The methods work on copies of equal length, so a longer operand is first divided by the shorter.

use super::{column::Column, lehmer, one_limb, pieces, remainders::Remainders, subquadratic};
use crate::{
    Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    env::Env,
    linear::passes::assign,
    scratch::{STACK_LIMBS, Space, scratch_len, take},
};
use limbwise_kernels::scratch::on_stack;

/// A way to find a gcd and its cofactors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// For a longer operand against one limb.
    OneLimb,
    /// Lehmer's method, and without cofactors the binary one for the last two limbs.
    Lehmer,
    /// The same with the shorter operand padded, for its cofactor alone. After a first division that would take both
    /// cofactors of what is left.
    PaddedLehmer,
    /// Half-gcds.
    Subquadratic,
}

/// Up to this length of the shorter operand, the work after the first division fits the stack. That division may then
/// take the call's one allocation for itself, and need not keep a long quotient.
const SHORT: usize = 96;
const _: () = assert!(scratch_len(2 * SHORT) <= STACK_LIMBS);

/// Where the cofactor of each operand goes, if it is wanted. Each has room for the other operand.
pub type Cofactors<'a> = [Option<&'a mut [Limb]>; 2];

/// The method for operands of these lengths, of which these cofactors are wanted.
#[inline]
pub fn choose(env: Env, [an, bn]: [usize; 2], wanted: [bool; 2]) -> Method {
    let from = &env.thresholds.gcd;
    let subquadratic = if wanted == [false; 2] { from.subquadratic } else { from.subquadratic_extended };
    if an.min(bn) == 1 && an != bn {
        Method::OneLimb
    } else if an.min(bn) >= subquadratic {
        Method::Subquadratic
    } else if an != bn && wanted == [an < bn, bn < an] && can_pad(an, bn) {
        Method::PaddedLehmer
    } else {
        Method::Lehmer
    }
}

fn can_pad(an: usize, bn: usize) -> bool {
    2 * an.max(bn) <= 3 * an.min(bn)
}

impl Method {
    /// Gives the gcd g to `found`, and writes the cofactors s and t that are wanted. Returns 0 if g = s a - t b, and 1 if
    /// g = t b - s a.
    pub fn run(
        self,
        env: Env,
        found: &mut dyn FnMut(&[Limb]),
        cofactors: Cofactors,
        [a, b]: [&[Limb]; 2],
        space: Space,
    ) -> usize {
        let ([s, t], lengths) = (cofactors, [a.len(), b.len()]);
        if a.len() == b.len() || self == Method::PaddedLehmer {
            let len = self.scratch(env, lengths, [s.is_some(), t.is_some()]);
            space.lend(len, |scratch| self.on_copies(env, found, [s, t], [a, b], scratch))
        } else if a.len() > b.len() {
            self.on_unequal(env, found, [s, t], [a, b], space)
        } else {
            1 - self.on_unequal(env, found, [t, s], [b, a], space)
        }
    }

    /// [`Method::run`] on copies of the operands, the shorter padded.
    fn on_copies(
        self,
        env: Env,
        found: &mut dyn FnMut(&[Limb]),
        [s, t]: Cofactors,
        [a, b]: [&[Limb]; 2],
        mut scratch: &mut [Limb],
    ) -> usize {
        let n = a.len().max(b.len());
        let x = [take(&mut scratch, n), take(&mut scratch, n)];
        assign(x[0], a);
        assign(x[1], b);
        let mut pair = Remainders::new(x);
        let side = self.in_place(env, &mut pair, [s.is_some(), t.is_some()], found, scratch);
        for (output, cofactor) in [s, t].into_iter().zip(&pair.x) {
            output.into_iter().for_each(|output| assign(output, cofactor));
        }
        side
    }

    /// [`Method::run`] for a longer `a`.
    fn on_unequal(
        self,
        env: Env,
        found: &mut dyn FnMut(&[Limb]),
        [s, t]: Cofactors,
        [a, b]: [&[Limb]; 2],
        mut space: Space,
    ) -> usize {
        if self == Method::OneLimb {
            let (g, side) = one_limb::extended(env, [s, t], a, b[0]);
            found(&[g]);
            side
        } else if t.is_none() && b.len() <= SHORT {
            let (mut s, mut side) = (s, 0);
            on_stack(b.len(), &mut |r| {
                remainder::rem(env, r, a, b, Prepared::NONE, space.reborrow());
                side = self.run(env, found, [s.take(), None], [r, b], space.reborrow());
            });
            side
        } else {
            let len = self.scratch(env, [a.len(), b.len()], [s.is_some(), t.is_some()]);
            space.lend(len, |scratch| self.after_division(env, found, [s, t], [a, b], scratch))
        }
    }

    /// The same with the quotient kept. If a = q b + r and g = ±(s r - t b), then g = ±(s a - (t + q s) b).
    fn after_division(
        self,
        env: Env,
        found: &mut dyn FnMut(&[Limb]),
        [s, t]: Cofactors,
        [a, b]: [&[Limb]; 2],
        mut scratch: &mut [Limb],
    ) -> usize {
        let (q, r) = (take(&mut scratch, a.len() + 1 - b.len()), take(&mut scratch, b.len()));
        remainder::div_rem(env, [q, r], a, b, Prepared::NONE, Space::Lent(scratch));
        let copy = take(&mut scratch, b.len());
        copy.copy_from_slice(b);
        let mut pair = Remainders::new([r, copy]);
        let side = self.in_place(env, &mut pair, [s.is_some() || t.is_some(), t.is_some()], found, scratch);
        if let Some(s) = s {
            assign(s, pair.x[0]);
        }
        if let Some(t) = t {
            assign(t, pair.x[1]);
            pieces::add_product(env, t, q, pair.x[0], scratch);
        }
        side
    }

    /// Gives the gcd to `found`, and leaves the cofactors that are `wanted` in the place of the remainders.
    fn in_place(
        self,
        env: Env,
        pair: &mut Remainders,
        wanted: [bool; 2],
        found: &mut dyn FnMut(&[Limb]),
        mut scratch: &mut [Limb],
    ) -> usize {
        let (n, first) = (pair.len, usize::from(!wanted[0]));
        let mut unit = |index| Column::unit(index, n, &mut scratch);
        let columns: &mut [Column] = match (self, wanted) {
            (_, [false, false]) => &mut [],
            (Method::Subquadratic, _) => return subquadratic::extended(env, pair, wanted, found, scratch),
            (_, [true, true]) => &mut [unit(0), unit(1)],
            _ => &mut [unit(first)],
        };
        let side = match self {
            Method::Subquadratic => subquadratic::gcd(env, pair, scratch),
            _ => lehmer::run(env, pair, columns, scratch),
        };
        found(pair.number(side));
        for (x, column) in pair.x[first..].iter_mut().zip(columns) {
            assign(x, column.x[side]);
        }
        side
    }

    /// The scratch that it takes, where these cofactors are wanted.
    ///
    /// On n limbs, the remainders take 2n. Lehmer's method adds 4n for cofactors and n + 1 for a division, and half-gcds
    /// add under 9.4 n + 70 and 16 for each round. Both are given all that a caller has promised, as a long quotient gains
    /// from it. Padded, that is 10n or more. Short remainders go by rows, and get only what they need, as it has to be zeroed.
    #[inline]
    pub fn scratch(self, env: Env, [an, bn]: [usize; 2], wanted: [bool; 2]) -> usize {
        let (promised, n) = (scratch_len(an + bn), an.min(bn));
        if an == bn || self == Method::PaddedLehmer {
            let (longer, columns) = (an.max(bn), usize::from(wanted[0]) + usize::from(wanted[1]));
            let by_rows = self != Method::Subquadratic && longer <= pieces::BY_ROWS;
            return if by_rows { (3 + 2 * columns) * longer + 1 } else { promised };
        }
        let qn = an.abs_diff(bn) + 1;
        let division = n + remainder::scratch(env, qn, n, Prepared::NONE);
        // The product by the quotient can do with less.
        let product =
            if wanted[usize::from(an > bn)] { 2 * n + pieces::product_scratch(env, qn, n) } else { 0 };
        let by_rows = self != Method::Subquadratic && an.max(bn) <= pieces::BY_ROWS;
        (qn + product)
            .min(promised)
            .max(qn + division.max(if by_rows { 7 * n + 1 } else { scratch_len(2 * n) }))
    }

    /// Every method that takes these lengths.
    #[cfg(feature = "__internal")]
    pub fn all([an, bn]: [usize; 2]) -> impl Iterator<Item = Method> {
        let padded = (an != bn && can_pad(an, bn)).then_some(Method::PaddedLehmer);
        [
            (an.min(bn) == 1 && an != bn).then_some(Method::OneLimb),
            Some(Method::Lehmer),
            padded,
            (an.min(bn) >= 24).then_some(Method::Subquadratic),
        ]
        .into_iter()
        .flatten()
    }
}

/// [`Method::run`] by the method that [`choose`] gives.
#[inline(never)]
pub fn gcd(
    env: Env,
    found: &mut dyn FnMut(&[Limb]),
    cofactors: Cofactors,
    [a, b]: [&[Limb]; 2],
    space: Space,
) -> usize {
    let wanted = [cofactors[0].is_some(), cofactors[1].is_some()];
    choose(env, [a.len(), b.len()], wanted).run(env, found, cofactors, [a, b], space)
}
