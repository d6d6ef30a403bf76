//! Division with the whole remainder in registers.

use super::symbols::DIV_SMALL;
use crate::{Limb, backend::Native, quotient::SmallDivisor};

#[inline(always)]
pub fn div_small(_: Native, q: &mut [Limb], r: &mut [Limb], u: &[Limb], d: &[Limb], small: SmallDivisor) {
    let (qn, n, v) = (q.len(), d.len(), small.reciprocal);
    assert!(qn >= 1 && r.len() == n && u.len() + 1 == qn + n);
    let routine = DIV_SMALL[n.wrapping_sub(2)];
    // SAFETY: the lengths are those of the routine for n limbs, which the indexing showed to exist.
    unsafe {
        routine(q.as_mut_ptr(), r.as_mut_ptr(), u.as_ptr(), qn, d.as_ptr(), v.v1, v.v0, small.shift.into())
    }
}
