//! Quadratic products: straight-line code for short operands, and strips for the others.

use super::{sizes::STRIP_LIMBS, symbols};
use crate::{Limb, backend::Native};

/// The routine for `n >= 1` limbs: the straight-line one, or that whose first strip leaves whole strips.
#[cfg_attr(optimised, inline(always))]
fn select<F: Copy>(straight: &[F], by_strips: &[F; STRIP_LIMBS], n: usize) -> F {
    straight.get(n - 1).copied().unwrap_or(by_strips[(n - 1) % STRIP_LIMBS])
}

/// The straight-line products, by the length less one of each operand.
const SMALL: [[symbols::Product; STRIP_LIMBS]; STRIP_LIMBS] = {
    let (mut table, mut i) = ([[symbols::MUL[0]; STRIP_LIMBS]; STRIP_LIMBS], 0);
    while i < STRIP_LIMBS * STRIP_LIMBS {
        let (n, m) = (i / STRIP_LIMBS, i % STRIP_LIMBS);
        if n >= m {
            table[n][m] = if n == m { symbols::MUL[n] } else { symbols::MUL_UNEVEN[n * (n - 1) / 2 + m] };
            table[m][n] = table[n][m];
        }
        i += 1;
    }
    table
};

#[cfg_attr(optimised, inline(always))]
pub fn mul_small(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m) = (a.len(), b.len());
    assert!(r.len() == n + m);
    let routine = SMALL[n.wrapping_sub(1)][m.wrapping_sub(1)];
    // SAFETY: the lengths are those of the routine, which the indexing showed to exist.
    unsafe { routine.call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}

/// The products of 9 to 16 limbs by 1 to 8, in that order.
#[cfg(target_arch = "x86_64")]
static NARROW: [[symbols::Product; STRIP_LIMBS]; STRIP_LIMBS] = {
    let (mut table, mut i) = ([[symbols::MUL[0]; STRIP_LIMBS]; STRIP_LIMBS], 0);
    while i < STRIP_LIMBS * STRIP_LIMBS {
        let (n, m) = (i / STRIP_LIMBS, i % STRIP_LIMBS);
        table[n][m] = if m < 2 { symbols::MUL_ROWS[2 * n + m] } else { symbols::MUL_STRIP[m - 2] };
        i += 1;
    }
    table
};

#[cfg(target_arch = "x86_64")]
#[cfg_attr(optimised, inline(always))]
pub fn mul_narrow(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m) = (a.len(), b.len());
    assert!(r.len() == n + m);
    let routine = NARROW[n.wrapping_sub(STRIP_LIMBS + 1)][m.wrapping_sub(1)];
    // SAFETY: the lengths are those of the routine, which the indexing showed to exist.
    unsafe { routine.call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}

/// Entering a loop costs little on aarch64, which has the registers for it.
#[cfg(target_arch = "aarch64")]
pub use mul as mul_narrow;

#[cfg_attr(optimised, inline(always))]
pub fn mul(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m) = (a.len(), b.len());
    assert!(m >= 1 && n >= m && r.len() == n + m);
    if n <= STRIP_LIMBS {
        return mul_small(cpu, r, a, b);
    }
    #[cfg(target_arch = "x86_64")]
    if crate::product::is_narrow(a, b) {
        return mul_narrow(cpu, r, a, b);
    }
    if let Some(routine) = symbols::MUL.get(n - 1).filter(|_| n == m) {
        // SAFETY: the lengths are those of the routine.
        return unsafe { routine.call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) };
    }
    // Either operand can be cut into strips. Each row has a fixed cost, and each strip that of two rows.
    let cost = |rows: usize, columns: usize| (rows + 2).wrapping_mul(columns.div_ceil(STRIP_LIMBS));
    let (a, b) = if n != m && m >= 2 && cost(m, n) < cost(n, m) { (b, a) } else { (a, b) };
    // SAFETY: the lengths are those of the routine, and `a` has at least two limbs.
    unsafe {
        symbols::MUL_BY[(b.len() - 1) % STRIP_LIMBS].call(
            r.as_mut_ptr(),
            a.as_ptr(),
            a.len(),
            b.as_ptr(),
            b.len(),
        )
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn sqr(_: Native, r: &mut [Limb], a: &[Limb]) {
    let n = a.len();
    assert!(n >= 1 && r.len() == 2 * n);
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&symbols::SQR, &symbols::SQR_BY, n).call(r.as_mut_ptr(), a.as_ptr(), n) }
}

#[cfg_attr(optimised, inline(always))]
pub fn mul_high(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    let n = r.len();
    assert!(n >= 1 && a.len() == n && b.len() == n);
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&symbols::HIGH, &symbols::HIGH_BY, n).call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}

#[cfg_attr(optimised, inline(always))]
pub fn sqr_high(cpu: Native, r: &mut [Limb], a: &[Limb]) {
    assert!(r.len() == a.len());
    match symbols::SQR_HIGH.get(a.len().wrapping_sub(1)) {
        // SAFETY: the lengths are those of the routine.
        Some(routine) => unsafe { routine.call(r.as_mut_ptr(), a.as_ptr()) },
        None => _ = mul_high(cpu, r, a, a),
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn mul_low(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = r.len();
    assert!(n >= 1 && a.len() == n && b.len() == n);
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&symbols::LOW, &symbols::LOW_BY, n).call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}
