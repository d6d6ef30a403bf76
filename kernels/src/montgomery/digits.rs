//! Montgomery's products on lanes: the lengths, the constants and the conversions. `columns.rs` has the product.
//!
//! A number is v whole vectors of digits. With β the base of a vector, R = β^v, and v is the least with R >= 16 B^n.
//! Those four spare bits let every operand and result be anything below 3m, so that no product ends in a subtraction.

#![forbid(unsafe_code)]
#![cfg_attr(not(any(avx512, feature = "testing")), allow(dead_code, unused_variables))]

use super::{
    Odd,
    columns::{Constants, Product},
};
use crate::{
    Backend, Limb, Operand,
    lanes::{
        Lanes, convert, max_limbs,
        simd::{LANES, Simd, Task, aligned},
    },
    rows,
};

/// The kernels on lanes, for moduli of one length.
#[derive(Clone, Copy, Debug)]
pub struct Digits {
    lanes: Lanes,
    len: usize,
}

/// The bits of a digit.
fn digit_bits(lanes: Lanes) -> usize {
    match lanes.engine {
        #[cfg(feature = "testing")]
        crate::lanes::Engine::Narrow => 12,
        #[allow(unreachable_patterns, reason = "some builds have no engine")]
        _ => 52,
    }
}

impl Digits {
    /// For a modulus of `n` limbs, unless the lanes could overflow: a column sums twice the terms of a plain product's.
    #[inline]
    pub fn new(lanes: Lanes, n: usize) -> Option<Digits> {
        let bits = digit_bits(lanes);
        (n < max_limbs(bits) / 2).then(|| Digits { lanes, len: (64 * n + 4).div_ceil(LANES * bits) * LANES })
    }

    /// The digits of a number, which take a limb each.
    #[inline]
    pub fn number_len(self) -> usize {
        self.len
    }

    /// The base-2 logarithm of R.
    #[inline]
    pub fn shift(self) -> usize {
        self.len * digit_bits(self.lanes)
    }

    /// The limbs that [`Digits::prepare`] fills.
    #[inline]
    pub fn constants_len(self) -> usize {
        2 * self.len + LANES
    }

    /// The scratch of any function here.
    #[inline]
    pub fn scratch(self) -> usize {
        self.len + LANES
    }

    /// Fills `constants` with the digits of m, of 1/β mod m and of -1/m mod β.
    pub fn prepare(self, constants: &mut [Limb], m: Odd, scratch: &mut [Limb]) {
        self.lanes.run(Prepare { backend: self.lanes.backend, constants, m, scratch });
    }

    /// Fills `x` with the digits of `limbs`.
    pub fn unpack(self, x: &mut [Limb], limbs: &[Limb]) {
        self.lanes.run(Unpack { x, limbs });
    }

    /// Fills `limbs` with the low limbs of the number whose digits are `x`.
    pub fn pack(self, limbs: &mut [Limb], x: &[Limb]) {
        self.lanes.run(Pack { limbs, x });
    }

    /// `r` becomes congruent to `a * b/R`. All three are digits, and below 3m.
    pub fn mul(self, r: &mut [Limb], a: Operand, b: &[Limb], constants: &[Limb], scratch: &mut [Limb]) {
        let (constants, q) = (Constants::new(constants, self.len), aligned(scratch));
        self.lanes.run(Product::<false> { r, a, b, times: 1, constants, q });
    }

    /// [`Digits::mul`] of `a` by itself, and then of the result by itself, `times >= 1` times in all.
    pub fn sqr(self, r: &mut [Limb], a: Operand, times: u64, constants: &[Limb], scratch: &mut [Limb]) {
        let (constants, q) = (Constants::new(constants, self.len), aligned(scratch));
        self.lanes.run(Product::<true> { r, a, b: &[], times, constants, q });
    }
}

struct Prepare<'a> {
    backend: Backend,
    constants: &'a mut [Limb],
    m: Odd<'a>,
    scratch: &'a mut [Limb],
}

impl Task for Prepare<'_> {
    type Output = ();

    /// The reduction of 1 by β finds both at once: 1 + q m is a multiple of β for q = -1/m, and the quotient is 1/β.
    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        let Prepare { backend, constants, m: Odd { limbs: m, inverse }, scratch } = self;
        let (n, bits, mut q) = (m.len(), S::VECTOR_BITS as usize, [0; LANES]);
        let t = &mut scratch[..n + bits.div_ceil(64)];
        t.fill(0);
        t[0] = 1;
        for i in 0..bits.div_ceil(64) {
            q[i] = t[i].wrapping_mul(inverse) & Limb::MAX >> (64 * (i + 1)).saturating_sub(bits);
            t[i + n] = rows::addmul_1(backend, &mut t[i..i + n], m, q[i], 0);
        }
        let (inverse, rest) = constants.split_at_mut(LANES);
        let (modulus, folder) = rest.split_at_mut(rest.len() / 2);
        convert::unpack(s, inverse, &q, 0, 0);
        convert::unpack(s, modulus, m, 0, 0);
        convert::unpack(s, folder, t, -S::VECTOR_BITS, 0);
    }
}

struct Unpack<'a> {
    x: &'a mut [Limb],
    limbs: &'a [Limb],
}

impl Task for Unpack<'_> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        convert::unpack(s, self.x, self.limbs, 0, 0);
    }
}

struct Pack<'a> {
    limbs: &'a mut [Limb],
    x: &'a [Limb],
}

impl Task for Pack<'_> {
    type Output = ();

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) {
        convert::pack(s, self.limbs, self.x, 0, 0);
    }
}
