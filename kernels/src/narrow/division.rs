//! Schoolbook division on digits, with the carries put off. `columns` has the terms, and R = 2^s is the base of a digit.
//!
//! Both operands move up by whole bytes, so that the divisor D fills k blocks. The columns sum to -1 - X modulo their size,
//! where X is the remainder so far, so they only ever gain products. No digit of the quotient is too large, so X >= 0, and
//! none is corrected. *Invariant:* X < 5/3 D R^(i+1) before digit i, which is therefore below 5/3 R.
//!
//! Take as the unit the column at which digit i meets the top digit of D. Then D R^i is some δ in [R/2, R), and X is some
//! x < 5/3 R², which the columns need only give modulo 2^64. For 24 <= s <= 28, the estimate of x/δ lacks at most:
//!
//! | from | of x | of x/δ |
//! | --- | --- | --- |
//! | a slack, which covers the columns that are left out | 2^(65 - 2s) | 2^(66 - 3s) <= 1/64 |
//! | cutting x to 32 bits | 2^(2s - 31) | 2^(s - 30) <= 1/4 |
//! | rounding δ up to 32 bits, and its reciprocal down; the two have 63 bits together | | 5/3 R (2^-31 + 2^-32) <= 5/16 |
//!
//! That is under 2/3, and rounding down loses less than 1 more. So the invariant holds again, and at the end X < 5/3 D.

#![forbid(unsafe_code)]

use super::{
    columns::{Block, add_strip, blocks_for, most_terms, on_stack, pack, splat, unpack},
    units::Unit,
};
use crate::{
    Limb,
    Operand::{Limbs, Output},
    rows::{passes::increase, portable as rows},
};

/// The longest divisor, and the most limbs of a quotient that are found at once.
pub const LONGEST: usize = 64;

/// The contract of `division::schoolbook`, for a divisor of 2 to [`LONGEST`] limbs.
#[inline(never)]
pub fn schoolbook<U: Unit>(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    // A column gains 5/3 of a product for each digit of D, and starts with one digit.
    const { assert!(5 * blocks_for::<U>(64 * LONGEST) < 3 * most_terms::<U>()) };
    assert!((2..=LONGEST).contains(&d.len()) && u.len() == q.len() + d.len());
    let (n, k) = (d.len(), blocks_for::<U>(64 * d.len()));
    let moved = k * U::BITS / 2 - 8 * n;
    // At most 2^(s + 31)/δ.
    let v = ((1 << 63) / ((d[n - 1] >> 32) + 1)) as u32;
    for (i, q) in q.chunks_mut(LONGEST).enumerate().rev() {
        let (u, m) = (&mut u[i * LONGEST..][..n + q.len()], blocks_for::<U>(64 * q.len()));
        on_stack(2 * (k + m) + 3, |stack| {
            let (divisor, stack) = stack.split_at_mut(k + 2);
            let (t, quotient) = stack.split_at_mut(k + m + 1);
            unpack::<U>(&mut divisor[1..=k], d, moved, U::word);
            unpack::<U>(t, u, moved, |digit| u64::from(digit) ^ U::MASK);
            divide::<U>(quotient, t, divisor, v);
            pack::<U>(q, quotient, 0, |digit| digit);
            pack::<U>(&mut u[..=n], t, moved, |column| column);
        });
        let (r, above) = u.split_at_mut(n);
        r.iter_mut().for_each(|limb| *limb = !*limb);
        if above[0] != Limb::MAX || r.iter().rev().ge(d.iter().rev()) {
            rows::sub(r, Output, Limbs(d));
            increase(q, true);
        }
    }
}

/// Fills `q` with the digits of the quotient, and adds their products by the padded `d` to `t`.
#[inline(never)]
fn divide<U: Unit>(q: &mut [Block], t: &mut [Block], d: &[Block], v: u32) {
    let (s, k) = (U::BITS, d.len() - 2);
    // The top five digits of D.
    let [d3, d2, d1, d0] = d[k].map(U::digit);
    let (d01, lower) = (d0 << s | d1, [d2, d3, U::digit(d[k - 1][3])].map(|digit| digit as u32));
    for (j, q) in q.iter_mut().enumerate().rev() {
        // The estimates work on copies: the columns from the unit upwards as one word, and the four below.
        let [[.., c4, c3], [c2, c1, c0, above], [top, ..]] = t[j + k - 1..][..3] else { unreachable!() };
        let (mut high, mut below) =
            (c0.wrapping_add(above << s).wrapping_add(top << (2 * s)), [c1, c2, c3, c4]);
        for i in 0..4 {
            let x = high.wrapping_add(below[i] >> s).wrapping_add(1 << (65 - 2 * s)).wrapping_neg() as i64;
            let digit = (u64::from((x.max(0) >> (2 * s - 31)) as u32) * u64::from(v)) >> (62 - s);
            high = (high << s).wrapping_add(below[i]).wrapping_add(digit.wrapping_mul(d01));
            for l in i + 1..4 {
                below[l] += digit * u64::from(lower[l - i - 1]);
            }
            q[3 - i] = digit;
        }
        add_strip::<U>(&mut t[j..], d, splat::<U>(q.map(|digit| U::word(digit as u32))));
    }
}
