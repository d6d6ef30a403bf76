//! Bases that are powers of two, whose digits are fields of bits.

use crate::{Limb, text::base::Base};
use limbwise_kernels::text::values;

/// Packs the digits into `r`, eight at a time.
pub fn parse(r: &mut [Limb], text: &[u8], base: &Base) {
    let bits = base.value.trailing_zeros();
    let (head, groups) = text.split_at(text.len() % 8);
    let mut first = [b'0'; 8];
    first[8 - head.len()..].copy_from_slice(head);

    // `pending` holds the `count < 64` bits that are not stored yet.
    let (mut limbs, mut pending, mut count) = (r.iter_mut(), 0, 0);
    for group in groups.rchunks_exact(8).chain([&first[..]]) {
        let field =
            gather(values(u64::from_be_bytes(group.try_into().expect("a group has eight digits"))), bits);
        pending |= field << count;
        count += 8 * bits;
        if count >= 64 {
            count -= 64;
            // Only the padding of the first group can lie beyond the last limb.
            let Some(limb) = limbs.next() else { return };
            (*limb, pending) = (pending, field >> (8 * bits - count));
        }
    }
    if let Some(limb) = limbs.next() {
        *limb = pending;
    }
}

/// Closes the gaps between eight values of `bits` bits, one in each byte.
#[inline]
fn gather(bytes: u64, bits: u32) -> u64 {
    let close = |x: u64, mask: u64, gap: u32| x & mask | (x & !mask) >> gap;
    let pairs = close(bytes, 0x00ff_00ff_00ff_00ff, 8 - bits);
    close(close(pairs, 0x0000_ffff_0000_ffff, 16 - 2 * bits), 0xffff_ffff, 32 - 4 * bits)
}
