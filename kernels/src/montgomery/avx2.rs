//! The sums of `columns.rs` on AVX2, for cores without IFMA. `halves.rs` has the bounds of the digits. A vector is two
//! registers.
//!
//! On Ice Lake it is 1.06 to 1.22 times as fast as products on limbs, from 24 to 96 limbs.

use super::columns::{Product, Sums, Vector};
use crate::{
    Backend, Limb,
    backend::{AVX2, FAST_DIVIDER},
    lanes::simd::{LANES, for_each_lane},
};
use core::arch::x86_64::*;

/// Proof that the CPU has AVX2.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    /// Digits beat `mulx` only with two vector multipliers. No bit reports those, but all cores with the fast divider
    /// have them.
    #[inline]
    pub fn of(backend: Backend) -> Option<Avx2> {
        (backend.has(AVX2) && backend.has(FAST_DIVIDER)).then_some(Avx2(()))
    }

    /// Runs `product` on digits of `bits` bits.
    pub fn run<const SQUARE: bool>(self, product: Product<SQUARE>, bits: usize) {
        #[target_feature(enable = "avx2")]
        unsafe fn with_feature<const SQUARE: bool>(cpu: Avx2, product: Product<SQUARE>, bits: usize) {
            product.run_in(OnAvx2::new(cpu, bits as Limb));
        }
        // SAFETY: `self` proves the feature.
        unsafe { with_feature(self, product, bits) }
    }
}

