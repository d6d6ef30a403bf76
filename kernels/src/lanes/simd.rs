//! What the lane algorithms ask of a machine.
//!
//! Everything generic over [`Simd`] is always inlined in optimised builds and avoids closures, so that it is compiled
//! inside the one function that has the CPU features enabled.

#![forbid(unsafe_code)]

use crate::Limb;

/// Lanes in a vector.
pub const LANES: usize = 8;

/// Repeats its body for each lane, as a constant. A loop would leave unrolling to the optimiser's mood, and with it
/// whether an array of vectors lives in registers.
macro_rules! for_each_lane {
    ($lane:ident, $body:block) => {
        for_each_lane!($lane, $body, 0 1 2 3 4 5 6 7)
    };
    ($lane:ident, $body:block, $($value:literal)+) => {$({
        const $lane: usize = $value;
        #[cfg(optimised)]
        $body;
        #[cfg(not(optimised))]
        crate::lanes::simd::in_own_frame(|| $body);
    })+};
}
pub(crate) use for_each_lane;

/// Unoptimised code gives every temporary its own stack slot, so the eight bodies must not share a frame.
#[cfg(not(optimised))]
pub fn in_own_frame(body: impl FnOnce()) {
    body();
}

/// Work that can run on any implementation.
pub trait Task {
    type Output;
    fn run<S: Simd>(self, s: S) -> Self::Output;
}

/// Vectors of eight 64-bit lanes, each with room for a digit in base b = 2^BITS. Masks have a bit for each lane.
pub trait Simd: Copy {
    /// A multiple of 4, so that two vectors of digits are a whole number of limbs.
    const BITS: usize;
    /// b - 1
    const MASK: Limb = (1 << Self::BITS) - 1;
    /// The bits of a vector of digits.
    const VECTOR_BITS: i64 = (LANES * Self::BITS) as i64;

    type Vector: Copy;

    fn splat(self, x: Limb) -> Self::Vector;
    /// A vector that the compiler can fold into its uses.
    fn constant(self, lanes: [Limb; LANES]) -> Self::Vector;
    /// The first eight limbs.
    fn load(self, from: &[Limb]) -> Self::Vector;
    /// Into the first eight limbs.
    fn store(self, to: &mut [Limb], v: Self::Vector);
    /// `from[start..start + 8]`, with zeros where that lies outside the slice.
    fn load_padded(self, from: &[Limb], start: i64) -> Self::Vector;
    /// Into as much of `to[start..start + 8]` as lies inside the slice.
    fn store_clipped(self, to: &mut [Limb], start: i64, v: Self::Vector);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a + b` in the lanes of `mask`, and `a` in the others.
    fn add_where(self, mask: u8, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A count of 64 or more gives 0.
    fn shl(self, a: Self::Vector, counts: Self::Vector) -> Self::Vector;
    /// A count of 64 or more gives 0.
    fn shr(self, a: Self::Vector, counts: Self::Vector) -> Self::Vector;
    fn above(self, a: Self::Vector, b: Self::Vector) -> u8;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> u8;
    /// Picks lanes by index mod 8.
    fn pick(self, a: Self::Vector, indices: Self::Vector) -> Self::Vector;
    /// Picks lanes of `low` followed by `high`, by index mod 16.
    fn pick_from_two(self, low: Self::Vector, high: Self::Vector, indices: Self::Vector) -> Self::Vector;
    /// Eight lanes of `low` followed by `high`, from lane `FROM <= 8`.
    fn slide<const FROM: usize>(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
    /// `sum` plus the low digit of the product of the low digits of `a` and `b`.
    fn add_low_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum` plus the high digit of that product.
    fn add_high_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// One lane, in all lanes.
    #[cfg_attr(optimised, inline(always))]
    fn broadcast(self, a: Self::Vector, lane: usize) -> Self::Vector {
        self.pick(a, self.splat(lane as Limb))
    }

    /// The sum of eight vectors, at the latency of three additions.
    #[cfg_attr(optimised, inline(always))]
    fn sum_in_pairs(self, &[a, b, c, d, e, f, g, h]: &[Self::Vector; LANES]) -> Self::Vector {
        self.add(self.add(self.add(a, b), self.add(c, d)), self.add(self.add(e, f), self.add(g, h)))
    }

    /// Each lane mod b.
    #[cfg_attr(optimised, inline(always))]
    fn digits(self, a: Self::Vector) -> Self::Vector {
        self.and(a, self.splat(Self::MASK))
    }

    /// Each lane divided by b.
    #[cfg_attr(optimised, inline(always))]
    fn carries(self, a: Self::Vector) -> Self::Vector {
        self.shr(a, self.splat(Self::BITS as Limb))
    }

    /// Whether some lane is b or more.
    #[cfg_attr(optimised, inline(always))]
    fn overflows(self, a: Self::Vector) -> bool {
        self.above(a, self.splat(Self::MASK)) != 0
    }

    /// Turns lanes below 2b - 1, and a carry into the lowest, into digits and a carry out.
    #[cfg_attr(optimised, inline(always))]
    fn ripple(self, a: Self::Vector, carry: bool) -> (Self::Vector, bool) {
        let full = self.splat(Self::MASK);
        let (generate, propagate) = (self.above(a, full), self.equal(a, full));
        // An integer addition runs the chain: its carries are the lanes that a carry enters.
        let sum = 2 * u32::from(generate) + u32::from(propagate) + u32::from(carry);
        (self.digits(self.add_where(sum as u8 ^ propagate, a, self.splat(1))), sum > 0xff)
    }
}

/// The vectors that hold `bits >= 0` bits.
#[cfg_attr(optimised, inline(always))]
pub fn vectors<S: Simd>(bits: i64) -> usize {
    ((bits + S::VECTOR_BITS - 1) as u64 / S::VECTOR_BITS as u64) as usize
}

/// `scratch` from its first cache line on, so that no vector in it straddles two.
#[cfg_attr(optimised, inline(always))]
pub fn aligned(scratch: &mut [Limb]) -> &mut [Limb] {
    let skip = (scratch.as_ptr().addr() / size_of::<Limb>()).wrapping_neg() % LANES;
    &mut scratch[skip..]
}

/// The limbs of the smallest page.
pub const PAGE_LIMBS: usize = 4096 / size_of::<Limb>();

/// Whether all of `slice[start..start + 8]` lies in pages that hold limbs of the slice, which is not empty.
///
/// Only then may it be one masked access. A lane that is masked off never faults, but if its page is not resident, the CPU
/// takes about 200 ns to find that out.
/// Moving every vector at an edge inwards instead would cost up to a quarter of a short product.
#[cfg_attr(optimised, inline(always))]
pub fn is_within_pages(slice: &[Limb], start: i64) -> bool {
    let first = slice.as_ptr().addr() / size_of::<Limb>() % PAGE_LIMBS;
    let last = (first + slice.len()).wrapping_sub(1) | (PAGE_LIMBS - 1);
    (first as u64).wrapping_add_signed(start) <= (last - (LANES - 1)) as u64
}
