//! Products of up to 16 limbs from three straight-line ones, by Karatsuba's method, for an architecture with the registers
//! to hold a half. With halves of H limbs, B = 2^64 and x = B^H,
//!
//! a b = v0 + (v0 + v∞ - (a0 - a1)(b0 - b1)) x + v∞ x², where v0 = a0 b0 and v∞ = a1 b1.
//!
//! Each loop unrolls into one chain of additions with carry, which a core runs beside the multiplications.

#![forbid(unsafe_code)]

use super::assembly;
use crate::{Limb, backend::Native, word::add_carry};

/// `r = a * b`. That for a square does not read `b`.
type Routine = fn(Native, &mut [Limb], &[Limb], &[Limb]);

/// The routine for factors of `n` limbs, if it is the fastest.
#[cfg_attr(optimised, inline(always))]
pub fn routine<const SQUARE: bool>(n: usize) -> Option<Routine> {
    #[rustfmt::skip]
    let from_nine: &[Routine; 8] = const { &[
        product::<5, 9, SQUARE>, product::<5, 10, SQUARE>, product::<6, 11, SQUARE>, product::<6, 12, SQUARE>,
        product::<7, 13, SQUARE>, product::<7, 14, SQUARE>, product::<8, 15, SQUARE>, product::<8, 16, SQUARE>,
    ] };
    from_nine.get(n.wrapping_sub(9)).copied()
}

/// For factors of N limbs, whose low halves have H.
#[inline(never)]
fn product<const H: usize, const N: usize, const SQUARE: bool>(
    cpu: Native,
    r: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
) {
    #[cfg_attr(optimised, inline(always))]
    fn multiply<const SQUARE: bool>(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
        if SQUARE { assembly::sqr(cpu, r, a) } else { assembly::mul(cpu, r, a, b) }
    }
    let (r, a, b, v) = (&mut r[..2 * N], &a[..N], if SQUARE { &a[..N] } else { &b[..N] }, &mut [[0; H]; 2]);
    // In this order the distances have a product to run beside.
    multiply::<SQUARE>(cpu, &mut r[..2 * H], &a[..H], &b[..H]);
    let of_a = distance::<H>(a);
    let of_b = if SQUARE { &of_a } else { &distance::<H>(b) };
    multiply::<SQUARE>(cpu, &mut r[2 * H..], &a[H..], &b[H..]);
    multiply::<SQUARE>(cpu, v.as_flattened_mut(), &of_a.0, &of_b.0);
    join::<H>(r, v.as_flattened(), of_a.1 == of_b.1);
}

/// `a + b + carry`, and the carry out.
#[cfg_attr(optimised, inline(always))]
fn add<const H: usize>(mut a: [Limb; H], b: [Limb; H], mut carry: bool) -> ([Limb; H], bool) {
    for i in 0..H {
        (a[i], carry) = add_carry(a[i], b[i], carry);
    }
    (a, carry)
}

/// Limbs `i H` to `(i + 1) H - 1` of `a`, each with the bits of `mask` flipped. A missing top limb is zero.
#[cfg_attr(optimised, inline(always))]
fn part<const H: usize>(a: &[Limb], i: usize, mask: Limb) -> [Limb; H] {
    let mut part = [mask; H];
    for j in 0..H.min(a.len() - i * H) {
        part[j] ^= a[i * H + j];
    }
    part
}

/// `|a0 - a1|`, where `a = a0 + a1 x` has 2H or 2H - 1 limbs, and whether `a0 > a1`.
#[cfg_attr(optimised, inline(always))]
fn distance<const H: usize>(a: &[Limb]) -> ([Limb; H], bool) {
    // LLVM chains no subtractions on aarch64. This sum is a0 - a1 - 1, whose complement is a1 - a0.
    let (sum, is_above) = add::<H>(part(a, 0, 0), part(a, 1, Limb::MAX), false);
    (add(part(&sum, 0, Limb::from(is_above).wrapping_sub(1)), [0; H], is_above).0, is_above)
}

/// Adds `(v0 + v∞ ± v) x` to `r = v0 + v∞ x²`, with the minus if it `subtracts`. That term is a0 b1 + a1 b0, which is below
/// 2x². `r` has 4H or 4H - 2 limbs, and `v` has 2H.
#[cfg_attr(optimised, inline(always))]
fn join<const H: usize>(r: &mut [Limb], v: &[Limb], subtracts: bool) {
    let (low, carry) = add::<H>(part(r, 0, 0), part(r, 2, 0), false);
    let (high, first) = add::<H>(part(r, 1, 0), part(r, 3, 0), carry);
    // -v is its complement, plus 1, less x².
    let mask = Limb::from(subtracts).wrapping_neg();
    let (low, carry) = add(low, part(v, 0, mask), subtracts);
    let (high, second) = add(high, part(v, 1, mask), carry);
    let mut top = [0; H];
    top[0] = Limb::from(first ^ second ^ subtracts);

    let (low, carry) = add(low, part(r, 1, 0), false);
    let (high, carry) = add(high, part(r, 2, 0), carry);
    let (top, len) = (add(top, part(r, 3, 0), carry).0, r.len() - 3 * H);
    r[H..2 * H].copy_from_slice(&low);
    r[2 * H..3 * H].copy_from_slice(&high);
    r[3 * H..].copy_from_slice(&top[..len]);
}
