//! Quadratic products: straight-line code for short operands, and strips for the others.

#[cfg(all(intrinsics, target_arch = "aarch64"))]
use super::shared::{NARROWEST, Shared, WIDEST};
use super::{NARROW_LIMBS, is_narrow};
use crate::{
    Limb,
    Operand::Limbs,
    assembly::{
        entry::Entry,
        sizes::STRIP_LIMBS,
        symbols::{In, Out, declare, routine},
    },
    backend::Native,
    rows::assembly::{addmul_1, mul_1},
    thresholds,
};

declare! {
    MUL = "mul" for MUL_LENGTHS (r: Out, a: In, n: usize, b: In);
    MUL_UNEVEN = "mul_uneven" for UNEVEN_SHAPES (r: Out, a: In, n: usize, b: In);
    #[cfg(target_arch = "x86_64")]
    MUL_ROWS = "mul_rows" for ROWS_SHAPES (r: Out, a: In, n: usize, b: In);
    #[cfg(target_arch = "x86_64")]
    MUL_STRIP = "mul_strip" for LONE_STRIP_WIDTHS (r: Out, a: In, n: usize, b: In);
    MUL_BY = "mul_by_strips" (r: Out, a: In, n: usize, b: In, m: usize);
    SQR = "sqr" for SQR_LENGTHS (r: Out, a: In, n: usize);
    SQR_BY = "sqr_by_strips" (r: Out, a: In, n: usize);
    #[cfg(feature = "__internal")]
    SQR_HIGH = "sqr_high" for HIGH_SQR_LENGTHS (r: Out, a: In);
    #[cfg(feature = "__internal")]
    HIGH = "high" for SHORT_LENGTHS (r: Out, a: In, n: usize, b: In) -> Limb;
    #[cfg(feature = "__internal")]
    HIGH_BY = "high_by_strips" (r: Out, a: In, n: usize, b: In) -> Limb;
    #[cfg(feature = "__internal")]
    LOW = "low" for SHORT_LENGTHS (r: Out, a: In, n: usize, b: In);
    #[cfg(feature = "__internal")]
    LOW_BY = "low_by_strips" (r: Out, a: In, n: usize, b: In);
}

/// The routine for `n >= 1` limbs: the straight-line one, or else the loop.
#[cfg_attr(optimised, inline(always))]
fn select<F: Copy>(straight: &[Entry<F>], by_strips: F, n: usize) -> Entry<F> {
    straight.get(n - 1).copied().unwrap_or(Entry::new(by_strips))
}

/// The routine for each shape that [`is_narrow`], by the length less one of each operand.
static NARROW: [[Entry<routine!((Out, In, usize, In))>; STRIP_LIMBS]; NARROW_LIMBS] = {
    // The entries for a longer b are never read.
    let (mut table, mut i) = ([[MUL[0]; STRIP_LIMBS]; NARROW_LIMBS], 0);
    while i < NARROW_LIMBS * STRIP_LIMBS {
        let (n, m) = (i / STRIP_LIMBS, i % STRIP_LIMBS);
        if m == n {
            table[n][m] = MUL[n];
        } else if m < n && n < STRIP_LIMBS {
            table[n][m] = MUL_UNEVEN[n * (n - 1) / 2 + m];
        }
        #[cfg(target_arch = "x86_64")]
        if n >= STRIP_LIMBS {
            table[n][m] = if m < 2 { MUL_ROWS[2 * (n - STRIP_LIMBS) + m] } else { MUL_STRIP[m - 2] };
        }
        i += 1;
    }
    table
};

#[cfg_attr(optimised, inline(always))]
pub fn mul_narrow(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m, _) = (a.len(), b.len(), cpu);
    assert!(n >= m && r.len() == n + m);
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = Shared::of(cpu).filter(|_| m >= 2 && n >= NARROWEST) {
        return shared.mul(r, b, a);
    }
    let routine = NARROW[n.wrapping_sub(1)][m.wrapping_sub(1)];
    // SAFETY: the lengths are those of the routine.
    unsafe { routine.call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}

