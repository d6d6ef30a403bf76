//! The shapes that a Fourier product can have, and why each is exact.
//!
//! The argument follows Percival ("Rapid multiplication modulo the sum and difference of highly composite numbers", 2003).
//! It holds for every input. u = 2^-53 bounds the relative error of one rounding, and ‖x‖ is the Euclidean norm. A product
//! is taken to be rounded before it is added, so that the bound holds with or without a fused multiply-add.
//!
//! 1. A complex sum errs by at most u times its modulus.
//! 2. (a + bi) w rounds a w, b w and their sum, by u (|a| + |b| + |a + bi|) |w| <= (√2 + 1) u |a + bi| |w| < 2.42 u |a + bi| |w|.
//! 3. A twiddle from a table errs by 0.8 u, as `roots.rs` shows, and a product of two by 2 * 0.8 u + 2.42 u = 4.02 u. Only
//!    the levels from the fourth on have such products.
//! 4. A level is two layers of sums and one of twiddles. So it has the relative error e = (2 + 2.42 + 0.8) u = 5.22 u, or
//!    3.22 u more from the fourth on. The real node's level is the same, with the one twiddle ω. Let T be the sum of e over
//!    the k levels.
//! 5. Each layer is a multiple of an orthogonal map, so the leaves X of x have ‖X‖ = 2^k ‖x‖, and an error of norm T ‖X‖.
//! 6. A coefficient of the product of two leaves is a sum of products whose moduli total at most S, the product of the two
//!    leaves' norms (Cauchy and Schwarz). The products are rounded by √2 u S in all, 2L partial sums by u S each, and the
//!    wrapped factor errs by (2.42 + 4.02) u, since r is a twiddle times ±1 or ±i. So its relative error, against S, is at
//!    most P = (2L + 7.86) u. The real leaf has no wrapped factor, and errs by at most (L + 2) u.
//! 7. Over all leaves, S totals at most ‖X‖ ‖Y‖ = 4^k ‖x‖ ‖y‖, and the errors of step 5 add at most 2T times that.
//! 8. An output of the backward levels is a sum of one coefficient from each leaf, times a root of unity. Each of those
//!    terms passes each layer once, so the sum errs by at most T times the total of their moduli. In the real node an
//!    output is the real part of such a sum. Each part is rounded by itself, so the same bound holds.
//!
//! Divided by 4^k, which is exact, a coefficient of the product so errs by at most (3T + P) ‖x‖ ‖y‖. There are 2N digits, of
//! size at most 2^(b - 1), so ‖x‖ ‖y‖ <= 2N 2^(2b - 2). [`Shape::is_exact`] adds a hundredth, which covers the terms in u², the
//! first digit's excess of up to 3, and any underflow. If the error is then below 1/2, rounding gives the true coefficient.

#![forbid(unsafe_code)]

use crate::transform::cycle::GROUP;

/// The length and the digits of a Fourier product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// h, which is kept since the search for a shape reads it.
    half: u32,
    /// b, which is even, so that four digits are whole bytes.
    bits: u8,
    /// L, the points of a leaf.
    leaf: u8,
    /// k, the levels of the tree.
    levels: u8,
    /// Its place in [`SHAPES`].
    index: u8,
}

/// The lengths of a leaf. 8, 10 and 12 save a level of radix 2.
const LEAVES: [u8; 6] = [4, 5, 6, 8, 10, 12];

/// The longest.
pub const LONGEST_LEAF: usize = 12;

/// Every shape, by rising length, each with the widest digits that are exact. With fewer than 14 bits, one would take
/// more memory than a product is promised.
pub static SHAPES: [Shape; 35] = {
    let (mut shapes, mut i) = ([Shape { half: 0, bits: 20, leaf: 0, levels: 0, index: 0 }; 35], 0);
    while i < shapes.len() {
        let shape = &mut shapes[i];
        (shape.leaf, shape.levels, shape.index) = (LEAVES[i % 6], 2 + i as u8 / 6, i as u8);
        while !shape.is_exact() {
            shape.bits -= 2;
        }
        shape.half = shape.points() as u32 * shape.bits() / 32;
        assert!(shape.bits >= 14 && 64 * shape.half == 2 * shape.points() as u32 * shape.bits());
        i += 1;
    }
    shapes
};

impl Shape {
    /// Whether (3T + P) 2N 2^(2b - 2), and a hundredth, is below 1/2.
    const fn is_exact(self) -> bool {
        let (k, leaf) = (self.levels as u64, self.leaf as u64);
        let hundredths = 3 * (522 * k + 322 * k.saturating_sub(3)) + 200 * leaf + 786;
        101 * hundredths * 2 * (self.points() as u64) < 10_000 << (54 - 2 * self.bits)
    }

    /// The next shorter one.
    #[inline]
    pub fn shorter(self) -> Option<Shape> {
        SHAPES.get(usize::from(self.index).wrapping_sub(1)).copied()
    }

    /// m = 2h: a product comes out modulo B^m - 1.
    #[inline]
    pub fn limbs(self) -> usize {
        2 * self.half()
    }

    /// As [`Cycle::cost`](crate::transform::Cycle::cost), and in the same unit. It is fitted to timings on Zen 3.
    #[inline]
    pub fn cost(self) -> u64 {
        let (k, leaf) = (u64::from(self.levels), u64::from(self.leaf));
        let cost = self.points() as u64 * (22 + 8 * k + leaf / 2 + (leaf % 4).min(1) * 2) + 1200;
        // On wasm the other transforms have no vectors, and their unit takes three times as long.
        if cfg!(target_family = "wasm") { cost / 3 } else { cost }
    }

    /// The scratch of a product: a row for each factor that it transforms.
    #[inline]
    pub fn scratch(self, transforms_second: bool) -> usize {
        (1 + usize::from(transforms_second)) * self.row_len() + GROUP
    }

    /// The storage of a kept factor: a row for each half. Keeping it takes no scratch.
    #[inline]
    pub fn kept_len(self) -> usize {
        self.scratch(true)
    }

    /// b.
    #[inline]
    pub const fn bits(self) -> u32 {
        self.bits as u32
    }

    /// N = L 4^k.
    #[inline]
    pub const fn points(self) -> usize {
        (self.leaf as usize) << (2 * self.levels)
    }

    #[inline]
    pub(super) fn half(self) -> usize {
        self.half as usize
    }

    #[inline]
    pub(super) fn leaf(self) -> usize {
        self.leaf.into()
    }

    #[inline]
    pub(super) fn levels(self) -> u32 {
        self.levels.into()
    }

    /// A row is two planes: N real parts, and N imaginary ones. Padding after each keeps them in different sets of the cache.
    #[inline]
    pub(super) fn row_len(self) -> usize {
        2 * (self.points() + GROUP)
    }
}
