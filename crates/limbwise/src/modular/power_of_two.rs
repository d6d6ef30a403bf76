//! Powers modulo 2^k, by windows over low products of ceil(k/64) limbs.
//!
//! The odd numbers modulo 2^k form a group of order 2^(k-1), so for an odd base only the low k bits of the exponent
//! count. An even base gives 0 from the exponent k on, and any exponent below k has fewer than k bits.

use super::windows::{self, Multiply, Windows};
use crate::{
    Limb,
    env::Env,
    linear::{
        bits::{bit_len, trailing_zeros},
        passes,
    },
    mul::{
        full::{choose as full, factors::Factors},
        short::choose as short,
    },
    scratch::take,
};
use limbwise_kernels::{
    Operand::{self, Output},
    rows,
};

/// The best width of the windows.
pub fn width(exponent: &[Limb], k: u64) -> u32 {
    windows::width(exponent, bit_len(exponent).min(k))
}

/// The scratch for `len` limbs: the table, a product, and what finding that needs.
pub fn scratch(env: Env, len: usize, width: u32) -> usize {
    let (half, rest) = (len.div_ceil(2), len / 2);
    let square = if len < env.thresholds.modular.low_square {
        0
    } else {
        full::most_scratch(env, half, half).max(short::scratch(env, rest))
    };
    windows::entries(width) * len + len + 1 + square.max(short::scratch(env, len))
}

/// Puts `base^exponent mod 2^k` into the low k bits of `x`. The exponent has no leading zeros, and is not zero.
pub fn power(
    env: Env,
    x: &mut [Limb],
    base: &[Limb],
    exponent: &[Limb],
    (k, width): (u64, u32),
    mut scratch: &mut [Limb],
) {
    let zeros = trailing_zeros(base).unwrap_or(k);
    if zeros > 0 && (exponent.len() > 1 || zeros.saturating_mul(exponent[0]) >= k) {
        return passes::clear(x);
    }
    if trailing_zeros(exponent) >= Some(k) {
        return passes::assign(x, &[1]);
    }
    let table = take(&mut scratch, windows::entries(width) * x.len());
    passes::assign(&mut table[..x.len()], base);
    windows::power(&Truncated(env), x, table, Windows::new(exponent, width).below(k), scratch);
}

/// Products modulo the size of their operands.
struct Truncated<'a>(Env<'a>);

impl Truncated<'_> {
    /// With a = h B^half + l, the square is l² + 2 h l B^half: half the work of a low product.
    fn square(&self, r: &mut [Limb], a: Operand, mut scratch: &mut [Limb]) {
        let (env, len) = (self.0, r.len());
        let t = take(&mut scratch, len + 1);
        if len < env.thresholds.modular.low_square {
            short::mul_low(env, &mut t[..len], a.or(r), a.or(r), scratch);
            return r.copy_from_slice(&t[..len]);
        }
        let half = len.div_ceil(2);
        let (low, high) = a.or(r).split_at(half);
        short::mul_low(env, &mut t[..high.len()], high, &low[..high.len()], scratch);
        let high = &mut r[half..];
        rows::shl(env.backend, high, Operand::Limbs(&t[..high.len()]), 1);
        full::product(env, &mut t[..2 * half], Factors::Square(&a.or(r)[..half]), scratch);
        r[..half].copy_from_slice(&t[..half]);
        passes::add(env.backend, &mut r[half..], Output, &t[half..len]);
    }
}

impl Multiply for Truncated<'_> {
    fn mul(&self, r: &mut [Limb], a: Operand, b: &[Limb], mut scratch: &mut [Limb]) {
        if let [limb] = *a.or(r) {
            return r[0] = limb.wrapping_mul(b[0]);
        }
        let t = take(&mut scratch, r.len());
        short::mul_low(self.0, t, a.or(r), b, scratch);
        r.copy_from_slice(t);
    }

    fn sqr(&self, r: &mut [Limb], a: Operand, times: u64, scratch: &mut [Limb]) {
        if let [limb] = *a.or(r) {
            return r[0] = (0..times).fold(limb, |x, _| x.wrapping_mul(x));
        }
        (0..times).for_each(|i| self.square(r, if i == 0 { a } else { Output }, scratch));
    }
}
