//! Quadratic products from strips: one of 1 to 8 limbs that starts the sum, and then strips of 8.

use super::{rows, symbols};
use crate::{Limb, Operand::Limbs, backend::Native};

/// The width of the first strip of `n >= 1` limbs.
#[inline(always)]
fn first_width(n: usize) -> usize {
    (n - 1) % 8 + 1
}

#[inline(always)]
pub fn mul(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = b.len();
    assert!(n >= 1 && a.len() >= n && r.len() == a.len() + n);
    if a.len() == n && n <= 8 {
        // SAFETY: the operands have n limbs and r has 2n, as the routine for n expects.
        return unsafe { symbols::MUL[n - 1](r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) };
    }
    // SAFETY: the lengths are as checked above, and a has two or more limbs, or both would have one.
    unsafe { mul_strips(cpu, r, a, b) }
}

/// # Safety
/// `b` is not empty, `a` has at least two limbs, and `r` is as long as both together.
#[inline]
unsafe fn mul_strips(cpu: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (n, width) = (a.len(), first_width(b.len()));
    // The overhead of a row makes narrow strips slower than plain passes, once those are long.
    if width <= 2 && n > 8 {
        r[n] = rows::mul_1(cpu, &mut r[..n], Limbs(a), b[0], 0);
        if width == 2 {
            r[n + 1] = rows::addmul_1(cpu, &mut r[1..=n], a, b[1], 0);
        }
    } else {
        // SAFETY: this reads a and b[..width], and writes r[..n + width].
        unsafe { symbols::MUL_STRIP[width - 1](r.as_mut_ptr(), a.as_ptr(), n, b.as_ptr()) };
    }
    let mut j = width;
    while j < b.len() {
        // SAFETY: j + 8 <= b.len(), so b[j..j + 8] and r[j..j + n + 8] exist.
        unsafe { symbols::mul_strip_add(r.as_mut_ptr().add(j), a.as_ptr(), n, b.as_ptr().add(j)) };
        j += 8;
    }
}

#[inline(always)]
pub fn sqr(_: Native, r: &mut [Limb], a: &[Limb]) {
    let n = a.len();
    assert!(n >= 1 && r.len() == 2 * n);
    let (r, a, width) = (r.as_mut_ptr(), a.as_ptr(), first_width(n));
    // SAFETY: a has n limbs and r has 2n. The strip at j has n - j >= 8 limbs of a left, and covers
    // r[2j..n + j + 8]. n - width is a multiple of 8, as the diagonal needs.
    unsafe {
        if n <= 8 {
            return symbols::SQR[n - 1](r, a);
        }
        symbols::CROSS[width - 1](r, a, n);
        let mut j = width;
        while j < n {
            symbols::cross_add(r.add(2 * j), a.add(j), n - j);
            j += 8;
        }
        symbols::DIAGONAL[width - 1](r, a, n);
    }
}

#[inline(always)]
pub fn mul_high(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
    let n = r.len();
    assert!(n >= 1 && a.len() == n && b.len() == n);
    let (r, a, b, width) = (r.as_mut_ptr(), a.as_ptr(), b.as_ptr(), first_width(n));
    // SAFETY: all have n limbs. The strip at j, where 1 <= j <= n - 8, reads the top j + 8 limbs of a and
    // b[j..j + 8], and covers r[..j + 8].
    unsafe {
        if n <= 8 {
            return symbols::HIGH[n - 1](r, a, n, b);
        }
        let mut guard = symbols::HIGH[width - 1](r, a.add(n - width), width, b);
        let mut j = width;
        while j < n {
            guard = symbols::high_add(r, a.add(n - j - 8), j, b.add(j), guard);
            j += 8;
        }
        guard
    }
}

#[inline]
pub fn mul_low(_: Native, r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = r.len();
    assert!(n >= 1 && a.len() == n && b.len() == n);
    let width = first_width(n);
    let mut j = n - width;
    r[..j].fill(0);
    let (r, a, b) = (r.as_mut_ptr(), a.as_ptr(), b.as_ptr());
    // SAFETY: all have n limbs. The strip at j reads a[..n - j] and its own limbs of b, and covers r[j..];
    // j is a multiple of 8, and after the first strip n - j > 8.
    unsafe {
        symbols::LOW[width - 1](r.add(j), a, width, b.add(j));
        while j > 0 {
            j -= 8;
            symbols::low_add(r.add(j), a, n - j - 8, b.add(j));
        }
    }
}