/// The straight-line product of the low k limbs of each operand, and then a row for each other limb.
#[inline]
fn square_then_rows(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb], k: usize) {
    let (routine, core) = (MUL[k - 1], &mut r[..2 * k]);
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
    #[cfg(all(target_arch = "aarch64", feature = "unroll"))]
    if let Some(routine) = super::halves::routine::<false>(n).filter(|_| n == m) {
        return routine(cpu, r, a, b);
    }
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = Shared::of(cpu).filter(|_| m >= NARROWEST && n <= WIDEST) {
        return shared.mul(r, b, a);
    }
    if let Some(routine) = MUL.get(n - 1).filter(|_| n == m) {
        // SAFETY: the lengths are those of the routine.
        return unsafe { routine.call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) };
    }
    if m <= 2 { few_rows(cpu, r, a, b) } else { any_shape(cpu, r, a, b) }
}

#[inline(never)]
fn few_rows(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = a.len();
    if is_narrow(a, b) || (b.len() == 2 && n >= thresholds::STRIP_OF_TWO) {
        return any_shape(cpu, r, a, b);
    }
    r[n] = mul_1(cpu, &mut r[..n], Limbs(a), b[0], 0);
    if let [_, high] = *b {
        r[n + 1] = addmul_1(cpu, &mut r[1..=n], a, high, 0);
    }
}

#[inline(never)]
fn any_shape(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, m) = (a.len(), b.len());
    assert!(m >= 1 && n >= m && r.len() == n + m);
    if is_narrow(a, b) {
        return mul_narrow(cpu, r, a, b);
    }
    let k = m.min(MUL.len());
    if n + m - 2 * k < thresholds::STRIPS_BESIDE_SQUARE {
        return square_then_rows(cpu, r, a, b, k);
    }
    // Either operand can be cut into strips. Each row has a fixed cost, and each strip that of two rows.
    let cost = |rows: usize, columns: usize| (rows + 2).wrapping_mul(columns.div_ceil(STRIP_LIMBS));
    let (a, b) = if n != m && cost(m, n) < cost(n, m) { (b, a) } else { (a, b) };
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = Shared::of(cpu) {
        return shared.mul(r, a, b);
    }
    assert!(a.len() >= 2);
    // SAFETY: the lengths are those of the routine.
    unsafe { MUL_BY(r.as_mut_ptr(), a.as_ptr(), a.len(), b.as_ptr(), b.len()) }
}

#[cfg_attr(optimised, inline(always))]
pub fn sqr(cpu: Native, r: &mut [Limb], a: &[Limb]) {
    let (n, _) = (a.len(), cpu);
    assert!(n >= 1 && r.len() == 2 * n);
    #[cfg(all(target_arch = "aarch64", feature = "unroll"))]
    if let Some(routine) =
        super::halves::routine::<true>(n).filter(|_| n > SQR.len() || cpu.0.multiplies_slowly())
    {
        return routine(cpu, r, a, a);
    }
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = Shared::of(cpu).filter(|_| (NARROWEST..=WIDEST).contains(&n)) {
        return shared.sqr(r, a);
    }
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&SQR, SQR_BY, n).call(r.as_mut_ptr(), a.as_ptr(), n) }
}

#[cfg(feature = "__internal")]
#[cfg_attr(optimised, inline(always))]
pub fn mul_high(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    let (n, _) = (r.len(), cpu);
    assert!(n >= 1 && a.len() == n && b.len() == n);
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = Shared::of(cpu).filter(|_| n > WIDEST) {
        return shared.mul_high(r, a, b);
    }
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&HIGH, HIGH_BY, n).call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}

#[cfg(feature = "__internal")]
#[cfg_attr(optimised, inline(always))]
pub fn sqr_high(cpu: Native, r: &mut [Limb], a: &[Limb]) {
    assert!(r.len() == a.len());
    match SQR_HIGH.get(a.len().wrapping_sub(1)) {
        // SAFETY: the lengths are those of the routine.
        Some(routine) => unsafe { routine.call(r.as_mut_ptr(), a.as_ptr()) },
        None => _ = mul_high(cpu, r, a, a),
    }
}

#[cfg(feature = "__internal")]
#[cfg_attr(optimised, inline(always))]
pub fn mul_low(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = r.len();
    assert!(n >= 1 && a.len() == n && b.len() == n);
    // SAFETY: the lengths are those of the routine.
    unsafe { select(&LOW, LOW_BY, n).call(r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) }
}
