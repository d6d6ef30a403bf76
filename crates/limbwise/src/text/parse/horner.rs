//! Horner's rule, a chunk at a time: quadratic, and the leaves of a split.

use crate::{Backend, Limb, text::base::Base};
use limbwise_kernels::{Operand::Output, rows};

/// The most chunks that it takes.
pub const MAX_CHUNKS: usize = 32;

/// Fills `r` from the digits.
#[inline]
pub fn parse(backend: Backend, r: &mut [Limb], text: &[u8], base: &Base) {
    let chunks = &mut [0; MAX_CHUNKS][..base.chunks(text.len())];
    base.read(chunks, text);
    r[0] = chunks[0];
    // Invariant: the first i chunks spell `r[..i]`, or all of `r` if that is shorter.
    for (i, &chunk) in chunks.iter().enumerate().skip(1) {
        let (value, above) = r.split_at_mut(i.min(r.len()));
        let carry = rows::mul_1(backend, value, Output, base.chunk_power, chunk);
        if let [top, ..] = above {
            *top = carry;
        }
    }
}
