//! Quadratic products, a row or a strip of rows at a time.

#![forbid(unsafe_code)]

use crate::{
    Limb,
    Operand::Limbs,
    rows::portable as rows,
    word::{add_carry, split, wide},
};
#[cfg(narrow_vectors)]
use crate::{
    narrow::{product as on_digits, units::Native},
    thresholds,
};

/// `r[..a.len() + W] = r[..a.len()] + a * b`, with W columns of the sum in registers.
#[cfg(not(narrow))]
#[inline(never)]
fn add_strip<const W: usize>(r: &mut [Limb], a: &[Limb], b: [Limb; W]) {
    continue_strip(r, a, b, [0; W]);
}

/// The same, with `window` added too.
#[cfg_attr(optimised, inline(always))]
fn continue_strip<const W: usize>(r: &mut [Limb], a: &[Limb], b: [Limb; W], mut window: [Limb; W]) {
    let (low, high) = r.split_at_mut(a.len());
    for (r, &a) in low.iter_mut().zip(a) {
        let mut carry = *r;
        for (column, b) in window.iter_mut().zip(b) {
            (carry, *column) = split(wide(a, b) + u128::from(*column) + u128::from(carry));
        }
        *r = window[0];
        window = core::array::from_fn(|j| if j + 1 < W { window[j + 1] } else { carry });
    }
    high[..W].copy_from_slice(&window);
}

pub use mul as mul_narrow;

#[cfg(narrow)]
#[inline]
pub fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    #[cfg(narrow_vectors)]
    if b.len() >= thresholds::DIGITS_MUL {
        return mul_on_digits(r, a, b);
    }
    crate::narrow::halves::mul(r, a, b);
}

/// Not generic, so that no other crate compiles a copy, perhaps without optimisation.
#[cfg(narrow_vectors)]
#[inline(never)]
fn mul_on_digits(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    on_digits::mul::<Native>(r, a, b);
}

#[cfg(not(narrow))]
#[inline(never)]
pub fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = a.len();
    assert!(r.len() == n + b.len());
    let mut done = usize::from(b.len() % 4 != 0);
    if done == 0 {
        r[..n].fill(0);
    } else {
        r[n] = rows::mul_1(&mut r[..n], Limbs(a), b[0], 0);
    }
    while done < b.len() {
        if let Some(&strip) = b[done..].first_chunk::<4>() {
            add_strip(&mut r[done..], a, strip);
            done += 4;
        } else {
            r[done + n] = rows::addmul_1(&mut r[done..done + n], a, b[done], 0);
            done += 1;
        }
    }
}

/// Whether squares take four rows at a time. A narrow target lacks the registers, and beside assembly this is seldom run.
const SQUARES_BY_STRIPS: bool = cfg!(all(not(narrow), any(not(assembly), feature = "unroll")));

#[inline(never)]
pub fn sqr(r: &mut [Limb], a: &[Limb]) {
    #[cfg(narrow_vectors)]
    if a.len() >= thresholds::DIGITS_SQR {
        return on_digits::sqr::<Native>(r, a);
    }
    // A known length makes straight-line code.
    if SQUARES_BY_STRIPS && a.len() == 4 { square(r, &a[..4]) } else { square(r, a) }
}

/// Sums the products of each limb with those above it, doubles that, and adds the squares of the limbs.
#[cfg_attr(optimised, inline(always))]
fn square(r: &mut [Limb], a: &[Limb]) {
    let n = a.len();
    assert!(r.len() == 2 * n);
    (r[0], r[2 * n - 1]) = (0, 0);
    let single = if SQUARES_BY_STRIPS && n >= 4 { n % 4 } else { n - 1 };
    if SQUARES_BY_STRIPS && single == 0 {
        r[..n].fill(0);
    } else {
        r[n] = rows::mul_1(&mut r[1..n], Limbs(&a[1..]), a[0], 0);
    }
    for i in 1..single {
        r[n + i] = rows::addmul_1(&mut r[2 * i + 1..n + i], &a[i + 1..], a[i], 0);
    }
    let (mut t, mut left) = (&mut r[2 * single..], &a[single..]);
    while let Some((&b, above)) = left.split_first_chunk::<4>().filter(|_| SQUARES_BY_STRIPS) {
        // The strip widens from one limb to four, as its own limbs pass by.
        let mut window = [0; 4];
        for i in 1..4 {
            let mut carry = t[i];
            for j in 0..i {
                (carry, window[j]) = split(wide(b[i], b[j]) + u128::from(window[j]) + u128::from(carry));
            }
            window[i] = carry;
            (t[i], window) = (window[0], [window[1], window[2], window[3], 0]);
        }
        continue_strip(&mut t[4..], above, b, window);
        (t, left) = (&mut t[8..], above);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for (pair, &a) in r.chunks_exact_mut(2).zip(a) {
        let (high, low) = split(wide(a, a));
        let doubled = (pair[1] << 1 | pair[0] >> 63, pair[0] << 1 | shifted_out);
        shifted_out = pair[1] >> 63;
        (pair[0], carry) = add_carry(doubled.1, low, carry);
        (pair[1], carry) = add_carry(doubled.0, high, carry);
    }
}

#[inline(never)]
pub fn mul_high(r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    let n = r.len();
    assert!(a.len() == n && b.len() == n);
    let mut guard = 0;
    for (j, &b) in b.iter().enumerate() {
        let carry;
        (carry, guard) = split(wide(a[n - 1 - j], b) + u128::from(guard));
        r[j] = rows::addmul_1(&mut r[..j], &a[n - j..], b, carry);
    }
    guard
}

#[inline]
pub fn sqr_high(r: &mut [Limb], a: &[Limb]) {
    mul_high(r, a, a);
}

#[inline(never)]
pub fn mul_low(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = r.len();
    assert!(a.len() == n && b.len() == n);
    rows::mul_1(r, Limbs(a), b[0], 0);
    for j in 1..n {
        rows::addmul_1(&mut r[j..], &a[..n - j], b[j], 0);
    }
}
