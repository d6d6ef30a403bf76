//! A division by one limb for each chunk: quadratic, and for any base.

use crate::{Backend, Limb, Reciprocal2by1, linear::passes, text::base::Base};
use limbwise_kernels::{Operand::Output, division::div_1};

/// The most chunks that it takes.
pub const MAX_CHUNKS: usize = 24;

/// Fills `text` from `a`.
pub fn format(backend: Backend, text: &mut [u8], a: &[Limb], base: &Base) {
    let (count, power) = (base.chunks(text.len()), base.chunk_power);
    let (chunks, quotient) = (&mut [0; MAX_CHUNKS][..count], &mut [0; MAX_CHUNKS][..count]);
    passes::assign(quotient, a);
    let reciprocal = Reciprocal2by1::new(power << power.leading_zeros());
    // Invariant: what is left has i + 1 chunks, and so fits as many limbs.
    for i in (1..count).rev() {
        chunks[i] = div_1(backend, &mut quotient[..=i], Output, power, reciprocal);
    }
    chunks[0] = quotient[0];
    base.write(backend, text, chunks);
}
