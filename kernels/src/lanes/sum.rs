//! Sums and differences of whole limbs, eight at a time, with the carries run through the masks.

#![forbid(unsafe_code)]

use super::simd::{LANES, Simd, Task, carry_masks};
use crate::{Limb, Operand};

/// `r = a ± b`, giving the carry or borrow.
pub struct Sum<'a, const SUBTRACT: bool> {
    pub r: &'a mut [Limb],
    pub a: Operand<'a>,
    pub b: Operand<'a>,
}

impl<const SUBTRACT: bool> Task for Sum<'_, SUBTRACT> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> bool {
        let (Sum { r, a, b }, mut carry) = (self, false);
        let n = r.len();
        let (a, b, whole) = (a.part(..n), b.part(..n), n / LANES);
        for i in 0..whole {
            let limbs;
            (limbs, carry) =
                Self::step(s, s.load(&a.or(r)[LANES * i..]), s.load(&b.or(r)[LANES * i..]), carry, 0);
            s.store(&mut r[LANES * i..], limbs);
        }
        if n % LANES != 0 {
            let (start, absent) = ((LANES * whole) as i64, u8::MAX << (n % LANES));
            let limbs;
            (limbs, carry) =
                Self::step(s, s.load_padded(a.or(r), start), s.load_padded(b.or(r), start), carry, absent);
            s.store_clipped(r, start, limbs);
        }
        carry
    }
}

impl<const SUBTRACT: bool> Sum<'_, SUBTRACT> {
    /// The `absent` lanes hold zeros, and pass the carry on.
    #[inline(always)]
    fn step<S: Simd>(s: S, a: S::Vector, b: S::Vector, carry: bool, absent: u8) -> (S::Vector, bool) {
        let limbs = if SUBTRACT { s.sub(a, b) } else { s.add(a, b) };
        let generate = if SUBTRACT { s.above(b, a) } else { s.above(a, limbs) };
        let propagate = s.equal(limbs, s.splat(if SUBTRACT { 0 } else { Limb::MAX }));
        let (into, out) = carry_masks(generate, propagate | absent, carry);
        (s.add_where(into, limbs, s.splat(if SUBTRACT { Limb::MAX } else { 1 })), out)
    }
}
