//! A step of Knuth's algorithm D by two limbs, on the instruction `div`. Where that is fast, a few steps beat a reciprocal.

use super::aside;
use limbwise::Limb;

/// The number with these two limbs.
#[inline(always)]
pub fn join(high: Limb, low: Limb) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The quotient and remainder of `r` B + `limb` by a normalised `d` above `r`.
#[inline(always)]
pub fn step(r: u128, limb: Limb, d: u128) -> (Limb, u128) {
    let (mut high, mut q, d1, d0) = ((r >> 64) as Limb, r as Limb, (d >> 64) as Limb, d as Limb);
    if high >= d1 {
        // Then r - d is between -B and 0. The estimate B - 1 leaves (r - d) B + limb + d, which is above -B² + d >= -d.
        aside();
        let (rest, fits) = join(q.wrapping_sub(d0), limb).overflowing_add(d);
        return if fits { (Limb::MAX, rest) } else { (Limb::MAX - 1, rest.wrapping_add(d)) };
    }
    // SAFETY: `div` faults only if rdx is not below the divisor.
    unsafe {
        std::arch::asm!("div {}", in(reg) d1, inout("rax") q, inout("rdx") high, options(nomem, nostack))
    };
    // The estimate is often one too large, and seldom two.
    let (rest, is_negative) = join(high, limb).overflowing_sub(u128::from(q) * u128::from(d0));
    let (rest, carry) = rest.overflowing_add(d & u128::from(is_negative).wrapping_neg());
    if is_negative != carry {
        aside();
        return (q - 2, rest.wrapping_add(d));
    }
    (q - Limb::from(is_negative), rest)
}
