//! Montgomery's products on digits. `columns` has the terms, and `montgomery/digits.rs` the contracts.
//!
//! A number is k blocks, padded, and R is their base. The constants are a block that starts with -1/m mod 2^64, the lowest
//! block of m as plain integers, and m.
//!
//! A column gains up to 4k products from the factors, and 4k more from the reduction. If that is more than it holds, the
//! carries are passed on in between. That leaves one digit in a column, which counts as one product.

#![forbid(unsafe_code)]

use super::{
    columns::{
        self, Block, add_product, add_square, add_strip, blocks, blocks_for, blocks_mut, most_terms, splat,
    },
    units::Unit,
};
use crate::{Limb, montgomery::Odd};
use core::mem::take;

/// k for a modulus of `n` limbs, if its columns cannot overflow.
#[inline]
pub fn length<U: Unit>(n: usize) -> Option<usize> {
    Some(blocks_for::<U>(n.checked_mul(64)? + 4)).filter(|&k| k < most_terms::<U>())
}

/// Fills the 4k + 16 limbs of `constants`.
pub fn prepare<U: Unit>(constants: &mut [Limb], m: Odd) {
    let (head, modulus) = constants.split_at_mut(8);
    unpack::<U>(modulus, m.limbs);
    blocks_mut(head).copy_from_slice(&[[m.inverse, 0, 0, 0], blocks(modulus)[1].map(U::digit)]);
}

/// Fills the 4k + 8 limbs of `x` with the digits of `limbs`.
pub fn unpack<U: Unit>(x: &mut [Limb], limbs: &[Limb]) {
    let [below, digits @ .., above] = blocks_mut(x) else { panic!("a number is padded") };
    (*below, *above) = ([0; 4], [0; 4]);
    columns::unpack::<U>(digits, limbs, 0, U::word);
}

/// The reverse.
pub fn pack<U: Unit>(limbs: &mut [Limb], x: &[Limb]) {
    columns::pack::<U>(limbs, &blocks(x)[1..], 0, U::digit);
}

/// Squares `x` so many times, and then multiplies it by `b` if there is one, in 8k + 1 limbs of scratch.
pub fn step<U: Unit>(
    x: &mut [Limb],
    squarings: u64,
    b: Option<&[Limb]>,
    constants: &[Limb],
    scratch: &mut [Limb],
) {
    let (x, misaligned) = (blocks_mut(x), scratch.as_ptr().addr() / 8 % 2);
    let k = x.len() - 2;
    let t = blocks_mut(&mut scratch[misaligned..][..8 * k]);
    t.fill([0; 4]);
    for _ in 0..squarings {
        add_square::<U>(t, x);
        reduce::<U>(&mut x[1..=k], t, blocks(constants));
    }
    if let Some(b) = b {
        add_product::<U>(t, x, &blocks(b)[1..=k]);
        reduce::<U>(&mut x[1..=k], t, blocks(constants));
    }
}

/// `x = t/R mod m`. It leaves zeros in `t`, for the next product.
#[inline(never)]
fn reduce<U: Unit>(x: &mut [Block], t: &mut [Block], constants: &[Block]) {
    let [[inverse, ..], low, _, ref m @ ..] = *constants else { panic!("the constants are prepared") };
    let (k, low, mut carry) = (x.len(), low.map(|digit| digit as u32), 0);
    if 2 * k > most_terms::<U>() {
        t.as_flattened_mut().iter_mut().fold(0, |carry, column| {
            let sum = *column + carry;
            *column = sum & U::MASK;
            sum >> U::BITS
        });
    }
    for i in 0..k {
        // A block of q clears a block of t. Its products into that block are formed here, and the others by the strip.
        let (mut columns, mut q) = (take(&mut t[i]), [0; 4]);
        for j in 0..4 {
            columns[j] += carry;
            let digit = (columns[j] as u32).wrapping_mul(inverse as u32) & U::MASK as u32;
            for l in j..4 {
                columns[l] += u64::from(digit) * u64::from(low[l - j]);
            }
            (q[j], carry) = (U::word(digit), columns[j] >> U::BITS);
        }
        add_strip::<U>(&mut t[i + 1..], &m[..=k], splat::<U>(q));
    }
    for (x, t) in x.iter_mut().zip(&mut t[k..]) {
        for (x, column) in x.iter_mut().zip(take(t)) {
            let sum = column + carry;
            (*x, carry) = (U::word((sum & U::MASK) as u32), sum >> U::BITS);
        }
    }
}
