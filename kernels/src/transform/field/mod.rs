//! Arithmetic modulo one prime p, with reduction put off for as long as the words allow.
//!
//! A value is any integer of its residue class, and the steps of a transform keep track of its *range*: an interval
//! `[low, high]` in units of p. Each method below says what ranges it takes and gives. Those of sums and differences
//! follow by interval arithmetic. No range depends on the operands, so `checked`, which carries each value's range
//! along and asserts these rules, proves them for all operands by running once. The sizes of integers that become values
//! are the one exception: they follow from the masks in `split`, and from digits being below their primes.
//! `checked` has primes of 49 bits. Ranges are in units of p, and no step's order of operations depends on p, so its proof
//! holds for those of 61 bits too. `integers` and `doubles` each derive that their instructions keep the rules.

#![forbid(unsafe_code)]

#[cfg(feature = "testing")]
pub mod checked;
#[cfg(any(intrinsics, avx2_transforms))]
pub mod doubles;
pub mod integers;

use super::{primes::Prime, vector::Vector};

/// A vector of values of a field.
pub type V<F> = <<F as Field>::Cpu as Vector>::V;

/// The integers modulo a prime, a vector at a time. The word 0 is a value of range `[0, 0]`.
pub trait Field: Copy {
    type Cpu: Vector;
    /// A constant from 1 to p - 1, made ready for products: a *twiddle*, in each lane.
    type Twiddle: Copy;
    /// The set of primes that it takes: 49 or 61.
    const PRIME_BITS: u32;
    /// [`Field::dot`] divides by 2 to this power.
    const DOT_SHIFT: u32;

    fn new(cpu: Self::Cpu, prime: &'static Prime) -> Self;
    fn cpu(self) -> Self::Cpu;
    fn prime(self) -> &'static Prime;

    /// The one word by which a table holds the constant `w`.
    fn entry(self, w: u64) -> u64;
    /// The twiddles of a vector of entries.
    fn twiddle(self, entries: V<Self>) -> Self::Twiddle;
    /// The entries of their products with `w`.
    fn entries_times(self, entries: V<Self>, w: Self::Twiddle) -> V<Self>;

    /// The values of integers below `2^(PRIME_BITS - 1) * HIGH`, with range `[0, HIGH]`, for a `HIGH` of 1 or 2.
    fn value<const HIGH: i64>(self, integers: V<Self>) -> V<Self>;
    /// From `[0, 8]` to integers below p.
    fn integer(self, x: V<Self>) -> V<Self>;

    fn add(self, x: V<Self>, y: V<Self>) -> V<Self>;
    fn sub(self, x: V<Self>, y: V<Self>) -> V<Self>;
    /// Moves a range up by `K`.
    fn raise<const K: i64>(self, x: V<Self>) -> V<Self>;
    /// From `[0, 8]` to `[LOW, LOW + 2]`.
    fn reduce<const LOW: i64>(self, x: V<Self>) -> V<Self>;
    /// `x * w`, from `[0, 8]` to `[-1, 1]`.
    fn mul(self, x: V<Self>, w: Self::Twiddle) -> V<Self>;

    /// Readies a value in `[0, 8]` to be `a` or `c` of [`Field::dot`], as one in `[0, 2]` is already. The range stays
    /// within `[0, 8]`.
    fn ready(self, x: V<Self>) -> V<Self>;
    /// `(a * b + c * d)/2^DOT_SHIFT`, in `[-1, 1]`. `b` and `d` must come from `reduce::<0>`.
    fn dot(self, ab: [V<Self>; 2], cd: [V<Self>; 2]) -> V<Self>;

    /// The twiddle of one entry, in every lane.
    #[cfg_attr(optimised, inline(always))]
    fn broadcast(self, entry: u64) -> Self::Twiddle {
        self.twiddle(self.cpu().splat(entry))
    }

    /// The twiddle of the constant `w`, in every lane.
    #[cfg_attr(optimised, inline(always))]
    fn constant(self, w: u64) -> Self::Twiddle {
        self.broadcast(self.entry(w))
    }
}
