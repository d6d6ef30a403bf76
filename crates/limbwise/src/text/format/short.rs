//! Short decimal numbers, whose chunks are found first, and give the exact length. B = 2^64, and C = 10^19 > B/2.
//!
//! Each function writes a number that is not zero at the start of `out`, without leading zeros.

use super::fraction;
use crate::{Backend, Limb, linear::passes, text::base::Base};
use limbwise_kernels::{text::write_trimmed, word::div_2by1};

const C: Limb = Base::DECIMAL.chunk_power;
const RECIPROCAL: Limb = (u128::MAX / C as u128) as Limb;

/// For one limb.
pub fn one_limb(backend: Backend, out: &mut [u8], a: Limb) -> &str {
    match a.checked_sub(C) {
        Some(low) => write_trimmed(backend, out, &[1, low]),
        None => write_trimmed(backend, out, &[a]),
    }
}

/// For `LEN` limbs and one chunk more, by straight-line divisions.
pub fn by_divisions<const LEN: usize, const CHUNKS: usize>(
    backend: Backend,
    out: &mut [u8],
    mut a: [Limb; LEN],
) -> &str {
    // Invariant: before round i, what is left is `top` above `a[..LEN - i]`, and `top` < (B/C)^i < 2^i.
    let (mut chunks, mut top) = ([0; CHUNKS], 0);
    for i in 0..LEN {
        let mut remainder = top;
        for limb in a[..LEN - i].iter_mut().rev() {
            (*limb, remainder) = div_2by1((remainder, *limb), C, RECIPROCAL);
        }
        (chunks[LEN - i], top) = (remainder, a[LEN - i - 1]);
    }
    chunks[0] = top;
    write_trimmed(backend, out, &chunks)
}

/// For fewer limbs than [`fraction::MAX_CHUNKS`].
pub fn by_fraction<'a>(backend: Backend, out: &'a mut [u8], a: &[Limb]) -> &'a str {
    let count = Base::DECIMAL.chunks(Base::DECIMAL.digits(passes::bit_len(a) as u64));
    fraction::with_chunks(backend, a, count, |chunks| write_trimmed(backend, out, chunks))
}
