//! Quadratic products: straight-line code for short operands, and strips for the others.

use super::{rows::addmul_1, sizes::STRIP_LIMBS, symbols};
use crate::{
    Limb,
    backend::Native,
    product::{NARROW_LIMBS, is_narrow},
};

/// The routine for `n >= 1` limbs: the straight-line one, or that whose first strip leaves whole strips.
#[cfg_attr(optimised, inline(always))]
fn select<F: Copy>(straight: &[F], by_strips: &[F; STRIP_LIMBS], n: usize) -> F {
    straight.get(n - 1).copied().unwrap_or(by_strips[(n - 1) % STRIP_LIMBS])
}

/// The routine for each shape that [`is_narrow`], by the length less one of each operand.
const NARROW: [[symbols::Product; STRIP_LIMBS]; NARROW_LIMBS] = {
    // The entries for a longer b are never read.
    let (mut table, mut i) = ([[symbols::MUL[0]; STRIP_LIMBS]; NARROW_LIMBS], 0);
    while i < NARROW_LIMBS * STRIP_LIMBS {
        let (n, m) = (i / STRIP_LIMBS, i % STRIP_LIMBS);
        if m == n {
            table[n][m] = symbols::MUL[n];
        } else if m < n && n < STRIP_LIMBS {
            table[n][m] = symbols::MUL_UNEVEN[n * (n - 1) / 2 + m];
        }
        #[cfg(target_arch = "x86_64")]
        if n >= STRIP_LIMBS {
            table[n][m] =
                if m < 2 { symbols::MUL_ROWS[2 * (n - STRIP_LIMBS) + m] } else { symbols::MUL_STRIP[m - 2] };
        }
        i += 1;
    }
    table
};

#[cfg_attr(optimised, inline(always))]
pub fn mul_narrow(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m) = (a.len(), b.len());
    assert!(n >= m && r.len() == n + m);
    let routine = NARROW[n.wrapping_sub(1)][m.wrapping_sub(1)];
    // SAFETY: the lengths are those of the routine.
    unsafe { routine.call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}

/// The most limbs, of both operands together, that [`square_then_rows`] leaves to rows. A row is slower than its share of
/// a strip, and more of them lose what straight-line code gains.
const MOST_ROWS: usize = if cfg!(target_arch = "x86_64") { 4 } else { 0 };

/// The straight-line product of the low k limbs of each operand, and then a row for each other limb.
#[inline(never)]
fn square_then_rows(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb], k: usize) {
    let (routine, core) = (symbols::MUL[k - 1], &mut r[..2 * k]);
    // SAFETY: the slicing checks the lengths of the routine.
    unsafe { routine.call(core.as_mut_ptr(), a[..k].as_ptr(), k, b[..k].as_ptr()) };
    for j in k..b.len() {
        r[j + k] = addmul_1(cpu, &mut r[j..j + k], &a[..k], b[j], 0);
    }
    for i in k..a.len() {
        r[i + b.len()] = addmul_1(cpu, &mut r[i..i + b.len()], b, a[i], 0);
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn mul(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m) = (a.len(), b.len());
    assert!(m >= 1 && n >= m && r.len() == n + m);
    if let Some(routine) = symbols::MUL.get(n - 1).filter(|_| n == m) {
        // SAFETY: the lengths are those of the routine.
        return unsafe { routine.call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) };
    }
    if is_narrow(a, b) {
        return mul_narrow(cpu, r, a, b);
    }
    let k = m.min(symbols::MUL.len());
    if n + m - 2 * k <= MOST_ROWS {
        return square_then_rows(cpu, r, a, b, k);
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
