//! What the transforms ask of a CPU: vectors of 1, 2, 4 or 8 words, and two kinds of arithmetic on them.
//!
//! A value of each type here is proof that its instructions run. Everything generic over these traits is always inlined
//! in optimised builds and avoids closures, so that it is compiled inside the one function that has the CPU features.

#![cfg_attr(
    not(any(intrinsics, avx2_transforms)),
    allow(dead_code, reason = "there at most `fourier` uses doubles")
)]

#[cfg(avx2_transforms)]
pub mod avx2;
#[cfg(avx512)]
pub mod avx512;
#[cfg(any(intrinsics, avx2_transforms))]
pub mod float_state;
#[cfg(all(intrinsics, target_arch = "aarch64"))]
pub mod neon;
pub mod scalar;
#[cfg(all(narrow_vectors, target_family = "wasm"))]
pub mod simd128;

use crate::Limb;

/// The limbs that a group of eight coefficients is read from: 14 at most, and what a 16-byte load reads beyond.
pub type Window = [Limb; 16];

/// Moving and masking 64-bit words.
pub trait Vector: Copy {
    /// The words in a vector. It divides 8.
    const WIDTH: usize;
    type V: Copy;

    fn splat(self, word: u64) -> Self::V;
    /// The first `WIDTH` words.
    fn load(self, from: &[u64]) -> Self::V;
    /// Into the first `WIDTH` words.
    fn store(self, to: &mut [u64], v: Self::V);
    /// From `WIDTH` runs of eight words: vector i gets word i of each run.
    fn load_tile(self, from: &[u64]) -> [Self::V; 8];
    /// The reverse.
    fn store_tile(self, to: &mut [u64], tile: [Self::V; 8]);
    /// The even and the odd words of the first `2 * WIDTH`.
    fn load_even_and_odd(self, from: &[u64]) -> [Self::V; 2];
    /// The first and the second 64 bits from the start of each of `WIDTH` coefficients of `bytes` bytes, from the one
    /// numbered `first` on. They must start within 14 limbs. Bits beyond a coefficient's own may be anything.
    fn load_coefficients(self, window: &Window, first: usize, bytes: usize) -> [Self::V; 2];

    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    fn or(self, a: Self::V, b: Self::V) -> Self::V;
    /// For `bits < 64`.
    fn shl(self, a: Self::V, bits: u32) -> Self::V;
    /// For `bits < 64`.
    fn shr(self, a: Self::V, bits: u32) -> Self::V;
    /// `a` where `mask` is all ones, and `b` where it is zero.
    fn select(self, mask: Self::V, a: Self::V, b: Self::V) -> Self::V;
}

/// The words as doubles, rounded to nearest. Each operation rounds once, except that [`scalar`] and `simd128` round a product
/// before they add it. That is why they serve `fourier` alone.
pub trait Doubles: Vector {
    fn fadd(self, a: Self::V, b: Self::V) -> Self::V;
    fn fsub(self, a: Self::V, b: Self::V) -> Self::V;
    fn fmul(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a * b + c`
    fn mul_add(self, a: Self::V, b: Self::V, c: Self::V) -> Self::V;
    /// `c - a * b`
    fn sub_mul(self, c: Self::V, a: Self::V, b: Self::V) -> Self::V;
    /// All ones where `a < 0`.
    fn is_negative(self, a: Self::V) -> Self::V;
}

/// What `fourier` needs besides, for a width of at most 4.
pub trait Across: Doubles {
    /// From `WIDTH` runs of `len` words: vector i gets word i of each run.
    fn load_across(self, from: &[u64], len: usize) -> [Self::V; 4];
    /// The reverse.
    fn store_across(self, to: &mut [u64], len: usize, vectors: [Self::V; 4]);
    /// The word at the byte `starts[0]` in the first two lanes, and that at `starts[1]` in any others. Both are below 8.
    #[cfg_attr(optimised, inline(always))]
    fn load_pairs(self, bytes: &[u8; 16], starts: [usize; 2]) -> Self::V {
        self.splat(u64::from_le_bytes(*bytes[starts[0] % 8..].first_chunk().expect("nine bytes are left")))
    }
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    /// As wrapping integers.
    fn add_words(self, a: Self::V, b: Self::V) -> Self::V;
}

/// The words as wrapping integers, with a product of their low `BITS` bits.
pub trait Integers: Vector {
    /// 52 or 64.
    const BITS: u32;

    fn add(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub(self, a: Self::V, b: Self::V) -> Self::V;
    fn min(self, a: Self::V, b: Self::V) -> Self::V;
    /// `sum` plus the low half of the product.
    fn add_low(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
    /// `sum` plus the high half of the product.
    fn add_high(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
    /// The low half of `a * b + c * d`, whatever lies above that, and `sum` plus its high half.
    fn add_two_products(self, sum: Self::V, ab: [Self::V; 2], cd: [Self::V; 2]) -> [Self::V; 2];
    /// `(low - k) * p`, where `low` is from -1 to 2, and k is the low three bits of each word of `ks`. `falling` has the
    /// multiples of p from 2p down.
    fn less_multiple(self, low: i64, ks: Self::V, p: u64, falling: &[u64; 11]) -> Self::V;
}

/// The byte at which the coefficient numbered `index` starts, which is at most 16 before the end of a [`Window`].
#[cfg_attr(optimised, inline(always))]
fn byte_offset(index: usize, bytes: usize) -> usize {
    (index % 8) * bytes.min(14)
}

/// Methods that are a few intrinsics with no memory operand.
#[cfg(any(intrinsics, avx2_transforms))]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) = $body:expr;)+) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name(self, $($argument: $type),*) -> Self::V {
            // SAFETY: `self` proves that these instructions run, and they touch no memory.
            unsafe { $body }
        }
    )+};
}
#[cfg(any(intrinsics, avx2_transforms))]
use intrinsics;
