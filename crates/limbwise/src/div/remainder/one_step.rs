//! A quotient of one limb, by one divide instruction and one row. Nothing is shifted but the limbs that it divides.
//!
//! Shift both operands by s < 64 bits, so that the divisor's top limb D1 is at least B/2. The dividend's top two limbs
//! are then below 2^s B <= D1 B, so their quotient by D1 fits a limb. It is never too small, and at most two too large
//! (Knuth, "The Art of Computer Programming", 4.3.1, Theorem B). Since it is below 2^(s + 1), it is seldom too large at
//! all unless s is near 64.

use crate::{Backend, Limb};
use limbwise_kernels::{
    Divider,
    Operand::{Limbs, Output},
    rows,
    word::funnel,
};

/// Divides `n` by `d`, which are equally long, with two limbs or more. Returns the quotient.
#[inline(never)]
pub fn div_rem(backend: Backend, divider: Divider, r: &mut [Limb], n: &[Limb], d: &[Limb]) -> Limb {
    let (&[.., n0, n1], &[.., d0, d1]) = (n, d) else { unreachable!("the operands have two limbs") };
    let (shift, n, d) = (d1.ilog2() ^ 63, &n[..r.len()], &d[..r.len()]);
    let (mut q, _) = divider.div_rem((funnel(0, n1, shift), funnel(n1, n0, shift)), funnel(d1, d0, shift));
    let mut borrow = if q <= 1 && r.len() > 8 {
        if q == 0 {
            r.copy_from_slice(n);
            return 0;
        }
        rows::sub(backend, r, Limbs(n), Limbs(d))
    } else if r.len() > 8 {
        r.copy_from_slice(n);
        rows::submul_1(backend, r, d, q, 0)
    } else {
        rows::mul_1(backend, r, Limbs(d), q, 0) + rows::sub(backend, r, Limbs(n), Output)
    };
    while borrow != 0 {
        q -= 1;
        borrow -= rows::add(backend, r, Output, Limbs(d));
    }
    q
}
