//! Digits, and their products with the carries put off. Only little-endian targets get here.
//!
//! A *digit* has s = [`Unit::BITS`] bits. A *column* is a 64-bit sum of products of digits, and a *block* is four of either.
//! A *padded* number has a block of zeros at each end.
//!
//! A column holds T = 2^(64 - 2s) products, which is 256 for s = 28, and the carry from the one below. For those products
//! sum to at most T (2^s - 1)² = 2^64 - 2^(65 - s) + T, and a carry is below 2^(64 - s). A doubled product counts as two.

use super::units::Unit;
use crate::Limb;
use core::mem::MaybeUninit;

/// Four digits, each in its unit's word, or four columns.
pub type Block = [u64; 4];

/// T, in blocks.
pub const fn most_terms<U: Unit>() -> usize {
    1 << (62 - 2 * U::BITS)
}

/// The blocks that hold so many bits.
pub const fn blocks_for<U: Unit>(bits: usize) -> usize {
    bits.div_ceil(4 * U::BITS)
}

/// The whole blocks among `words`.
#[cfg_attr(optimised, inline(always))]
pub fn blocks(words: &[u64]) -> &[Block] {
    // SAFETY: a block is four words, with their alignment, and these lie within the slice.
    unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), words.len() / 4) }
}

/// Likewise.
#[cfg_attr(optimised, inline(always))]
pub fn blocks_mut(words: &mut [u64]) -> &mut [Block] {
    // SAFETY: as in `blocks`.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len() / 4) }
}

/// Lends `work` up to 258 blocks of zeros, which is what the longest product takes on the narrowest digits.
#[cfg_attr(optimised, inline(always))]
pub fn on_stack(len: usize, work: impl FnOnce(&mut [Block])) {
    /// So that no pair of columns crosses a cache line.
    #[repr(align(16))]
    struct Stack([MaybeUninit<Block>; 258]);

    let mut stack = Stack([const { MaybeUninit::uninit() }; 258]);
    let stack = &mut stack.0[..len];
    stack.fill(MaybeUninit::new([0; 4]));
    // SAFETY: every block has just been written, and the two layouts are the same.
    work(unsafe { core::slice::from_raw_parts_mut(stack.as_mut_ptr().cast(), len) });
}

/// Fills `x` with `word` of each low digit of `limbs`, which are first `moved` up by less than a block, in bytes.
///
/// Two digits are whole bytes, so each pair is one unaligned load.
#[cfg_attr(optimised, inline(always))]
pub fn unpack<U: Unit>(x: &mut [Block], limbs: &[Limb], moved: usize, word: impl Fn(u32) -> u64) {
    // SAFETY: those are the bytes of the slice, and any is valid.
    let mut bytes: &[u8] = unsafe { core::slice::from_raw_parts(limbs.as_ptr().cast(), size_of_val(limbs)) };
    let words = |two: u64| [two, two >> U::BITS].map(|digit| word((digit & U::MASK) as u32));
    let mut pairs = x.as_flattened_mut().chunks_exact_mut(2);
    if moved > 0 {
        let (whole, part) = (moved / (U::BITS / 4), moved % (U::BITS / 4));
        for (i, pair) in pairs.by_ref().take(whole + 1).enumerate() {
            pair.copy_from_slice(&words(if i == whole { limbs[0] << (8 * part) } else { 0 }));
        }
        bytes = &bytes[U::BITS / 4 - part..];
    }
    while let Some(&eight) = bytes.first_chunk() {
        let Some(pair) = pairs.next() else { return };
        pair.copy_from_slice(&words(u64::from_le_bytes(eight)));
        bytes = &bytes[U::BITS / 4..];
    }
    // The bytes that are left are the top of the last limb.
    let mut rest = limbs.last().map_or(0, |top| top >> 8 >> (56 - 8 * bytes.len()));
    for pair in pairs {
        pair.copy_from_slice(&words(rest));
        rest >>= 2 * U::BITS;
    }
}

