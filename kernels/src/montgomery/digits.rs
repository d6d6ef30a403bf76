//! Montgomery's products on digits: the lengths, the constants and the conversions. `columns.rs` has the product.
//!
//! A *digit* is narrower than the limb that holds it, so that carries can wait. A *vector* is eight digits, and β is its
//! base. A number is v vectors, R = β^v, and v is the least with R >= 16 B^n. Those four spare bits let every operand
//! and result be anything below 3m, so that no product ends in a subtraction. On a narrow target the product is that of
//! `narrow/montgomery.rs`, whose blocks of four digits take the place of vectors.

#![forbid(unsafe_code)]
#![cfg_attr(narrow_vectors, allow(irrefutable_let_patterns, reason = "only tests have a second unit there"))]

use super::{
    Odd,
    columns::Product,
    lanes::{Pack, Unpack},
};
#[cfg(all(intrinsics, target_arch = "x86_64"))]
use super::{avx2::Avx2, halves};
#[cfg(narrow_vectors)]
use crate::narrow::{
    montgomery as on_blocks,
    units::{Native, Unit as _},
};
use crate::{
    Backend, Limb, Operand,
    lanes::{
        Lanes, max_limbs,
        simd::{LANES, aligned},
    },
    rows,
};

/// The kernels on digits, for moduli of one length.
#[derive(Clone, Copy, Debug)]
pub struct Digits {
    unit: Unit,
    /// Of a digit.
    bits: u8,
    /// Of a number.
    vectors: u16,
}

/// What multiplies the digits.
#[derive(Clone, Copy, Debug)]
enum Unit {
    Lanes(Lanes),
    #[cfg(all(intrinsics, target_arch = "x86_64"))]
    Halves(Avx2),
    #[cfg(narrow_vectors)]
    Blocks,
}

impl Digits {
    /// For a modulus of `n` limbs, if `backend` has kernels on digits, and their columns cannot overflow.
    #[inline]
    pub fn of(backend: Backend, n: usize) -> Option<Digits> {
        if let Some(lanes) = Lanes::of(backend) {
            return Digits::on_lanes(lanes, n);
        }
        #[cfg(all(intrinsics, target_arch = "x86_64"))]
        return Some(Digits::new(Unit::Halves(Avx2::of(backend)?), halves::digit_bits(64 * n + 4)?, n));
        #[cfg(narrow_vectors)]
        return Some(Digits {
            unit: Unit::Blocks,
            bits: Native::BITS as u8,
            vectors: on_blocks::length::<Native>(n)? as u16,
        });
        #[cfg(not(any(narrow_vectors, all(intrinsics, target_arch = "x86_64"))))]
        return None;
    }

    /// The same on given lanes.
    #[inline]
    pub fn on_lanes(lanes: Lanes, n: usize) -> Option<Digits> {
        let bits = match lanes.engine {
            #[cfg(feature = "testing")]
            crate::lanes::Engine::Narrow => 12,
            #[allow(unreachable_patterns, reason = "some builds have no engine")]
            _ => 52,
        };
        (n < max_limbs(bits) / 2).then(|| Digits::new(Unit::Lanes(lanes), bits, n))
    }

    #[inline]
    fn new(unit: Unit, bits: usize, n: usize) -> Digits {
        Digits { unit, bits: bits as u8, vectors: (64 * n + 4).div_ceil(LANES * bits) as u16 }
    }

    /// Whether limbs become digits, and digits limbs, in a small part of the time of a product.
    #[inline]
    pub fn converts_fast(self) -> bool {
        matches!(self.unit, Unit::Lanes(_))
    }

    /// The digits of a number, which take a limb each.
    #[inline]
    pub fn number_len(self) -> usize {
        #[cfg(narrow_vectors)]
        if let Unit::Blocks = self.unit {
            return 4 * usize::from(self.vectors) + 8;
        }
        LANES * usize::from(self.vectors)
    }

    /// The base-2 logarithm of R.
    #[inline]
    pub fn shift(self) -> usize {
        #[cfg(narrow_vectors)]
        if let Unit::Blocks = self.unit {
            return 4 * usize::from(self.vectors) * usize::from(self.bits);
        }
        self.number_len() * usize::from(self.bits)
    }

