//! The reduction on the rows of `product/shared.rs`. The plan is that of `asm/x86_64/montgomery/strips.S`.

#![forbid(unsafe_code)]

use super::Odd;
use crate::{
    Limb, Operand,
    product::shared::{NARROWEST, Shared, WIDEST, by_width},
    word::add_carry,
};

/// Adds the multiple q of the low W limbs of m that clears the low W limbs of `t`. Returns q, and the sum without those.
#[cfg_attr(optimised, inline(always))]
fn clearing_rows<const W: usize>(cpu: Shared, t: &[Limb], m: Odd) -> [[Limb; W]; 2] {
    let [strip, mut window] = [m.limbs, t].map(|limbs| *limbs.first_chunk::<W>().expect("it has a strip"));
    let mut q = [0; W];
    for q in &mut q {
        *q = window[0].wrapping_mul(m.inverse);
        let mut row = cpu.row(*q, &strip);
        // This is known without the multiplier.
        row.lows[0] = window[0].wrapping_neg();
        row.add_to(&mut window, 0);
    }
    [q, window]
}

/// Clears the low W limbs of `t`, and leaves in them what belongs n limbs further up.
#[inline(never)]
fn clearing_strip<const W: usize>(cpu: Shared, t: &mut [Limb], m: Odd) {
    let [q, mut window] = clearing_rows::<W>(cpu, t, m);
    let (low, high) = t[..m.limbs.len()].split_at_mut(W);
    cpu.rows::<true>(high, &mut window, &m.limbs[W..], &q);
    low.copy_from_slice(&window);
}

/// Makes the halves of `t`, of n limbs each, add up to (t + q m)/R.
pub fn clear(cpu: Shared, t: &mut [Limb], m: Odd) {
    let routines: &[fn(Shared, &mut [Limb], Odd); WIDEST] = by_width!(from 1: clearing_strip);
    let width = (m.limbs.len() - 1) % WIDEST + 1;
    routines[width - 1](cpu, t, m);
    for done in (width..m.limbs.len()).step_by(WIDEST) {
        clearing_strip::<WIDEST>(cpu, &mut t[done..], m);
    }
}

/// `r = t/R mod m`, for W limbs.
#[inline(never)]
fn reduce<const W: usize>(cpu: Shared, r: &mut [Limb], t: &[Limb], m: Odd) {
    let (r, t, limbs) = (&mut r[..W], &t[..2 * W], &m.limbs[..W]);
    let ([_, mut sum], mut less) = (clearing_rows::<W>(cpu, t, m), [0; W]);
    let (mut carry, mut reaches) = (false, true);
    for j in 0..W {
        (sum[j], carry) = add_carry(sum[j], t[W + j], carry);
    }
    // LLVM chains no subtractions on aarch64, so this adds the complement and 1.
    for j in 0..W {
        (less[j], reaches) = add_carry(sum[j], !limbs[j], reaches);
    }
    for j in 0..W {
        r[j] = if carry | reaches { less[j] } else { sum[j] };
    }
}

/// [`step`](super::step), for [`NARROWEST`] to [`WIDEST`] limbs.
#[inline(never)]
pub fn step(cpu: Shared, r: &mut [Limb], mut a: Operand, squarings: u64, b: Option<&[Limb]>, m: Odd) {
    type Routine = fn(Shared, &mut [Limb], &[Limb], Odd);
    let routines: &[Routine; 6] = by_width!(from NARROWEST: reduce);
    let (reduce, t) = (routines[r.len() - NARROWEST], &mut [0; 2 * WIDEST]);
    assert!(a.len(r) == r.len() && m.limbs.len() == r.len());
    for _ in 0..squarings {
        cpu.sqr(t, a.or(r));
        reduce(cpu, r, t, m);
        a = Operand::Output;
    }
    if let Some(b) = b {
        cpu.mul(t, a.or(r), &b[..r.len()]);
        reduce(cpu, r, t, m);
    }
}
