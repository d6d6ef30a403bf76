//! The sums of `columns.rs` on NEON, for cores whose scalar multiplier is slow. `halves.rs` has the bounds of the digits.
//!
//! A register holds two columns that lie four apart. So a carry goes from one register to the next, and changes lanes
//! only once in a vector. The carry out of column 3 is added last, and passed on for one column more. That leaves digit 5 at
//! most 2^w + 2^(64-2w), and the others below 2^w.

use super::columns::{Product, Sums, Vector};
use crate::{Backend, Limb, lanes::simd::for_each_lane};
use core::arch::aarch64::*;

/// Proof that NEON may be used.
#[derive(Clone, Copy, Debug)]
pub struct Neon(());

impl Neon {
    #[inline]
    pub fn of(backend: Backend) -> Option<Neon> {
        backend.native().map(|_| Neon(()))
    }

    /// Runs `product` on digits of `bits` bits.
    #[inline(never)]
    pub fn run<const SQUARE: bool>(self, product: Product<SQUARE>, bits: usize) {
        product.run_in(OnNeon::new(self, bits as Limb));
    }
}

/// Digits 0, 4, 1 and 5, and digits 2, 6, 3 and 7.
type Loaded = [uint32x4_t; 2];

struct OnNeon {
    cpu: Neon,
    bits: Limb,
    /// `sums[i]` belongs i and i + 4 columns above the diagonal's first.
    sums: [uint64x2_t; 12],
}

impl OnNeon {
    #[cfg_attr(optimised, inline(always))]
    fn new(cpu: Neon, bits: Limb) -> OnNeon {
        // SAFETY: `cpu` proves NEON.
        OnNeon { cpu, bits, sums: [unsafe { vdupq_n_u64(0) }; 12] }
    }

    /// Settles the diagonal's columns. Returns their digits in the order of `sums`, and the start of the next diagonal.
    #[cfg_attr(optimised, inline(always))]
    fn take_digits(&self) -> [[uint64x2_t; 4]; 2] {
        // SAFETY: `self.cpu` proves NEON.
        unsafe {
            let (zero, mask) = (vdupq_n_u64(0), vdupq_n_u64((1 << self.bits) - 1));
            let (down, sums) = (vdupq_n_s64(-(self.bits as i64)), &self.sums);
            let (mut digits, mut next, mut carry) = ([zero; 4], [zero; 4], zero);
            for i in 0..4 {
                let columns = vaddq_u64(vaddq_u64(sums[i], vextq_u64::<1>(zero, sums[i + 4])), carry);
                next[i] = vaddq_u64(sums[i + 8], vextq_u64::<1>(sums[i + 4], zero));
                (digits[i], carry) = (vandq_u64(columns, mask), vshlq_u64(columns, down));
            }
            next[0] = vaddq_u64(next[0], vextq_u64::<1>(carry, zero));
            let first = vaddq_u64(digits[0], vextq_u64::<1>(zero, carry));
            (digits[0], digits[1]) = (vandq_u64(first, mask), vaddq_u64(digits[1], vshlq_u64(first, down)));
            [digits, next]
        }
    }

    /// Starts the sums from those four registers alone.
    #[cfg_attr(optimised, inline(always))]
    fn start(&mut self, lowest: [uint64x2_t; 4]) {
        self.reset();
        self.sums[..4].copy_from_slice(&lowest);
    }

    #[cfg_attr(optimised, inline(always))]
    fn narrowed(&self, [a, b, c, d]: [uint64x2_t; 4]) -> Loaded {
        // SAFETY: `self.cpu` proves NEON.
        unsafe { [vmovn_high_u64(vmovn_u64(a), b), vmovn_high_u64(vmovn_u64(c), d)] }
    }

    /// Two digits in each register, in its lanes 0 and 2.
    #[cfg_attr(optimised, inline(always))]
    fn pairs(from: &Vector) -> [uint32x4_t; 4] {
        // SAFETY: both types are 64 bytes for which every value is valid.
        unsafe { from.as_ptr().cast::<[uint32x4_t; 4]>().read_unaligned() }
    }
}

impl Sums for OnNeon {
    type Loaded = Loaded;

    #[cfg_attr(optimised, inline(always))]
    fn load(&self, from: &Vector) -> Loaded {
        let [a, b, c, d] = OnNeon::pairs(from);
        // SAFETY: `self.cpu` proves NEON.
        unsafe { [vtrn1q_u32(a, c), vtrn1q_u32(b, d)] }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(&self, to: &mut Vector, [low, high]: Loaded) {
        // SAFETY: `self.cpu` proves NEON, and both types are 64 bytes for which every value is valid.
        unsafe {
            let zero = vdupq_n_u32(0);
            let pairs = [
                vtrn1q_u32(low, zero),
                vtrn1q_u32(high, zero),
                vtrn2q_u32(low, zero),
                vtrn2q_u32(high, zero),
            ];
            to.as_mut_ptr().cast::<[uint32x4_t; 4]>().write_unaligned(pairs);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_block(&mut self, [low, high]: Loaded, digits: &Vector) {
        let (sums, pairs) = (&mut self.sums, OnNeon::pairs(digits));
        for_each_lane!(J, {
            const LANE: i32 = 2 * (J as i32 % 2);
            // SAFETY: `self.cpu` proves NEON.
            unsafe {
                sums[J] = vmlal_laneq_u32::<LANE>(sums[J], vget_low_u32(low), pairs[J / 2]);
                sums[J + 1] = vmlal_high_laneq_u32::<LANE>(sums[J + 1], low, pairs[J / 2]);
                sums[J + 2] = vmlal_laneq_u32::<LANE>(sums[J + 2], vget_low_u32(high), pairs[J / 2]);
                sums[J + 3] = vmlal_high_laneq_u32::<LANE>(sums[J + 3], high, pairs[J / 2]);
            }
        });
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_blocks_twice(&mut self, rising: &[Vector], falling: &[Vector]) {
        for (vector, digits) in rising.iter().zip(falling.iter().rev()) {
            let [low, high] = self.load(vector);
            // SAFETY: `self.cpu` proves NEON.
            self.add_block(unsafe { [vaddq_u32(low, low), vaddq_u32(high, high)] }, digits);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn settle(&mut self) -> Loaded {
        let [digits, next] = self.take_digits();
        self.start(next);
        self.narrowed(digits)
    }

    #[cfg_attr(optimised, inline(always))]
    fn clear(&mut self, inverse: &Vector, m: &Vector) -> Loaded {
        let ([digits, next], mut quotient) = (self.take_digits(), OnNeon::new(self.cpu, self.bits));
        quotient.add_block(self.narrowed(digits), inverse);
        let q = quotient.settle();
        self.start(digits);
        self.sums[8..].copy_from_slice(&next);
        self.add_block(q, m);
        // These digits are a multiple of β and below 2β. So they are all 0, or they are β, and digit 5 is 2^w.
        let [digits, mut next] = self.take_digits();
        // SAFETY: `self.cpu` proves NEON.
        unsafe {
            let carry = vshlq_u64(digits[1], vdupq_n_s64(-(self.bits as i64)));
            next[0] = vaddq_u64(next[0], vextq_u64::<1>(carry, vdupq_n_u64(0)));
        }
        self.start(next);
        q
    }

    #[cfg_attr(optimised, inline(always))]
    fn reset(&mut self) {
        *self = OnNeon::new(self.cpu, self.bits);
    }
}