/// Methods that are AVX2 intrinsics with no memory operand.
macro_rules! intrinsics {
    ($($(#[$doc:meta])* fn $name:ident$(<$constant:ident>)?($($argument:ident: $type:ty),*) = $body:expr;)+) => {$(
        $(#[$doc])*
        #[cfg_attr(optimised, inline(always))]
        fn $name$(<const $constant: i32>)?(self, $($argument: $type),*) -> __m256i {
            // SAFETY: `self` proves AVX2.
            unsafe { $body }
        }
    )+};
}

impl Avx2 {
    intrinsics! {
        fn splat(x: Limb) = _mm256_set1_epi64x(x as i64);
        fn add(a: __m256i, b: __m256i) = _mm256_add_epi64(a, b);
        fn and(a: __m256i, b: __m256i) = _mm256_and_si256(a, b);
        fn shr(a: __m256i, counts: __m256i) = _mm256_srlv_epi64(a, counts);
        fn permute<ORDER>(a: __m256i) = _mm256_permute4x64_epi64::<ORDER>(a);
        /// `b` in the half lanes that are set in `HALVES`, and `a` in the others.
        fn blend<HALVES>(a: __m256i, b: __m256i) = _mm256_blend_epi32::<HALVES>(a, b);
    }

    /// Adds the eight lanes of `low` and `high` to the twelve of `total`, some lanes up. `ORDER` rotates a register up by
    /// that many lanes, and `HALVES` marks the ones that wrap around.
    #[cfg_attr(optimised, inline(always))]
    fn add_slid<const ORDER: i32, const HALVES: i32>(
        self,
        total: &mut [__m256i; 3],
        low: __m256i,
        high: __m256i,
    ) {
        let (zero, low, high) = (self.splat(0), self.permute::<ORDER>(low), self.permute::<ORDER>(high));
        total[0] = self.add(total[0], self.blend::<HALVES>(low, zero));
        total[1] = self.add(total[1], self.blend::<HALVES>(high, low));
        total[2] = self.add(total[2], self.blend::<HALVES>(zero, high));
    }

    /// [`Avx2::add_slid`] by `LANES_UP` lanes, from 1 to 3.
    #[cfg_attr(optimised, inline(always))]
    fn add_above<const LANES_UP: usize>(self, total: &mut [__m256i; 3], low: __m256i, high: __m256i) {
        match LANES_UP {
            1 => self.add_slid::<0b10_01_00_11, 0b11>(total, low, high),
            2 => self.add_slid::<0b01_00_11_10, 0b1111>(total, low, high),
            _ => self.add_slid::<0b00_11_10_01, 0b11_1111>(total, low, high),
        }
    }
}

/// `sums + vector * digits[J]`, from the low 32 bits of each factor.
///
/// Given the intrinsic, LLVM masks the digit between its load and its broadcast, which doubles the time of a block.
///
/// # Safety
/// The CPU has AVX2.
#[target_feature(enable = "avx2")]
#[inline]
unsafe fn add_products<const J: usize>(
    sums: [__m256i; 2],
    vector: [__m256i; 2],
    digits: &Vector,
) -> [__m256i; 2] {
    const { assert!(J < LANES) };
    let [mut low, mut high] = sums;
    // SAFETY: the caller's promise. The one load is of `digits[J]`.
    unsafe {
        core::arch::asm!(
            "vpbroadcastq {digit}, qword ptr [{digits} + {offset}]",
            "vpmuludq {product}, {digit}, {vector_low}",
            "vpmuludq {digit}, {digit}, {vector_high}",
            "vpaddq {low}, {low}, {product}",
            "vpaddq {high}, {high}, {digit}",
            digits = in(reg) digits.as_ptr(),
            offset = const 8 * J,
            vector_low = in(ymm_reg) vector[0],
            vector_high = in(ymm_reg) vector[1],
            low = inout(ymm_reg) low,
            high = inout(ymm_reg) high,
            digit = out(ymm_reg) _,
            product = out(ymm_reg) _,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    [low, high]
}

struct OnAvx2 {
    cpu: Avx2,
    bits: Limb,
    /// `sums[i][j]` belongs 4i + j lanes above the diagonal's first column. With a vector, a digit and a product, these
    /// take all sixteen registers.
    sums: [[__m256i; 4]; 3],
}

impl OnAvx2 {
    #[cfg_attr(optimised, inline(always))]
    fn new(cpu: Avx2, bits: Limb) -> OnAvx2 {
        OnAvx2 { cpu, bits, sums: [[cpu.splat(0); 4]; 3] }
    }

    /// Settles the diagonal's columns, and stays on it with nothing left in them.
    #[cfg_attr(optimised, inline(always))]
    fn take_digits(&mut self) -> [__m256i; 2] {
        let (cpu, [low, high, above]) = (self.cpu, self.sums);
        let mut total = [low[0], high[0], above[0]];
        cpu.add_above::<1>(&mut total, low[1], high[1]);
        cpu.add_above::<2>(&mut total, low[2], high[2]);
        cpu.add_above::<3>(&mut total, low[3], high[3]);
        self.carry(&mut total);
        self.carry(&mut total);
        (self.sums[0], self.sums[1], self.sums[2][0]) = ([cpu.splat(0); 4], [cpu.splat(0); 4], total[2]);
        [total[0], total[1]]
    }

    /// One carry pass over the lower eight lanes.
    #[cfg_attr(optimised, inline(always))]
    fn carry(&self, total: &mut [__m256i; 3]) {
        let (cpu, [low, high, _]) = (self.cpu, *total);
        let (bits, mask) = (cpu.splat(self.bits), cpu.splat((1 << self.bits) - 1));
        (total[0], total[1]) = (cpu.and(low, mask), cpu.and(high, mask));
        cpu.add_above::<1>(total, cpu.shr(low, bits), cpu.shr(high, bits));
    }
}

impl Sums for OnAvx2 {
    type Loaded = [__m256i; 2];

    #[cfg_attr(optimised, inline(always))]
    fn load(&self, from: &Vector) -> [__m256i; 2] {
        // SAFETY: both types are 64 bytes for which every value is valid.
        unsafe { from.as_ptr().cast::<[__m256i; 2]>().read_unaligned() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(&self, to: &mut Vector, vector: [__m256i; 2]) {
        // SAFETY: as for `load`.
        unsafe { to.as_mut_ptr().cast::<[__m256i; 2]>().write_unaligned(vector) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_block(&mut self, vector: [__m256i; 2], digits: &Vector) {
        let sums = &mut self.sums;
        for_each_lane!(J, {
            let pair = [sums[J / 4][J % 4], sums[J / 4 + 1][J % 4]];
            // SAFETY: `self.cpu` proves AVX2.
            [sums[J / 4][J % 4], sums[J / 4 + 1][J % 4]] = unsafe { add_products::<J>(pair, vector, digits) };
        });
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_blocks_twice(&mut self, rising: &[Vector], falling: &[Vector]) {
        for (vector, digits) in rising.iter().zip(falling.iter().rev()) {
            let [low, high] = self.load(vector);
            self.add_block([self.cpu.add(low, low), self.cpu.add(high, high)], digits);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn settle(&mut self) -> [__m256i; 2] {
        let digits = self.take_digits();
        (self.sums[0], self.sums[2]) = (self.sums[2], self.sums[0]);
        digits
    }

    #[cfg_attr(optimised, inline(always))]
    fn clear(&mut self, inverse: &Vector, m: &Vector) -> [__m256i; 2] {
        let (cpu, digits, mut quotient) = (self.cpu, self.take_digits(), OnAvx2::new(self.cpu, self.bits));
        quotient.add_block(digits, inverse);
        let q = quotient.take_digits();
        [self.sums[0][0], self.sums[1][0]] = digits;
        self.add_block(q, m);
        // These digits are a multiple of β and below 2β. So they are all 0, or they are β, and the top one rounds to 2^w.
        let [_, high] = self.settle();
        let rounded = cpu.shr(cpu.add(high, cpu.splat(1 << (self.bits - 1))), cpu.splat(self.bits));
        let carry = cpu.blend::<0b11>(cpu.splat(0), cpu.permute::<0b11>(rounded));
        self.sums[0][0] = cpu.add(self.sums[0][0], carry);
        q
    }

    #[cfg_attr(optimised, inline(always))]
    fn reset(&mut self) {
        *self = OnAvx2::new(self.cpu, self.bits);
    }
}
