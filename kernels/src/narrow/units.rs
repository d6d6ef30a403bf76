//! The instructions that multiply digits, two at a time.

/// A way to multiply digits of [`Unit::BITS`] bits. It holds each as a *word* of its own kind.
pub trait Unit {
    /// 24 or 28, so that two digits are six or seven whole bytes.
    const BITS: usize;
    /// The largest digit.
    const MASK: u64 = (1 << Self::BITS) - 1;
    /// Two words.
    type Pair: Copy;

    /// The word of a digit. That of 0 is 0.
    fn word(digit: u32) -> u64;
    /// The reverse.
    fn digit(word: u64) -> u64;
    /// The pair of two words.
    fn pair(low: u64, high: u64) -> Self::Pair;
    /// The first two words.
    fn load(words: &[u64]) -> Self::Pair;
    /// The products of digits with digits or their doubles.
    fn mul(a: Self::Pair, b: Self::Pair) -> Self::Pair;
    /// The sums of digits, or of up to four such products.
    fn add(a: Self::Pair, b: Self::Pair) -> Self::Pair;
    /// Adds such sums to the first two of `columns`, which are plain integers.
    fn accumulate(columns: &mut [u64], sums: Self::Pair);
}

/// Methods that are one expression.
macro_rules! methods {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)+) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name($($argument: $type),*) -> $result {
            $body
        }
    )+};
}

#[cfg(all(narrow_vectors, target_family = "wasm"))]
pub use doubles::Doubles as Native;
#[cfg(all(narrow_vectors, target_arch = "x86"))]
pub use sse2::Sse2 as Native;

/// Digits of 24 bits as doubles. On x86-64 engines that is twice as fast as `i64x2.extmul`, which costs two shuffles.
///
/// A product is below 2^24 * 2^25, so a sum of four is below 2^51. Adding 2^52 leaves that sum in the low bits of a double.
/// Every result is an integer below 2^53, so nothing is ever rounded.
#[cfg(any(target_family = "wasm", feature = "testing"))]
pub mod doubles {
    #[cfg(all(narrow_vectors, target_family = "wasm"))]
    use core::arch::wasm32::*;

    const BIAS: f64 = (1_u64 << 52) as f64;

    /// On `simd128`, or for the tests of other builds in plain Rust.
    pub struct Doubles;

    impl super::Unit for Doubles {
        const BITS: usize = 24;
        #[cfg(all(narrow_vectors, target_family = "wasm"))]
        type Pair = v128;
        #[cfg(not(all(narrow_vectors, target_family = "wasm")))]
        type Pair = [f64; 2];

        methods! {
            fn word(digit: u32) -> u64 = f64::from(digit as i32).to_bits();
            fn digit(word: u64) -> u64 = (f64::from_bits(word) + BIAS).to_bits() ^ BIAS.to_bits();
        }

        #[cfg(all(narrow_vectors, target_family = "wasm"))]
        methods! {
            fn pair(low: u64, high: u64) -> v128 = f64x2(f64::from_bits(low), f64::from_bits(high));
            // SAFETY: the slicing checks that both words exist, and the load needs no alignment.
            fn load(words: &[u64]) -> v128 = unsafe { v128_load(words[..2].as_ptr().cast()) };
            fn mul(a: v128, b: v128) -> v128 = f64x2_mul(a, b);
            fn add(a: v128, b: v128) -> v128 = f64x2_add(a, b);
            fn accumulate(columns: &mut [u64], sums: v128) -> () = {
                let integers = v128_xor(f64x2_add(sums, f64x2_splat(BIAS)), f64x2_splat(BIAS));
                // SAFETY: likewise.
                unsafe { v128_store(columns[..2].as_mut_ptr().cast(), u64x2_add(Self::load(columns), integers)) }
            };
        }

        #[cfg(not(all(narrow_vectors, target_family = "wasm")))]
        methods! {
            fn pair(low: u64, high: u64) -> [f64; 2] = [f64::from_bits(low), f64::from_bits(high)];
            fn load(words: &[u64]) -> [f64; 2] = Self::pair(words[0], words[1]);
            fn mul(a: [f64; 2], b: [f64; 2]) -> [f64; 2] = [a[0] * b[0], a[1] * b[1]];
            fn add(a: [f64; 2], b: [f64; 2]) -> [f64; 2] = [a[0] + b[0], a[1] + b[1]];
            fn accumulate(columns: &mut [u64], sums: [f64; 2]) -> () =
                (0..2).for_each(|i| columns[i] += Self::digit(sums[i].to_bits()));
        }
    }
}

/// Digits of 28 bits as integers. `pmuludq` takes factors of up to 32.
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
pub mod sse2 {
    #[cfg(target_arch = "x86")]
    use core::arch::x86::*;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64::*;

    /// On SSE2.
    pub struct Sse2;

    impl super::Unit for Sse2 {
        const BITS: usize = 28;
        type Pair = __m128i;

        methods! {
            fn word(digit: u32) -> u64 = digit.into();
            fn digit(word: u64) -> u64 = word;
            // SAFETY: the build enables SSE2.
            fn pair(low: u64, high: u64) -> __m128i = unsafe { _mm_set_epi64x(high as i64, low as i64) };
            // SAFETY: likewise. The slicing checks that both words exist, and the load needs no alignment.
            fn load(words: &[u64]) -> __m128i = unsafe { _mm_loadu_si128(words[..2].as_ptr().cast()) };
            // SAFETY: the build enables SSE2.
            fn mul(a: __m128i, b: __m128i) -> __m128i = unsafe { _mm_mul_epu32(a, b) };
            // SAFETY: likewise.
            fn add(a: __m128i, b: __m128i) -> __m128i = unsafe { _mm_add_epi64(a, b) };
            fn accumulate(columns: &mut [u64], sums: __m128i) -> () =
                // SAFETY: as for `load`.
                unsafe { _mm_storeu_si128(columns[..2].as_mut_ptr().cast(), Self::add(Self::load(columns), sums)) };
        }
    }
}
