//! Products by a matrix of long entries.

use super::{
    column::{Column, common_len},
    remainders::Remainders,
};
use crate::{
    Limb,
    env::Env,
    linear::passes::{self, significant},
    mul::full::choose::mul,
    scratch::take,
};
use limbwise_kernels::Operand::Output;

/// A matrix by rows. Entries may have leading zeros.
pub type Rows<'a> = [[&'a [Limb]; 2]; 2];

/// The matrix that has these columns.
pub fn rows<'a>([first, second]: &'a [Column; 2]) -> Rows<'a> {
    let (first, second) = (first.numbers(), second.numbers());
    [[first[0], second[0]], [first[1], second[1]]]
}

fn entry_len(w: &Rows) -> usize {
    w.as_flattened().iter().fold(0, |len, entry| len.max(entry.len()))
}

/// `r = a * b`, with the spare limbs zeroed.
fn product(env: Env, r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    match (significant(a), significant(b)) {
        ([], _) | (_, []) => passes::clear(r),
        (a, b) => mul(env, passes::fit(r, a.len() + b.len()), a, b, scratch),
    }
}

/// `r = w[0] x[0] + w[1] x[1]`, or their difference in two's complement. `r` is a limb longer than a product.
fn inner_product(
    env: Env,
    r: &mut [Limb],
    w: [&[Limb]; 2],
    x: [&[Limb]; 2],
    subtracts: bool,
    mut scratch: &mut [Limb],
) {
    product(env, r, w[0], x[0], scratch);
    let term = take(&mut scratch, r.len());
    product(env, term, w[1], x[1], scratch);
    if subtracts {
        passes::sub(env.backend, r, Output, term);
    } else {
        passes::add(env.backend, r, Output, term);
    }
}

/// Multiplies `column` by `w`. Only the sides that are `wanted` are right afterwards.
///
/// With m limbs in an entry and the column together, the scratch is 3 (m + 1) limbs and a product's: 8 m + 51.
pub fn multiply(env: Env, w: &Rows, column: &mut Column, wanted: [bool; 2], mut scratch: &mut [Limb]) {
    let len = entry_len(w) + column.len + 1;
    let sums = [take(&mut scratch, len), take(&mut scratch, len)];
    for side in (0..2).filter(|&side| wanted[side]) {
        inner_product(env, sums[side], w[side], column.numbers(), false, scratch);
    }
    for side in (0..2).filter(|&side| wanted[side]) {
        let room = len.min(column.x[side].len());
        column.x[side][..room].copy_from_slice(&sums[side][..room]);
    }
    column.trim_from(len);
}

/// Applies `w` to `pair`, whose limbs from `p` on it has been applied to already.
///
/// With m limbs in an entry and `p` together, the scratch is 8 m + 51 as for [`multiply`].
pub fn lift(env: Env, w: &Rows, pair: &mut Remainders, p: usize, mut scratch: &mut [Limb]) {
    let len = entry_len(w) + p + 1;
    let differences = [take(&mut scratch, len), take(&mut scratch, len)];
    let (a, b) = (&pair.x[0][..p], &pair.x[1][..p]);
    inner_product(env, differences[0], w[0], [a, b], true, scratch);
    inner_product(env, differences[1], [w[1][1], w[1][0]], [b, a], true, scratch);
    for (x, difference) in pair.x.iter_mut().zip(differences) {
        let x = &mut x[..pair.len];
        x[..p].copy_from_slice(&difference[..p]);
        passes::add(env.backend, &mut x[p..], Output, &difference[p..]);
        // A negative difference stands B^len too high.
        passes::decrease(&mut x[len..], difference[len - 1] >> 63);
    }
    pair.len = common_len(&pair.x, pair.len);
}
