//! A quotient of one limb, by one divide instruction and one row. Nothing is shifted but the limbs that it divides.
//!
//! Shift both operands by s < 64 bits, so that the divisor's top limb D1 is at least B/2. In units of that limb, the
//! divisor D is below D1 + 1, and the dividend X is below 2^s B <= D1 B. So floor(X/D1), for which the top two limbs of X
//! suffice, fits a limb and is never too small. Before rounding it exceeds X/D by under X/D1² < 2^(s - 62), which is at
//! most 2. So it is at most two too large, and seldom too large at all unless s is near 64.

use super::Divider;
use crate::{
    Backend, Limb,
    Operand::{self, Limbs, Output},
    rows,
    word::funnel,
};

/// Divides `n` by `d`, which are equally long, with two limbs or more. Returns the quotient.
#[inline(never)]
pub fn div_rem(backend: Backend, divider: Divider, r: &mut [Limb], n: Operand, d: &[Limb]) -> Limb {
    let (&[.., n0, n1], &[.., d0, d1]) = (n.or(r), d) else { unreachable!("the operands have two limbs") };
    let (shift, n, d) = (d1.ilog2() ^ 63, n.part(..r.len()), &d[..r.len()]);
    let (mut q, _) = divider.div_rem((funnel(0, n1, shift), funnel(n1, n0, shift)), funnel(d1, d0, shift));
    let mut borrow = match (q, n) {
        // Two short rows cost less than a call to copy.
        (_, Limbs(_)) if r.len() <= 8 => {
            rows::mul_1(backend, r, Limbs(d), q, 0) + rows::sub(backend, r, n, Output)
        }
        (1, _) => rows::sub(backend, r, n, Limbs(d)),
        _ => {
            n.copy_to(r);
            if q == 0 { 0 } else { rows::submul_1(backend, r, d, q, 0) }
        }
    };
    while borrow != 0 {
        q -= 1;
        borrow -= super::top::add_divisor(backend, r, d);
    }
    q
}
