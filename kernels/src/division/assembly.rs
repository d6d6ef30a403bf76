//! The wrappers of the routines in `asm/*/division/`.

#[cfg(all(intrinsics, target_arch = "aarch64"))]
use super::shared;
use super::{Reciprocal2by1, Reciprocal3by2, WideReciprocal};
use crate::{
    Limb, Operand,
    assembly::{
        address,
        sizes::{MEDIUM_DIVISOR_LIMBS, MEDIUM_TOTAL_LIMBS},
        symbols::{In, Out, declare},
    },
    backend::Native,
    rows::assembly::can_shift,
    thresholds,
};

declare! {
    DIV_1 = "div_1" (q: Out, u: In, n: usize, d: Limb, v: Limb, high: Limb) -> Limb;
    DIV_1_STEPS = "div_1_steps" (q: Out, u: In, n: usize, d: Limb, v: Limb) -> Limb;
    DIV_SMALL = "div_small" for SMALL_LENGTHS (q: Out, r: Out, u: In, qn: usize, d: In, v: Option<&WideReciprocal>);
    DIV_MEDIUM = "div_medium" (q: Out, r: Out, u_end: In, qn: usize, d_end: In, dn: usize, v: Option<&WideReciprocal>) -> Limb;
    SCHOOLBOOK = "schoolbook" (q: Out, u_end: Out, qn: usize, d_end: In, dn: usize, v: Limb, cut: usize) -> usize;
    DIVAPPR2 = "divappr2" (u1: Limb, u0: Limb, d1: Limb, d0: Limb, v: Limb) -> Limb;
    WIDE_RECIPROCAL = "wide_reciprocal" (d1: Limb, d0: Limb, out: Out);
}

#[cfg_attr(optimised, inline(always))]
pub fn div_1(cpu: Native, q: &mut [Limb], u: Operand, d: Limb, v: Option<Reciprocal2by1>) -> Limb {
    assert!(q.len() >= 2 && d != 0);
    let (n, v) = (q.len(), v.map_or(0, Reciprocal2by1::value));
    if n < thresholds::FOLDED_DIVISION {
        return by_steps(cpu, q, u, d, v);
    }
    if n >= thresholds::SHIFT_BEFORE_DIVISION && d >> 63 == 0 {
        return after_vector_shift(cpu, q, u, d, v);
    }
    let q = q.as_mut_ptr();
    // SAFETY: both operands have n >= 2 limbs, and the routine may run in place.
    unsafe { DIV_1(q, address(u, q, n), n, d, v, 0) }
}

#[cfg_attr(optimised, inline(always))]
fn by_steps(_: Native, q: &mut [Limb], u: Operand, d: Limb, v: Limb) -> Limb {
    assert!(q.len() >= 2 && d != 0);
    let (n, q) = (q.len(), q.as_mut_ptr());
    // SAFETY: both operands have n >= 2 limbs, and the routine may run in place.
    unsafe { DIV_1_STEPS(q, address(u, q, n), n, d, v) }
}

/// Normalises a long dividend with the vector shift, which is faster than the routine's own.
#[inline(never)]
fn after_vector_shift(cpu: Native, q: &mut [Limb], u: Operand, d: Limb, v: Limb) -> Limb {
    assert!(q.len() >= 2);
    let shift = d.leading_zeros();
    let high = crate::rows::shl(cpu.0, q, u, shift);
    let (n, q) = (q.len(), q.as_mut_ptr());
    // SAFETY: the operand has n >= 2 limbs, and the routine may run in place.
    unsafe { DIV_1(q, q, n, d << shift, v, high) >> shift }
}

/// Whether the top limb is not zero. x86-64 indexes a table by its leading bits, so memory safety depends on that.
#[cfg_attr(optimised, inline(always))]
fn has_top(d: &[Limb]) -> bool {
    matches!(d, [.., 1..=Limb::MAX])
}

#[cfg_attr(optimised, inline(always))]
pub fn div_small(
    _: Native,
    q: &mut [Limb],
    r: &mut [Limb],
    u: Operand,
    d: &[Limb],
    v: Option<&WideReciprocal>,
) {
    let (qn, n) = (q.len(), d.len());
    assert!(qn >= 1 && r.len() >= n && u.len(r) + 1 == qn + n && has_top(d));
    let (routine, r) = (DIV_SMALL[n.wrapping_sub(2)], r.as_mut_ptr());
    // SAFETY: the lengths are those of the routine for n limbs, which the indexing showed to exist. `r` may be `u`.
    unsafe { routine.call(q.as_mut_ptr(), r, address(u, r, qn + n - 1), qn, d.as_ptr(), v) }
}

