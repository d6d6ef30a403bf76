//! Long rows on lanes, eight limbs at a time and with no change of radix.
//!
//! Cut each limb as x = x0 + x1 2^52, where x1 has 12 bits. The lanes' products ignore x1 by themselves. Then
//!
//! a b = t0 + t1 2^52 + t2 2^104, with t0 = low(a0 b0), t1 = high(a0 b0) + low(a0 b1) + low(a1 b0), and
//! t2 = high(a0 b1) + high(a1 b0) + a1 b1.
//!
//! t0 is below 2^52, so it shares the low limb with the low 12 bits of t1, and nothing carries into the high limb.
//!
//! `mul_1` stays scalar: it needs 17 vector instructions for eight limbs, which takes most cores as long as eight `mulx`.

#![forbid(unsafe_code)]

use crate::{
    Limb,
    lanes::{
        Lanes,
        simd::{LANES, Simd, Task},
    },
};

/// The limbs from which a row runs on lanes. An estimate: it has not been timed.
pub const FROM: usize = 64;

struct Row<'a, const SUBTRACTS: bool> {
    r: &'a mut [Limb],
    a: &'a [Limb],
    b: Limb,
    carry: Limb,
}

impl<const SUBTRACTS: bool> Task for Row<'_, SUBTRACTS> {
    type Output = Limb;

    #[cfg_attr(optimised, inline(always))]
    fn run<S: Simd>(self, s: S) -> Limb {
        assert!(S::BITS == 52);
        let (zero, one, top) = (s.splat(0), s.splat(1), s.splat(52));
        let (b0, b1) = (s.splat(self.b), s.splat(self.b >> 52));
        // A carry passes through a limb that is `passing`, and adds `unit` to each limb that it enters.
        let (passing, unit) = if SUBTRACTS { (zero, s.splat(Limb::MAX)) } else { (s.splat(Limb::MAX), one) };
        let (mut below, mut carry) = (s.splat(self.carry), 0);
        for (r, a) in self.r.chunks_exact_mut(LANES).zip(self.a.chunks_exact(LANES)) {
            let a0 = s.load(a);
            let a1 = s.shr(a0, top);
            let t1 = s.add_low_product(s.add_low_product(s.add_high_product(zero, a0, b0), a0, b1), a1, b0);
            let t2 = s.add_low_product(s.add_high_product(s.add_high_product(zero, a0, b1), a1, b0), a1, b1);
            let low = s.add_low_product(s.shl(t1, top), a0, b0);
            let high = s.add(s.shr(t1, s.splat(12)), s.shl(t2, s.splat(40)));

            // A high limb is at most B - 2, so it has room for the carry from its own low limb.
            let (sum, carries) = step::<S, SUBTRACTS>(s, s.load(r), low);
            let high = s.add_where(carries, high, one);
            let (sum, carries) = step::<S, SUBTRACTS>(s, sum, s.slide::<7>(below, high));
            // As in `Simd::ripple`. A limb that has carried is not `passing`.
            let passes = s.equal(sum, passing);
            let chain = 2 * u32::from(carries) + u32::from(passes) + carry;
            s.store(r, s.add_where(chain as u8 ^ passes, sum, unit));
            (below, carry) = (high, chain >> LANES);
        }
        let mut highs = [0; LANES];
        s.store(&mut highs, below);
        highs[LANES - 1] + Limb::from(carry)
    }
}

/// The sums or differences of the lanes, and the mask of those that wrapped.
#[cfg_attr(optimised, inline(always))]
fn step<S: Simd, const SUBTRACTS: bool>(s: S, x: S::Vector, y: S::Vector) -> (S::Vector, u8) {
    if SUBTRACTS { (s.sub(x, y), s.above(y, x)) } else { (s.add(x, y), s.above(y, s.add(x, y))) }
}

/// `addmul_1`, or if `SUBTRACTS`, `submul_1`, on the whole vectors of `r` and `a`. Returns their limbs, and the carry.
#[inline]
pub fn accumulate<const SUBTRACTS: bool>(
    lanes: Lanes,
    r: &mut [Limb],
    a: &[Limb],
    b: Limb,
    carry: Limb,
) -> (usize, Limb) {
    (r.len() / LANES * LANES, lanes.run(Row::<SUBTRACTS> { r, a, b, carry }))
}
