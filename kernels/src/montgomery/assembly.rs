//! The wrappers of the routines in `asm/*/montgomery/`.

use super::{FUSED_LIMBS, Odd};
#[cfg(all(intrinsics, target_arch = "aarch64"))]
use crate::product::shared::{NARROWEST, Shared};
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
pub fn step(cpu: Native, r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, m: Odd) {
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = Shared::of(cpu).filter(|_| r.len() >= NARROWEST) {
        return super::shared::step(shared, r, a, squarings, b, m);
    }
    let (n, r, _) = (r.len(), r.as_mut_ptr(), cpu);
    assert!(m.limbs.len() == n);
    let b = b.map_or(core::ptr::null(), |b| b[..n].as_ptr());
    // SAFETY: every operand but a null `b` has the routine's n limbs, and it may run in place.
    unsafe { STEP[n.wrapping_sub(1)].call(r, address(a, r, n), m.limbs.as_ptr(), squarings, m.inverse, b) }
}

/// Makes the halves of `t` add up to (t + q m)/R.
#[inline]
fn clear(cpu: Native, t: &mut [Limb], m: Odd) {
    let (n, _) = (m.limbs.len(), cpu);
    assert!(n > STRIP_LIMBS && t.len() == 2 * n);
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = Shared::of(cpu) {
        return super::shared::clear(shared, t, m);
    }
    // SAFETY: the lengths are those of the routine.
    unsafe { CLEAR_BY[(n - 1) % STRIP_LIMBS].call(t.as_mut_ptr(), m.limbs.as_ptr(), n, m.inverse) };
}

#[inline]
pub fn reduce(cpu: Native, r: &mut [Limb], t: &mut [Limb], odd @ Odd { limbs: m, .. }: Odd) {
    let n = m.len();
    assert!(r.len() == n);
    clear(cpu, t, odd);
    let carry = rows::add(cpu, r, Limbs(&t[..n]), Limbs(&t[n..]));
    if carry != 0 || r.iter().rev().ge(m.iter().rev()) {
        rows::sub(cpu, r, Output, Limbs(m));
    }
}
