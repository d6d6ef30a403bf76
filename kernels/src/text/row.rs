//! Products by one limb as straight-line code, for rows so short that a call would cost more than their products.

#![forbid(unsafe_code)]

use crate::{Backend, Limb, Operand::Output, rows, word::multiply_add};

/// `row = row * factor + carry`; returns the limb above.
#[cfg_attr(optimised, inline(always))]
pub(super) fn times<const LEN: usize>(
    backend: Backend,
    row: &mut [Limb; LEN],
    factor: Limb,
    mut carry: Limb,
) -> Limb {
    // A kernel takes half the instructions for each limb, which repays its call from here.
    if LEN >= 7 {
        return rows::mul_1(backend, row, Output, factor, carry);
    }
    for limb in row {
        (carry, *limb) = multiply_add(*limb, factor, 0, carry);
    }
    carry
}

/// For each of `chunks` in turn, multiplies the top of the fraction `y` by `power`, and stores what carries out of it.
/// While j chunks are left, the top is j + 1 limbs. So `y` is longer than `chunks`.
pub fn multiply_out(backend: Backend, chunks: &mut [Limb], y: &mut [Limb], power: Limb) {
    let (count, len) = (chunks.len(), y.len());
    assert!(count < len);
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    if let Some(shared) = backend.native().and_then(crate::product::shared::Shared::of) {
        for (done, chunk) in chunks.iter_mut().enumerate() {
            *chunk = shared.pass(&mut y[len - count - 1 + done..], None, power, 0, 2);
        }
        return;
    }
    for left in (13..count + 1).rev() {
        chunks[count - left] = rows::mul_1(backend, &mut y[len - left - 1..], Output, power, 0);
    }
    macro_rules! steps {
        ($($left:literal)+) => {$(
            if count >= $left {
                chunks[count - $left] = times::<{ $left + 1 }>(backend, y.last_chunk_mut().expect("it is longer"), power, 0);
            }
        )+};
    }
    steps!(12 11 10 9 8 7 6 5 4 3 2 1);
}