#[inline]
pub fn medium_takes(cpu: Native, qn: usize, dn: usize) -> bool {
    can_shift(cpu, dn) && dn <= MEDIUM_DIVISOR_LIMBS && qn >= 3 && qn <= MEDIUM_TOTAL_LIMBS - dn
}

#[inline]
pub fn div_medium(cpu: Native, [q, r]: [&mut [Limb]; 2], u: Operand, d: &[Limb], v: Option<&WideReciprocal>) {
    let (qn, dn, len) = (q.len(), d.len(), u.len(r));
    assert!(medium_takes(cpu, qn, dn) && r.len() >= dn && len + 1 == qn + dn && has_top(d));
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(rows) = shared::of(cpu, qn, dn) {
        return shared::div_rem((cpu, rows), [q, r], u, d, v);
    }
    let r = r.as_mut_ptr();
    // SAFETY: the CPU and the lengths are those that the routine needs, and `r` may be the start of `u`.
    unsafe { DIV_MEDIUM(q.as_mut_ptr(), r, address(u, r, len).add(len), qn, d.as_ptr_range().end, dn, v) };
}

/// Returns a guard limb that is never too large.
#[inline]
pub fn div_short(cpu: Native, q: &mut [Limb], u: &[Limb], d: &[Limb], v: Option<&WideReciprocal>) -> Limb {
    let (qn, dn, no_remainder) = (q.len(), d.len(), core::ptr::null_mut());
    assert!(medium_takes(cpu, qn, dn) && dn <= qn + 2 && u.len() >= qn + 2 && has_top(d));
    // SAFETY: the CPU and the lengths are those that the routine needs.
    unsafe { DIV_MEDIUM(q.as_mut_ptr(), no_remainder, u.as_ptr_range().end, qn, d.as_ptr_range().end, dn, v) }
}

/// The longest divisor that the loop takes. On x86-64 its row is unrolled in full.
#[cfg(target_arch = "x86_64")]
const LONGEST: usize = crate::assembly::sizes::SCHOOLBOOK_DIVISOR_LIMBS;
#[cfg(target_arch = "aarch64")]
const LONGEST: usize = usize::MAX;

/// Runs the exact or the short division. Returns how many quotient limbs it left to do, which is 0 for the
/// exact one, or `None` if it does not take this shape.
#[inline]
pub fn schoolbook(
    cpu: Native,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
    short: bool,
) -> Option<usize> {
    let (qn, dn, _) = (q.len(), d.len(), cpu);
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(rows) = shared::of(cpu, qn, dn).filter(|_| !short) {
        shared::in_place(rows, q, u, d);
        return Some(0);
    }
    if qn == 0 || !(4..=LONGEST).contains(&dn) {
        return None;
    }
    let cut = if short { dn - 2 } else { 0 };
    assert!(cut < qn && u.len() == qn + dn - cut);
    // SAFETY: qn, dn and cut are in the routine's ranges, and u has the qn + dn - cut limbs that it touches.
    Some(unsafe {
        SCHOOLBOOK(q.as_mut_ptr(), u.as_mut_ptr_range().end, qn, d.as_ptr_range().end, dn, v.v, cut)
    })
}

/// The loop in Rust takes what this one refuses, with the same results, so no other test notices a refusal.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use std::{io::Write, vec};

    #[test]
    fn takes_the_lengths_of_its_contract() {
        let v = Reciprocal3by2::new(Limb::MAX, Limb::MAX).unwrap();
        let Some(cpu) = Backend::available().find_map(Backend::native) else {
            // Unlike eprintln!, this gets past the harness.
            let note = b"SKIPPED takes_the_lengths_of_its_contract: this CPU does not run the assembly\n";
            return std::io::stderr().write_all(note).unwrap();
        };
        let left =
            |qn, dn| schoolbook(cpu, &mut vec![0; qn], &mut vec![0; qn + dn], &vec![Limb::MAX; dn], v, false);
        let long = LONGEST.min(1000);
        assert_eq!([left(1, 4), left(9, long), left(0, 4), left(1, 3)], [Some(0), Some(0), None, None]);
        assert_eq!(left(1, long + 1).is_some(), cfg!(target_arch = "aarch64"));
    }
}
