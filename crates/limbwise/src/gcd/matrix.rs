//! Products by a matrix of long entries.

use super::{
    column::{Column, common_len},
    remainders::Remainders,
};
use crate::{
    Limb,
    env::Env,
    linear::{
        long,
        passes::{self, significant},
    },
    mul::full::kept::Keeping,
    scratch::take,
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    rows,
};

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

/// `sums[i] = w[i][0] x[0] + w[i][1] x[1]` for each row that is `wanted`. If it `subtracts`, the products by w01 and w10
/// are negative, in two's complement. Each sum is a limb longer than a product.
///
/// Each of `x` is a factor of two products, so its transform is kept if the scratch has room for that.
fn sums_of_products(
    env: Env,
    sums: &mut [&mut [Limb]; 2],
    wanted: [bool; 2],
    w: &Rows,
    x: [&[Limb]; 2],
    subtracts: bool,
    mut scratch: &mut [Limb],
) {
    let term = take(&mut scratch, sums[0].len());
    let products = if wanted == [true; 2] { 2 } else { 1 };
    for (j, x) in x.map(at_least_a_limb).into_iter().enumerate() {
        let (keeping, mut scratch) =
            (Keeping::new(env, entry_len(w), x.len(), products, scratch.len()), &mut *scratch);
        let kept = keeping.keep(env, x, &mut scratch);
        for (i, sum) in sums.iter_mut().enumerate().filter(|&(i, _)| wanted[i]) {
            let (entry, product) = (at_least_a_limb(w[i][j]), if j == 0 { &mut **sum } else { &mut *term });
            kept.mul(env, passes::fit(product, entry.len() + x.len()), entry, scratch);
            match (j, subtracts, i) {
                (0, ..) => 0,
                (_, false, _) => rows::add(env.backend, sum, Output, Limbs(term)),
                (_, true, 0) => rows::sub(env.backend, sum, Output, Limbs(term)),
                (_, true, _) => rows::sub(env.backend, sum, Limbs(term), Output),
            };
        }
    }
}

/// A factor without its leading zeros. Products take no empty one.
fn at_least_a_limb(x: &[Limb]) -> &[Limb] {
    match significant(x) {
        [] => &[0],
        x => x,
    }
}

/// Multiplies `column` by `w`. Only the sides that are `wanted` are right afterwards.
///
/// With m limbs in an entry and the column together, the scratch is 3 (m + 1) limbs and a product's: 8 m + 51.
pub fn multiply(env: Env, w: &Rows, column: &mut Column, wanted: [bool; 2], mut scratch: &mut [Limb]) {
    let len = entry_len(w) + column.len + 1;
    let mut sums = [take(&mut scratch, len), take(&mut scratch, len)];
    sums_of_products(env, &mut sums, wanted, w, column.numbers(), false, scratch);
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
    let mut differences = [take(&mut scratch, len), take(&mut scratch, len)];
    sums_of_products(env, &mut differences, [true; 2], w, [&pair.x[0][..p], &pair.x[1][..p]], true, scratch);
    for (x, difference) in pair.x.iter_mut().zip(differences) {
        let x = &mut x[..pair.len];
        x[..p].copy_from_slice(&difference[..p]);
        long::add(env.backend, &mut x[p..], Output, &difference[p..]);
        // A negative difference stands B^len too high.
        passes::decrease(&mut x[len..], difference[len - 1] >> 63);
    }
    pair.len = common_len(&pair.x, pair.len);
}
