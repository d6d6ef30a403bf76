//! The shapes that a transform can have, and when each is exact.
//!
//! With coefficients of b bits, and t of them in the shorter factor, a coefficient of the cyclic product is a sum of at
//! most t products, so it is below t 2^2b. It is found exactly if that is at most (1 - 2^-7) P, where P is the product
//! of the K primes; `lean` needs the margin. A prime of s bits exceeds 2^s (1 - 2^-10), and K <= 5, so
//! P > 2^sK (1 - 2^-7). Hence t <= (1 - 2^-6) 2^(sK - 2b) suffices.

#![forbid(unsafe_code)]

use super::primes::LARGEST_LOG;

/// The numbers of primes and of bytes in a coefficient. First come the widest that leave room for half a million terms
/// or more, and then those that take over above that. The last is for coefficients that must be limbs.
fn layouts(prime_bits: u32) -> &'static [(u8, u8)] {
    match prime_bits {
        49 => &[(3, 8), (4, 11), (5, 14), (4, 10), (5, 13), (4, 8)],
        _ => &[(3, 10), (4, 14), (4, 13), (3, 8)],
    }
}

/// A group of eight coefficients is a whole number of limbs. Rows are padded, and scratch is aligned, by as many words.
pub const GROUP: usize = 8;

/// The length of a cyclic convolution, its primes and its coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cycle {
    prime_bits: u8,
    primes: u8,
    bytes: u8,
    /// The points are `2^log`, or three times that.
    log: u8,
    has_thirds: bool,
}

impl Cycle {
    /// [`Transform::cycles`](super::Transform::cycles), for primes of that many bits.
    pub(super) fn reaching(prime_bits: u32, limbs: usize) -> impl Iterator<Item = Cycle> {
        layouts(prime_bits).iter().flat_map(move |&(primes, bytes)| {
            let points = GROUP as u64 * (limbs as u64).div_ceil(bytes.into());
            [false, true].into_iter().filter_map(move |has_thirds| {
                let row = if has_thirds { points.div_ceil(3) } else { points };
                Cycle { prime_bits: prime_bits as u8, primes, bytes, log: 0, has_thirds }
                    .with_log(row.next_power_of_two().ilog2().max(shortest_log(has_thirds)))
            })
        })
    }

    /// The same with half the points.
    pub fn halved(self) -> Option<Cycle> {
        self.with_log(u32::from(self.log) - 1)
    }

    fn with_log(self, log: u32) -> Option<Cycle> {
        // On a 32-bit target, the scratch of a longer one would not fit memory.
        let fits = (shortest_log(self.has_thirds)..=LARGEST_LOG.min(usize::BITS - 9)).contains(&log);
        fits.then_some(Cycle { log: log as u8, ..self })
    }

    /// m: a product comes out modulo B^m - 1.
    #[inline]
    pub fn limbs(self) -> usize {
        self.points() / GROUP * self.bytes()
    }

    /// The most limbs that the shorter factor may have.
    #[inline]
    pub fn most_exact_limbs(self) -> u64 {
        let spare_bits = self.prime_bits() * u32::from(self.primes) - 16 * u32::from(self.bytes);
        (63 << (spare_bits.min(56) - 6)) / GROUP as u64 * u64::from(self.bytes)
    }

    /// Whether a product is exact whose shorter factor has this many limbs, before or after it is wrapped.
    #[inline]
    pub fn is_exact(self, shorter: usize) -> bool {
        shorter.min(self.limbs()) as u64 <= self.most_exact_limbs()
    }

    /// The time of one of the three transforms of a product, with its share of the other steps, in no particular unit.
    ///
    /// A layer of butterflies costs 2 a point and prime. Cutting, the products and joining count as 4K - 5, and a
    /// pass of thirds as two layers.
    #[inline]
    pub fn cost(self) -> u64 {
        let layers = u64::from(self.log) + if self.has_thirds { 2 } else { 0 };
        self.points() as u64 * u64::from(self.primes) * (2 * layers + 4 * u64::from(self.primes) - 5)
    }

    /// The scratch of a product: a row for each prime, the twiddles, and a row for the second factor if `transforms_second`.
    #[inline]
    pub fn scratch(self, transforms_second: bool) -> usize {
        (self.primes() + usize::from(transforms_second)) * self.row_len() + self.keeping_scratch()
    }

    /// The scratch of a lean product, which has one row for all primes.
    #[inline]
    pub fn lean_scratch(self, transforms_second: bool) -> usize {
        (1 + usize::from(transforms_second)) * self.row_len() + self.estimates_len() + self.keeping_scratch()
    }

    /// The storage of a kept factor.
    #[inline]
    pub fn kept_len(self) -> usize {
        self.primes() * self.row_len() + GROUP
    }

    /// The scratch that keeping a factor takes: the twiddles.
    #[inline]
    pub fn keeping_scratch(self) -> usize {
        self.twiddles_len() + GROUP
    }

    /// The bytes of a coefficient.
    #[inline]
    pub fn bytes(self) -> usize {
        self.bytes.into()
    }

    /// s.
    #[inline]
    pub(super) fn prime_bits(self) -> u32 {
        self.prime_bits.into()
    }

    /// K.
    #[inline]
    pub fn primes(self) -> usize {
        self.primes.into()
    }

    /// N.
    #[inline]
    pub fn points(self) -> usize {
        if self.has_thirds { 3 << self.log } else { 1 << self.log }
    }

    /// The power of two in N, which is the length of a tree.
    #[inline]
    pub(super) fn tree_len(self) -> usize {
        1 << self.log
    }

    #[inline]
    pub(super) fn twiddles_len(self) -> usize {
        self.tree_len() / 4
    }

    /// A lean product has 16 bits for each point, in whole chunks of up to 128 points.
    #[inline]
    pub(super) fn estimates_len(self) -> usize {
        self.points().next_multiple_of(128) / 4
    }

    #[inline]
    pub(super) fn row_len(self) -> usize {
        self.points() + GROUP
    }
}

/// What the top pass leaves must be whole tiles of 64 points.
fn shortest_log(has_thirds: bool) -> u32 {
    if has_thirds { 6 } else { 8 }
}
