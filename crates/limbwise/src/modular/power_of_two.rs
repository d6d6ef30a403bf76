//! Powers modulo 2^k, by windows over low products of ceil(k/64) limbs.
//!
//! The odd numbers modulo 2^k form a group of order 2^(k-1), so for an odd base only the low k bits of the exponent
//! count. An even base gives 0 from the exponent k on, and any exponent below k has fewer than k bits.
//!
//! For the same reason an odd base to the power B is 1 + y B. So a long exponent e + E B needs windows only for its lowest
//! limb e, and `binomial.rs` finds the rest.

use super::{
    binomial,
    windows::{self, Multiply, Windows, products},
};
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
    Operand::{self, Limbs, Output},
    rows,
    word::{split, wide},
};

/// Whether the binomial series serves `len` limbs. It costs two limbs' worth of squarings, and then under `len` products.
#[inline]
fn suits_series(exponent: &[Limb], len: usize) -> bool {
    exponent.len().min(len).saturating_sub(2) > len / 64
}

/// The best width of the windows.
pub fn width(exponent: &[Limb], k: u64) -> u32 {
    let bits = if suits_series(exponent, k.div_ceil(64) as usize) { 64 } else { bit_len(exponent).min(k) };
    windows::width(exponent, bits)
}

/// Whether a square is made of two products of half the length. Lanes gain from that only once the halves fill them well.
#[inline]
fn splits_squares(env: Env, len: usize) -> bool {
    let is_on_lanes = matches!(short::choose(env, len, false), short::Method::Lanes(_));
    len >= if is_on_lanes { 5 * env.thresholds.short.lanes } else { env.thresholds.modular.low_square }
}

/// The scratch for `len` limbs: the table, and then either two products and what finding one needs, or y, the
/// series and what summing that needs.
pub fn scratch(env: Env, len: usize, exponent: &[Limb], width: u32) -> usize {
    let (half, rest) = (len.div_ceil(2), len / 2);
    let square = if !splits_squares(env, len) {
        0
    } else {
        rest + full::most_scratch(env, half, half).max(short::scratch(env, rest))
    };
    let products = 2 * (len + 1) + square.max(short::scratch(env, len));
    let series =
        if suits_series(exponent, len) { 2 * len + 1 + products.max(binomial::scratch(env, len)) } else { 0 };
    windows::entries(width) * len + products.max(series)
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
    let (len, ring) = (x.len(), Truncated(env));
    let table = take(&mut scratch, windows::entries(width) * len);
    passes::assign(&mut table[..len], base);
    // An even base that is still here has an exponent of one limb.
    let by_series = suits_series(exponent, len);
    let bits = if by_series { 64 } else { k };
    if trailing_zeros(exponent) >= Some(bits) {
        passes::assign(x, &[1]);
    } else {
        windows::power(&ring, x, table, Windows::new(exponent, width).below(bits), scratch);
    }
    if by_series {
        // The limb above 1 + y B may be anything.
        let (power_b, series) = (take(&mut scratch, len + 1), take(&mut scratch, len));
        ring.step(&mut power_b[..len], Limbs(&table[..len]), 64, None, scratch);
        binomial::power(env, series, &power_b[1..], &exponent[1..], scratch);
        ring.step(x, Output, 0, Some(series), scratch);
    }
}

/// Products modulo the size of their operands.
struct Truncated<'a>(Env<'a>);

impl Truncated<'_> {
    /// One product, or without `b` a square, into all but the last limb of `t`.
    #[inline]
    fn product(&self, t: &mut [Limb], a: &[Limb], b: Option<&[Limb]>, mut scratch: &mut [Limb]) {
        let (env, len) = (self.0, a.len());
        if b.is_some() || !splits_squares(env, len) {
            return short::mul_low(env, &mut t[..len], a, b.unwrap_or(a), scratch);
        }
        // With a = h B^half + l, the square is l² + 2 h l B^half: half the work of a low product.
        let (low, high) = a.split_at(len.div_ceil(2));
        let cross = take(&mut scratch, high.len());
        short::mul_low(env, cross, high, &low[..high.len()], scratch);
        full::product(env, &mut t[..2 * low.len()], Factors::Square(low), scratch);
        rows::addmul_1(env.backend, &mut t[low.len()..len], cross, 2, 0);
    }

    /// A step whose products alternate between two buffers, since none can run in place.
    fn in_memory(
        &self,
        r: &mut [Limb],
        a: Operand,
        squarings: u64,
        b: Option<&[Limb]>,
        mut scratch: &mut [Limb],
    ) {
        let len = r.len();
        let (mut x, mut next) = (take(&mut scratch, len + 1), take(&mut scratch, len + 1));
        for (i, (_, b)) in products(a, squarings, b).enumerate() {
            self.product(next, if i == 0 { a.or(r) } else { &x[..len] }, b, scratch);
            (x, next) = (next, x);
        }
        r.copy_from_slice(&x[..len]);
    }
}

impl Multiply for Truncated<'_> {
    #[inline]
    fn step(&self, r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, scratch: &mut [Limb]) {
        match r.len() {
            1 => in_registers::<1>(r, a, squarings, b),
            2 => in_registers::<2>(r, a, squarings, b),
            3 => in_registers::<3>(r, a, squarings, b),
            4 => in_registers::<4>(r, a, squarings, b),
            5 => in_registers::<5>(r, a, squarings, b),
            6 => in_registers::<6>(r, a, squarings, b),
            _ => self.in_memory(r, a, squarings, b, scratch),
        }
    }
}

/// A step on so few limbs that a call for each product would cost more than the product.
fn in_registers<const N: usize>(r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>) {
    let product = |a: [Limb; N], b: [Limb; N]| {
        let mut t = [0; N];
        for i in 0..N {
            let mut carry = 0;
            for j in 0..N - i {
                (carry, t[i + j]) = split(wide(a[i], b[j]) + u128::from(t[i + j]) + u128::from(carry));
            }
        }
        t
    };
    let array = |limbs: &[Limb]| core::array::from_fn(|i| limbs[i]);
    let x = (0..squarings).fold(array(a.or(r)), |x, _| product(x, x));
    r.copy_from_slice(&b.map_or(x, |b| product(x, array(b))));
}