    /// The limbs that [`Digits::prepare`] fills.
    #[inline]
    pub fn constants_len(self) -> usize {
        #[cfg(narrow_vectors)]
        if let Unit::Blocks = self.unit {
            return self.number_len() + 8;
        }
        LANES + 2 * self.number_len()
    }

    /// The scratch of any function here.
    #[inline]
    pub fn scratch(self) -> usize {
        #[cfg(narrow_vectors)]
        if let Unit::Blocks = self.unit {
            return 8 * usize::from(self.vectors) + 1;
        }
        self.number_len() + LANES
    }

    /// Fills `constants` with the digits of -1/m mod β, of m and of 1/β mod m.
    ///
    /// The reduction of 1 by β finds both: 1 + q m is a multiple of β for q = -1/m, and the quotient is 1/β.
    pub fn prepare(self, backend: Backend, constants: &mut [Limb], m: Odd, scratch: &mut [Limb]) {
        #[cfg(narrow_vectors)]
        if let Unit::Blocks = self.unit {
            return on_blocks::prepare::<Native>(constants, m);
        }
        let (n, bits, mut q) = (m.limbs.len(), LANES * usize::from(self.bits), [0; LANES]);
        let t = &mut scratch[..n + bits.div_ceil(64)];
        t.fill(0);
        t[0] = 1;
        for i in 0..bits.div_ceil(64) {
            q[i] = t[i].wrapping_mul(m.inverse) & Limb::MAX >> (64 * (i + 1)).saturating_sub(bits);
            t[i + n] = rows::addmul_1(backend, &mut t[i..i + n], m.limbs, q[i], 0);
        }
        let (inverse, rest) = constants.split_at_mut(LANES);
        let (modulus, folder) = rest.split_at_mut(self.number_len());
        self.unpack(inverse, &q);
        self.unpack(modulus, m.limbs);
        self.unpack_above(folder, t, bits);
    }

    /// Fills `x` with the digits of `limbs`.
    #[inline]
    pub fn unpack(self, x: &mut [Limb], limbs: &[Limb]) {
        self.unpack_above(x, limbs, 0);
    }

    fn unpack_above(self, x: &mut [Limb], limbs: &[Limb], skipped: usize) {
        match self.unit {
            Unit::Lanes(lanes) => lanes.run(Unpack { x, limbs, skipped }),
            #[cfg(all(intrinsics, target_arch = "x86_64"))]
            Unit::Halves(_) => halves::unpack(x, limbs, skipped, self.bits.into()),
            #[cfg(narrow_vectors)]
            Unit::Blocks => on_blocks::unpack::<Native>(x, limbs),
        }
    }

    /// Fills `limbs` with the low limbs of the number whose digits are `x`.
    pub fn pack(self, limbs: &mut [Limb], x: &[Limb]) {
        match self.unit {
            Unit::Lanes(lanes) => lanes.run(Pack { limbs, x }),
            #[cfg(all(intrinsics, target_arch = "x86_64"))]
            Unit::Halves(_) => halves::pack(limbs, x, self.bits.into()),
            #[cfg(narrow_vectors)]
            Unit::Blocks => on_blocks::pack::<Native>(limbs, x),
        }
    }

    /// [`step`](super::step) on digits, with this R. `a`, `b` and the result are below 3m.
    pub fn step(
        self,
        r: &mut [Limb],
        a: Operand,
        squarings: u64,
        b: Option<&[Limb]>,
        constants: &[Limb],
        scratch: &mut [Limb],
    ) {
        if let Operand::Limbs(a) = a {
            r.copy_from_slice(a);
        }
        #[cfg(narrow_vectors)]
        if let Unit::Blocks = self.unit {
            return on_blocks::step::<Native>(r, squarings, b, constants, scratch);
        }
        let q = aligned(scratch);
        if squarings > 0 {
            self.run(Product::<true> { x: r, b: &[], times: squarings, constants, q });
        }
        if let Some(b) = b {
            self.run(Product::<false> { x: r, b, times: 1, constants, q });
        }
    }

    #[inline]
    fn run<const SQUARE: bool>(self, product: Product<SQUARE>) {
        match self.unit {
            Unit::Lanes(lanes) => lanes.run(product),
            #[cfg(all(intrinsics, target_arch = "x86_64"))]
            Unit::Halves(cpu) => cpu.run(product, self.bits.into()),
            #[cfg(narrow_vectors)]
            Unit::Blocks => unreachable!("`step` takes blocks elsewhere"),
        }
    }
}
