//! Hensel's division by one odd limb d: the quotient's limbs from the bottom up, modulo the size of the operand
//! (Jebelean, "An algorithm for exact division", 1993). Where d divides the operand, that is the true quotient, and
//! for a negative operand in two's complement too.

use crate::Limb;
pub use limbwise_kernels::hensel::{inverse, one_limb::step};
use limbwise_kernels::word::{split, wide};

/// `a /= A` and `b /= B`. Each is a chain of two products a limb, so two at once take little longer than one.
pub fn divide_both<const A: Limb, const B: Limb>(a: &mut [Limb], b: &mut [Limb]) {
    a.iter_mut().zip(b).fold((0, 0), |owed, (a, b)| {
        (step(a, owed.0, A, const { inverse(A) }), step(b, owed.1, B, const { inverse(B) }))
    });
}

/// `r /= d`, for a `d` that also divides B - 1, such as 3, 5 and 15.
///
/// With m = (B - 1)/d, the quotient q satisfies q (B - 1) = r m, or q = q B - r m. That gives its limbs with the
/// products off the carry chain.
pub fn divide_by_factor_of_max(r: &mut [Limb], d: Limb) {
    debug_assert!(Limb::MAX % d == 0);
    let m = Limb::MAX / d;
    let mut running: Limb = 0;
    for r in r {
        let (high, low) = split(wide(*r, m));
        let borrow;
        (*r, borrow) = running.overflowing_sub(low);
        running = r.wrapping_sub(high).wrapping_sub(Limb::from(borrow));
    }
}
