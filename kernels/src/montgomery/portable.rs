//! The kernels on limbs, in safe Rust.

#![forbid(unsafe_code)]

use super::{FUSED_LIMBS, Odd};
use crate::{
    Limb,
    Operand::{self, Limbs, Output},
    rows::portable as rows,
    word::{add_carry, multiply_add, sub_borrow},
};

pub fn step(r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, m: Odd) {
    type Step = fn(&mut [Limb], Operand, u64, Option<&[Limb]>, Odd);
    const BY_LENGTH: [Step; 9] = [
        fixed::<1>, fixed::<2>, fixed::<3>, fixed::<4>, fixed::<5>, fixed::<6>, fixed::<7>, fixed::<8>,
        fixed::<9>,
    ];
    BY_LENGTH[..FUSED_LIMBS][r.len().wrapping_sub(1)](r, a, squarings, b, m);
}

fn fixed<const N: usize>(r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, m: Odd) {
    let x = (0..squarings).fold(*array::<N>(a.or(r)), |x, _| product(&x, &x, m));
    r.copy_from_slice(&b.map_or(x, |b| product(&x, array(b), m)));
}

#[inline]
fn array<const N: usize>(limbs: &[Limb]) -> &[Limb; N] {
    limbs.try_into().expect("the operands are as long as the modulus")
}

/// Each pass adds a limb of `b` times `a`, and a limb of q times m, to t, and drops a zero limb. That keeps t below
/// (2m + (B - 1) m + (B - 1) m)/B = 2m, in N limbs and the bit `top`.
#[cfg_attr(optimised, inline(always))]
fn product<const N: usize>(a: &[Limb; N], b: &[Limb; N], Odd { limbs, inverse }: Odd) -> [Limb; N] {
    let (m, mut t, mut top) = (array::<N>(limbs), [0; N], false);
    for &b in b {
        let (mut of_product, low) = multiply_add(a[0], b, t[0], 0);
        let q = low.wrapping_mul(inverse);
        let mut of_multiple = multiply_add(m[0], q, low, 0).0;
        for j in 1..N {
            let low;
            (of_product, low) = multiply_add(a[j], b, t[j], of_product);
            (of_multiple, t[j - 1]) = multiply_add(m[j], q, low, of_multiple);
        }
        (t[N - 1], top) = add_carry(of_product, of_multiple, top);
    }
    let (mut less, mut borrow) = ([0; N], false);
    for j in 0..N {
        (less[j], borrow) = sub_borrow(t[j], m[j], borrow);
    }
    if borrow == top { less } else { t }
}

pub fn reduce(r: &mut [Limb], t: &mut [Limb], Odd { limbs: m, inverse }: Odd) {
    let n = m.len();
    assert!(r.len() == n && t.len() == 2 * n);
    // A row's carry belongs n limbs up, where no later limb of q depends on it. It waits in the limb just cleared.
    for i in 0..n {
        let q = t[i].wrapping_mul(inverse);
        t[i] = rows::addmul_1(&mut t[i..i + n], m, q, 0);
    }
    let carry = rows::add(r, Limbs(&t[..n]), Limbs(&t[n..]));
    if carry != 0 || r.iter().rev().ge(m.iter().rev()) {
        rows::sub(r, Output, Limbs(m));
    }
}
