//! What the two ways from residues to limbs share.
//!
//! Both give each coefficient a *digit* for each prime, which is at most one limb. A *plane* is the number that has one
//! prime's digits at the places of their coefficients. Digits do not overlap, since a place has 64 bits or more. So a sum
//! of all the coefficients is a sum of multiples of the planes, which passes such as `addmul_1` compute. Those run a
//! *chunk* at a time, while the digits are in the cache, and each keeps its own carry from one chunk to the next.

#![forbid(unsafe_code)]

use super::{
    cycle::{Cycle, GROUP},
    field::Field,
    primes::Prime,
    vector::Vector,
};
use crate::Limb;
use core::ops::Range;

/// The coefficients of a chunk, in whole groups. An unoptimised build has two copies of each buffer on its stack.
pub const CHUNK: usize = if cfg!(optimised) { 128 } else { 16 };

/// The most limbs of a chunk.
pub const CHUNK_LIMBS: usize = 14 * CHUNK / GROUP;

/// The digits of a chunk, for `K` primes.
#[repr(align(64))]
pub struct Digits<const K: usize>(pub [[u64; CHUNK]; K]);

/// A part of the result, and where its coefficients are.
pub struct Chunk<'a> {
    pub limbs: &'a mut [Limb],
    /// Points of a row of residues. Their number is whole groups, but they can start anywhere.
    pub points: Range<usize>,
    /// The coefficients among those, counted from `points.start`. They lie from the last to the first.
    pub wanted: Range<usize>,
}

/// The chunks of `r`, which is to hold the coefficients from the one numbered `first` on.
///
/// Coefficient n is at point 1 - n. With the first group of a row repeated after the last, that is one run, downwards.
#[inline]
pub fn chunks(cycle: Cycle, r: &mut [Limb], first: usize) -> impl Iterator<Item = Chunk<'_>> {
    let mut left = (8 * r.len() as u64).div_ceil(cycle.bytes() as u64) as usize;
    assert!(first + left <= cycle.points());
    let mut end = cycle.points() + 2 - first;
    r.chunks_mut(CHUNK / GROUP * cycle.bytes()).map(move |limbs| {
        // The last chunk is widened to whole groups, on the side where the row has room.
        let count = left.min(CHUNK);
        let (len, top) = (count.next_multiple_of(GROUP), end);
        let start = top.saturating_sub(len);
        (left, end) = (left - count, top - count);
        Chunk { limbs, points: start..start + len, wanted: end - start..top - start }
    })
}

/// What undoes the two factors that a residue has picked up: N/2, and the scale of [`Field::dot`].
#[cfg_attr(optimised, inline(always))]
pub fn unscaling<F: Field>(cycle: Cycle, prime: &Prime) -> u64 {
    // N/2 divides p - 1, so its inverse is -(p - 1)/(N/2).
    let (inverse, half_shift) =
        (prime.p - (prime.p - 1) / (cycle.points() as u64 / 2), 1 << (F::DOT_SHIFT / 2));
    prime.product(prime.product(inverse, half_shift), half_shift)
}

/// Fills `own` with digits: `residues` times the first of `entries`, and then for each prime's `earlier` digits, less
/// those and times the next entry.
#[cfg_attr(optimised, inline(always))]
pub fn find_digits<F: Field>(
    f: F,
    own: &mut [u64],
    residues: &[u64],
    earlier: &[[u64; CHUNK]],
    entries: &[u64],
) {
    let (cpu, width, scale) = (f.cpu(), F::Cpu::WIDTH, f.broadcast(entries[0]));
    // Downwards, as the chunks go, so that the prefetcher sees one stream.
    for (x, residue) in own.rchunks_exact_mut(width).zip(residues.rchunks_exact(width)) {
        cpu.store(x, f.mul(cpu.load(residue), scale));
    }
    for (earlier, &entry) in earlier.iter().zip(&entries[1..]) {
        let inverse = f.broadcast(entry);
        for (x, y) in own.chunks_exact_mut(width).zip(earlier.chunks_exact(width)) {
            cpu.store(x, f.mul(f.sub(f.raise::<3>(cpu.load(x)), f.value::<2>(cpu.load(y))), inverse));
        }
    }
    for x in own.chunks_exact_mut(width) {
        cpu.store(x, f.integer(f.raise::<1>(cpu.load(x))));
    }
}

/// Fills `plane` with `digits`, from the last to the first, at places of `bytes` bytes. It ends within the last place.
pub fn spread(plane: &mut [Limb], digits: &[u64], bytes: usize) {
    match bytes {
        8 => spread_at::<8>(plane, digits),
        10 => spread_at::<10>(plane, digits),
        11 => spread_at::<11>(plane, digits),
        13 => spread_at::<13>(plane, digits),
        14 => spread_at::<14>(plane, digits),
        _ => unreachable!("no layout has such coefficients"),
    }
}

#[inline(never)]
fn spread_at<const BYTES: usize>(mut plane: &mut [Limb], mut digits: &[u64]) {
    #[cfg_attr(optimised, inline(always))]
    fn limbs_of<const BYTES: usize>(group: &[u64; GROUP]) -> [Limb; BYTES] {
        let mut limbs = [0; BYTES];
        for i in 0..GROUP {
            let (digit, limb, bits) = (group[GROUP - 1 - i], i * BYTES / 8, i * BYTES % 8 * 8);
            limbs[limb] |= digit << bits;
            if bits > 0 {
                limbs[limb + 1] |= digit >> (64 - bits);
            }
        }
        limbs
    }

    while let (Some((rest, group)), true) = (digits.split_last_chunk(), plane.len() >= BYTES) {
        plane[..BYTES].copy_from_slice(&limbs_of::<BYTES>(group));
        (plane, digits) = (&mut plane[BYTES..], rest);
    }
    if !plane.is_empty() {
        let mut group = [0; GROUP];
        group[GROUP - digits.len()..].copy_from_slice(digits);
        plane.copy_from_slice(&limbs_of::<BYTES>(&group)[..plane.len()]);
    }
}
