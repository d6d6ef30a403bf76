//! From the residues of the coefficients to limbs.
//!
//! Garner's method ("The residue number system", 1959) writes a coefficient as y0 + p0 (y1 + p1 (y2 + ...)), with each
//! digit y_i below p_i. From its residue x_i, y_i = ((x_i - y0)/p0 - y1)/p1 ... modulo p_i. That runs on vectors. The
//! sum, and its carries, then run a coefficient at a time, while the digits are still in the cache.

#![forbid(unsafe_code)]

use super::{
    cycle::{Cycle, GROUP},
    field::Field,
    primes::{PRIMES, modulus},
    vector::Vector,
};
use crate::{
    Limb,
    word::{join as pair, split, wide},
};
use core::ops::Range;

/// The points that are taken at a time. An unoptimised build has two copies of each buffer on its stack.
const CHUNK: usize = if cfg!(optimised) { 128 } else { 16 };

/// The digits of a chunk, for each prime.
#[repr(align(64))]
struct Digits([[u64; CHUNK]; 5]);

/// The limbs so far: those that are final, bytes that do not fill a limb yet, and what carries into the next coefficient.
struct Output<'a> {
    rest: &'a mut [Limb],
    bytes: [u8; 14 * CHUNK + 24],
    pending: usize,
    carry: [Limb; 3],
}

/// Fills `r` from the coefficient numbered `first` on, and returns the carry out of the last.
#[cfg_attr(optimised, inline(always))]
pub fn join<F: Field>(
    cpu: F::Cpu,
    cycle: Cycle,
    rows: &mut [u64],
    r: &mut [Limb],
    first: usize,
) -> [Limb; 3] {
    let (points, count) = (cycle.points(), (8 * r.len() as u64).div_ceil(cycle.bytes() as u64) as usize);
    assert!(first + count <= points);
    // Coefficient n is at point 1 - n. With the first group repeated after the last, that is one run, downwards.
    for row in rows.chunks_exact_mut(cycle.row_len()) {
        row.copy_within(..GROUP, points);
    }
    let wanted = points + 2 - first - count..points + 2 - first;

    // For each prime: the entry that undoes the factor N/2 and the scale of `dot`, and the inverses of the earlier primes.
    let mut entries = [[0; 5]; 5];
    for (entries, prime) in entries.iter_mut().zip(&PRIMES[..cycle.primes()]) {
        let (f, half_shift) = (F::new(cpu, prime), 1 << (F::DOT_SHIFT / 2));
        // N/2 divides p - 1, so its inverse is -(p - 1)/(N/2).
        let scale = prime.p - (prime.p - 1) / (points as u64 / 2);
        entries[0] = f.entry(prime.product(prime.product(scale, half_shift), half_shift));
        for (entry, &inverse) in entries[1..].iter_mut().zip(&prime.inverses_of_earlier) {
            *entry = f.entry(inverse);
        }
    }

    let mut output = Output { rest: r, bytes: [0; 14 * CHUNK + 24], pending: 0, carry: [0; 3] };
    let mut digits = Digits([[0; CHUNK]; 5]);
    let mut end = wanted.end.next_multiple_of(GROUP);
    while end > wanted.start {
        let start = end.saturating_sub(CHUNK).max(wanted.start / GROUP * GROUP);
        for (i, entries) in entries[..cycle.primes()].iter().enumerate() {
            let (earlier, own) = digits.0.split_at_mut(i);
            let residues = &rows[i * cycle.row_len()..][start..end];
            find_digits(F::new(cpu, &PRIMES[i]), &mut own[0][..end - start], residues, earlier, entries);
        }
        output.append(cycle, &digits, wanted.start.saturating_sub(start)..end.min(wanted.end) - start);
        end = start;
    }
    output.carry
}

/// Fills `own` with the digits that go with `residues`, given those for the `earlier` primes.
#[cfg_attr(optimised, inline(always))]
fn find_digits<F: Field>(
    f: F,
    own: &mut [u64],
    residues: &[u64],
    earlier: &[[u64; CHUNK]],
    entries: &[u64; 5],
) {
    let (cpu, width, scale) = (f.cpu(), F::Cpu::WIDTH, f.broadcast(entries[0]));
    for (x, residue) in own.chunks_exact_mut(width).zip(residues.chunks_exact(width)) {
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

impl Output<'_> {
    /// Appends the coefficients whose digits are at `places`, downwards. Inlined, it gets the engine's `mulx`.
    #[cfg_attr(optimised, inline(always))]
    fn append(&mut self, cycle: Cycle, digits: &Digits, places: Range<usize>) {
        match (cycle.primes(), cycle.bytes()) {
            (3, _) => self.sum::<3, 8>(digits, places),
            (4, 8) => self.sum::<4, 8>(digits, places),
            (4, 10) => self.sum::<4, 10>(digits, places),
            (4, _) => self.sum::<4, 11>(digits, places),
            (_, 13) => self.sum::<5, 13>(digits, places),
            _ => self.sum::<5, 14>(digits, places),
        }
        let whole = (self.pending / 8).min(self.rest.len());
        let (limbs, rest) = core::mem::take(&mut self.rest).split_at_mut(whole);
        for (limb, bytes) in limbs.iter_mut().zip(self.bytes.chunks_exact(8)) {
            *limb = Limb::from_le_bytes(bytes.try_into().expect("eight bytes"));
        }
        self.bytes.copy_within(8 * whole..8 * whole + 8, 0);
        (self.rest, self.pending) = (rest, self.pending - 8 * whole);
    }

    /// A coefficient is below P < 2^49K. By induction it is below 2^(49K + 1) with its carry, which keeps all but
    /// `8 * BYTES` of those bits. The tests on bits below only tell the compiler which limbs are zero.
    #[cfg_attr(optimised, inline(always))]
    fn sum<const K: usize, const BYTES: usize>(&mut self, Digits(digits): &Digits, places: Range<usize>) {
        assert!(places.start <= places.end && places.end <= CHUNK && self.pending < 8);
        let (mut at, mut carry) = (self.pending, self.carry);
        for place in places.rev() {
            let mut value = [digits[K - 1][place], 0, 0, 0];
            // Horner's rule. After j steps the value is below 2^(49 (j + 1)). The last step adds the carry too, for which
            // a product of two limbs always has room.
            for j in 1..K {
                let mut high = digits[K - 1 - j][place];
                for i in 0..4 {
                    let carried = if j == K - 1 && 64 * i + 8 * BYTES <= 49 * K { carry[i] } else { 0 };
                    let product = if 64 * i < 49 * j { wide(value[i], modulus(K - 1 - j)) } else { 0 };
                    (high, value[i]) = split(product + u128::from(high) + u128::from(carried));
                    if 64 * i > 49 * (j + 1) {
                        value[i] = 0;
                    }
                }
            }
            // Bytes beyond the coefficient's own are overwritten by the next.
            let out = &mut self.bytes[at..at + 16];
            out[..8].copy_from_slice(&value[0].to_le_bytes());
            if BYTES > 8 {
                out[8..].copy_from_slice(&value[1].to_le_bytes());
            }
            for i in 0..3 {
                let above = if i < 2 { value[i + 2] } else { 0 };
                carry[i] = (pair((above, value[i + 1])) >> (8 * BYTES - 64)) as Limb;
            }
            at += BYTES;
        }
        (self.pending, self.carry) = (at, carry);
    }
}
