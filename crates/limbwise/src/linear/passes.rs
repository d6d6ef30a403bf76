//! Linear passes on operands of unequal length: those of the kernels, and a few more that the algorithms need.

use crate::{Backend, Limb};
pub use limbwise_kernels::rows::passes::*;
use limbwise_kernels::{Operand::Limbs, rows, word::funnel};

/// `r = |a - b|`, where `b` may be shorter; returns whether `a < b`.
#[cfg_attr(optimised, inline(always))]
pub fn difference(backend: Backend, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let (low, high) = a.split_at(b.len());
    let negative = high.iter().all(|&limb| limb == 0) && compare(low, b).is_lt();
    let (larger, smaller) = if negative { (b, low) } else { (low, b) };
    let (r_low, r_high) = r.split_at_mut(b.len());
    sub_1(r_high, Limbs(high), rows::sub(backend, r_low, Limbs(larger), Limbs(smaller)));
    negative
}

/// The bits of `a`, whose top limb is not zero.
#[inline]
pub fn bit_len(a: &[Limb]) -> i64 {
    64 * a.len() as i64 - i64::from(a[a.len() - 1].leading_zeros())
}

/// `r = floor(a * 2^shift) mod B^r.len()`.
pub fn extract(backend: Backend, r: &mut [Limb], a: &[Limb], shift: i64) {
    let (limbs, bits) = (shift >> 6, (shift & 63) as u32);
    let (zeros, r) = r.split_at_mut(limbs.clamp(0, r.len() as i64) as usize);
    clear(zeros);
    if -limbs > a.len() as i64 {
        return clear(r);
    }
    let (below, a) = a.split_at((-limbs).max(0) as usize);
    let n = a.len().min(r.len());
    let out = rows::shl(backend, &mut r[..n], Limbs(&a[..n]), bits);
    if let [top, above @ ..] = &mut r[n..] {
        *top = out;
        clear(above);
    }
    if let (Some(bottom), Some(&below)) = (r.first_mut(), below.last()) {
        *bottom |= funnel(0, below, bits);
    }
}

/// `r = -r`, modulo its size.
pub fn negate(r: &mut [Limb]) {
    r.iter_mut().for_each(|limb| *limb = !*limb);
    increase(r, true);
}
