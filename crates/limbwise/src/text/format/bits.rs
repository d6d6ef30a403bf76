//! Bases that are powers of two, whose digits are fields of bits.

use crate::{Limb, text::base::Base};
use limbwise_kernels::{text::digits, word::join};

/// Fills `text` from `a`, eight digits at a time.
pub fn format(text: &mut [u8], a: &[Limb], base: &Base) {
    let bits = base.value.trailing_zeros();
    let limb = |i: u64| a.get(i as usize).copied().unwrap_or(0);
    let group = |index: usize| {
        let start = index as u64 * u64::from(8 * bits);
        let above = if bits.is_power_of_two() { 0 } else { limb(start / 64 + 1) };
        let field = (join((above, limb(start / 64))) >> (start % 64)) as u64;
        digits(spread(field & ((1 << (8 * bits)) - 1), bits)).to_be_bytes()
    };
    let (head, groups) = text.split_at_mut(text.len() % 8);
    head.copy_from_slice(&group(groups.len() / 8)[8 - head.len()..]);
    for (index, eight) in groups.rchunks_exact_mut(8).enumerate() {
        eight.copy_from_slice(&group(index));
    }
}

/// Gives each of eight values of `bits` bits a byte.
#[inline]
fn spread(field: u64, bits: u32) -> u64 {
    let open = |x: u64, starts: u64, half: u32, gap: u32| {
        let mask = (starts << half) - starts;
        x & mask | (x & !mask) << gap
    };
    let fours = open(field, 1, 4 * bits, 32 - 4 * bits);
    open(open(fours, 1 << 32 | 1, 2 * bits, 16 - 2 * bits), 0x0001_0001_0001_0001, bits, 8 - bits)
}
