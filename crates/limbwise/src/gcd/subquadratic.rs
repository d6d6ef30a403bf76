//! The gcd by half-gcds, in O(M(n) log n).
//!
//! A *round* takes the half-gcd of a fixed share of the limbs. If that gets stuck, one or two divisions take the pair as
//! far down as it should have. Short remainders go to Lehmer's method.
//!
//! For cofactors, each matrix and quotient is kept on a *tape*. If g = ±(s α - t β) after a matrix W, then before it the
//! cofactors are (s, t) W, with the same sign. Going back through the tape thus gives both cofactors, by products that
//! are no longer than their round's remainders. Going forwards, even the last rounds would have products of full length.
//!
//! # Scratch
//!
//! A round on m limbs, with a top part of k between m/4 and 2m/3, takes 2k for its matrix and 8 (m - k/2) + 51 for
//! products with it, which is under 7.5 m + 60. It takes d >= k/2 - 3 limbs off the remainders, and leaves at most
//! 4 (d + 2) limbs of matrix, d + 2 of quotients and 6 of labels on the tape. On the way back, an entry and a cofactor
//! have at most m + 2 limbs together, so their products take 8 m + 67 beside the matrix: under 9.4 m + 70. Each limb
//! taken off thus frees more than it adds to the tape. The first round needs the most, but for 16 limbs a round.

use super::{column::Column, half, lehmer, matrix, remainders::Remainders};
use crate::{Limb, env::Env, linear::passes};

/// The label of a matrix on the tape. That of a quotient is the side that it reduced.
const MATRIX: Limb = 2;

/// A stack of records at the front of the scratch. Each is its limbs, their count, and a label.
struct Tape<'a> {
    scratch: &'a mut [Limb],
    used: usize,
    keeps: bool,
}

impl Tape<'_> {
    fn free(&mut self) -> &mut [Limb] {
        &mut self.scratch[self.used..]
    }

    /// Keeps the first `len` limbs of [`Tape::free`].
    fn push(&mut self, len: usize, label: Limb) {
        if self.keeps {
            self.free()[len..len + 2].copy_from_slice(&[len as Limb, label]);
            self.used += len + 2;
        }
    }

    /// The last record, its label, and the scratch after it.
    fn pop(&mut self) -> Option<(&[Limb], Limb, &mut [Limb])> {
        let (records, free) = self.scratch.split_at_mut(self.used);
        let [ref records @ .., len, label] = *records else { return None };
        self.used = records.len() - len as usize;
        Some((&records[self.used..], label, free))
    }
}

/// Runs one round, and more while the remainders have `from` limbs. The first needs `pair.len >= 24`.
fn rounds(env: Env, pair: &mut Remainders, from: usize, tape: &mut Tape) {
    loop {
        let percent = if tape.keeps { env.thresholds.gcd.top_extended } else { env.thresholds.gcd.top };
        let k = (pair.len as u64 * percent.clamp(25, 66) as u64 / 100).max(8) as usize;
        let goal = pair.len - half::entry_len(k) + 2;
        let mut scratch = tape.free();
        let mut w = half::identity(k, &mut scratch);
        if half::reduce_by_top(env, pair, k, &mut w, scratch) {
            tape.push(4 * half::entry_len(k), MATRIX);
        }
        while pair.len > goal && pair.shorter_len() > 0 {
            let len = pair.divide(env, tape.free()).0.len();
            tape.push(len, pair.last as Limb);
        }
        if pair.len < from || pair.shorter_len() == 0 {
            return;
        }
    }
}

/// Finds the gcd, and returns the side that holds it.
pub fn gcd(env: Env, pair: &mut Remainders, scratch: &mut [Limb]) -> usize {
    rounds(env, pair, env.thresholds.gcd.subquadratic, &mut Tape { scratch, used: 0, keeps: false });
    lehmer::run(env, pair, &mut [], scratch)
}

/// Gives the gcd to `found`, and then leaves the cofactors that are `wanted` in the place of the remainders. Returns the
/// side that the gcd ended on.
pub fn extended(
    env: Env,
    pair: &mut Remainders,
    wanted: [bool; 2],
    found: &mut dyn FnMut(&[Limb]),
    scratch: &mut [Limb],
) -> usize {
    let mut tape = Tape { scratch, used: 0, keeps: true };
    // Lehmer's method must now find both cofactors, so rounds pay for as long as their half-gcds recurse.
    rounds(env, pair, 3 * env.thresholds.gcd.half, &mut tape);

    // After a remainder of zero the cofactors are 0 and 1.
    let (mut scratch, room) = (tape.free(), if pair.shorter_len() == 0 { 1 } else { pair.len });
    let mut columns = [Column::unit(0, room, &mut scratch), Column::unit(1, room, &mut scratch)];
    let side = lehmer::run(env, pair, &mut columns, scratch);
    found(pair.number(side));
    let [s, t] = &mut pair.x;
    passes::assign(s, columns[0].x[side]);
    passes::assign(t, columns[1].x[side]);
    let mut cofactors = Column { x: [s, t], len: 0 };
    cofactors.trim_from(room);

    loop {
        let before = tape.used;
        let Some((record, label, scratch)) = tape.pop() else { return side };
        if label == MATRIX {
            // The record is by columns, so its quarters are the rows of the transpose.
            let entry = |i: usize| passes::significant(&record[i * record.len() / 4..][..record.len() / 4]);
            let needed = if before == record.len() + 2 { wanted } else { [true; 2] };
            matrix::multiply(
                env,
                &[[entry(0), entry(1)], [entry(2), entry(3)]],
                &mut cofactors,
                needed,
                scratch,
            );
        } else {
            cofactors.add_multiple(env, 1 - label as usize, record, scratch);
        }
    }
}
