//! Horner's rule, a chunk at a time: quadratic, and the leaves of a split.

use crate::{Backend, Limb, text::base::Base};
use limbwise_kernels::{Operand::Output, rows, text as kernels};

/// Fills `r` from the digits.
#[inline]
pub fn parse(backend: Backend, r: &mut [Limb], text: &[u8], base: &Base) {
    if base.is_decimal() && text.len() <= kernels::SHORT_DIGITS {
        kernels::parse_short(backend, r, text);
    } else {
        by_rows(backend, r, text, base);
    }
}

/// Invariant: the first i chunks spell `r[..i]`, or all of `r` if that is shorter.
fn by_rows(backend: Backend, r: &mut [Limb], text: &[u8], base: &Base) {
    for (i, digits) in text.rchunks(base.width()).rev().enumerate() {
        let ((value, above), chunk) = (r.split_at_mut(i.min(r.len())), kernels::read(digits, base.value));
        let carry = if i == 0 { chunk } else { rows::mul_1(backend, value, Output, base.chunk_power, chunk) };
        if let [top, ..] = above {
            *top = carry;
        }
    }
}
