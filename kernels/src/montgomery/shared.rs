//! The reduction on the rows of `product/shared.rs`. The plan is that of `asm/x86_64/montgomery/strips.S`.

#![forbid(unsafe_code)]

use super::Odd;
use crate::{
    Limb,
    product::shared::{Shared, WIDEST, by_width},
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
