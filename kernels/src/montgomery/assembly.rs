//! The wrappers of the routines in `asm/*/montgomery/`.

use super::{FUSED_LIMBS, Odd};
use crate::{
    Limb,
    Operand::{self, Limbs, Output},
    assembly::{
        address,
        sizes::STRIP_LIMBS,
        symbols::{In, Out, declare},
    },
    backend::Native,
    rows::assembly as rows,
};

declare! {
    STEP = "montgomery_step" for FUSED_LENGTHS (r: Out, a: In, m: In, squarings: Limb, inverse: Limb, b: In);
    CLEAR_BY = "montgomery_clear_by" for STRIP_WIDTHS (t: Out, m: In, n: usize, inverse: Limb);
}

const _: () = assert!(FUSED_LIMBS == STEP.len() && FUSED_LIMBS >= STRIP_LIMBS);

#[inline]
pub fn step(_: Native, r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, m: Odd) {
    let (n, r) = (r.len(), r.as_mut_ptr());
    assert!(m.limbs.len() == n);
    let b = b.map_or(core::ptr::null(), |b| b[..n].as_ptr());
    // SAFETY: every operand but a null `b` has the routine's n limbs, and it may run in place.
    unsafe { STEP[n.wrapping_sub(1)].call(r, address(a, r, n), m.limbs.as_ptr(), squarings, m.inverse, b) }
}

#[inline]
pub fn reduce(cpu: Native, r: &mut [Limb], t: &mut [Limb], Odd { limbs: m, inverse }: Odd) {
    let n = m.len();
    assert!(n > STRIP_LIMBS && r.len() == n && t.len() == 2 * n);
    // SAFETY: the lengths are those of the routine.
    unsafe { CLEAR_BY[(n - 1) % STRIP_LIMBS].call(t.as_mut_ptr(), m.as_ptr(), n, inverse) };
    let carry = rows::add(cpu, r, Limbs(&t[..n]), Limbs(&t[n..]));
    if carry != 0 || r.iter().rev().ge(m.iter().rev()) {
        rows::sub(cpu, r, Output, Limbs(m));
    }
}