/// Fills `limbs` with the low limbs of a sum of columns, each of which is `value` of its word. The sum is first
/// `moved` down likewise, by an even count for digits of 24 bits.
#[cfg_attr(optimised, inline(always))]
pub fn pack<U: Unit>(limbs: &mut [Limb], columns: &[Block], moved: usize, value: impl Fn(u64) -> u64) {
    debug_assert!(U::BITS == 28 || moved % 2 == 0);
    // SAFETY: as in `unpack`, and any bytes make valid limbs.
    let mut bytes: &mut [u8] =
        unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) };
    let (mut pairs, mut carry) = (columns.as_flattened().chunks_exact(2), 0);
    // The next two digits. What lies above them is overwritten by the two after.
    let mut next = || {
        let [low, high] = pairs.next().map_or([0, 0], |pair| [value(pair[0]), value(pair[1])]);
        let low = low + carry;
        let high = high + (low >> U::BITS);
        carry = high >> U::BITS;
        low & U::MASK | high << U::BITS
    };
    if moved > 0 {
        let (whole, part) = (moved / (U::BITS / 4), moved % (U::BITS / 4));
        let first = (0..=whole).fold(0, |_, _| next()) >> (8 * part);
        bytes[..8].copy_from_slice(&first.to_le_bytes());
        bytes = &mut bytes[U::BITS / 4 - part..];
    }
    while let Some(eight) = bytes.first_chunk_mut() {
        *eight = next().to_le_bytes();
        bytes = &mut bytes[U::BITS / 4..];
    }
    // Under eight bytes are left, at the top of the last limb. If a pair has six, their number is even, so one pair fills them.
    let (done, rest) = (64 - 8 * bytes.len(), next());
    if let Some(last) = limbs.last_mut() {
        *last = *last & !(!0 << done) | rest << done;
    }
}

/// Adds `b` times the digits of `a` to `t`. Block i of `t` gets the four columns at which the lowest digit of `b` meets
/// block i + 1 of `a`. So a padded `a` gives the whole product.
#[cfg_attr(optimised, inline(always))]
pub fn add_strip<U: Unit>(t: &mut [Block], a: &[Block], b: [U::Pair; 4]) {
    let mut kept = [U::load(&a[0][1..]), U::load(&a[0][2..])];
    for (t, a) in t.iter_mut().zip(a.windows(2)) {
        // The pairs that start at digits 1 to 6 of the two blocks. The last two are the first of the next round.
        let load = |i: usize| U::load(&a.as_flattened()[i..]);
        let pairs = [kept[0], kept[1], load(3), load(4), load(5), load(6)];
        kept = [pairs[4], pairs[5]];
        for k in [0, 2] {
            let term = |j: usize| U::mul(pairs[3 + k - j], b[j]);
            U::accumulate(&mut t[k..], U::add(U::add(term(0), term(1)), U::add(term(2), term(3))));
        }
    }
}

/// Each word of a block, twice.
#[cfg_attr(optimised, inline(always))]
pub fn splat<U: Unit>([a, b, c, d]: Block) -> [U::Pair; 4] {
    [U::pair(a, a), U::pair(b, b), U::pair(c, c), U::pair(d, d)]
}

/// `t += a * b`, where only `a` is padded. A column gains at most as many products as the shorter factor has digits.
#[inline(never)]
pub fn add_product<U: Unit>(t: &mut [Block], a: &[Block], b: &[Block]) {
    for (j, &b) in b.iter().enumerate() {
        add_strip::<U>(&mut t[j..], a, splat::<U>(b));
    }
}

/// `t += a * a` likewise. Each digit multiplies itself, and its double multiplies those above it.
#[inline(never)]
pub fn add_square<U: Unit>(t: &mut [Block], a: &[Block]) {
    for (j, pair) in a[1..].windows(2).enumerate() {
        let (near, rest) = t[2 * j..].split_at_mut(2);
        let (near, digits, single) = (near.as_flattened_mut(), pair.as_flattened(), splat::<U>(pair[0]));
        let double: [U::Pair; 4] = core::array::from_fn(|i| U::add(single[i], single[i]));
        // Digit h of the block starts at columns 2h and 2h + 1, with itself and with the next digit.
        for h in 0..4 {
            let mut sum = U::mul(U::load(&digits[h..]), U::add(single[h], U::pair(0, digits[h])));
            for i in 0..h {
                sum = U::add(sum, U::mul(U::load(&digits[2 * h - i..]), double[i]));
            }
            U::accumulate(&mut near[2 * h..], sum);
        }
        add_strip::<U>(rest, &a[j + 2..], double);
    }
}
