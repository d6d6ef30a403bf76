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
    portable::add_carry,
    word::{join as pair, split, wide},
};
use core::ops::Range;

/// The points that are taken at a time.
const CHUNK: usize = 128;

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
    let mut end = wanted.end.next_multiple_of(GROUP);
    while end > wanted.start {
        let start = end.saturating_sub(CHUNK).max(wanted.start / GROUP * GROUP);
        for (i, entries) in entries[..cycle.primes()].iter().enumerate() {
            let (earlier, own) = rows.split_at_mut(i * cycle.row_len());
            digits(
                F::new(cpu, &PRIMES[i]),
                &mut own[start..end],
                (&earlier[start.min(earlier.len())..], cycle.row_len()),
                &entries[..=i],
            );
        }
        output.append(cycle, rows, start.max(wanted.start)..end.min(wanted.end));
        end = start;
    }
    output.carry
}

/// Replaces residues by digits. `earlier` has the digits of the same points for the primes before, `stride` apart.
#[cfg_attr(optimised, inline(always))]
fn digits<F: Field>(f: F, own: &mut [u64], (earlier, stride): (&[u64], usize), entries: &[u64]) {
    let (cpu, width, scale) = (f.cpu(), F::Cpu::WIDTH, f.broadcast(entries[0]));
    for x in own.chunks_exact_mut(width) {
        cpu.store(x, f.mul(cpu.load(x), scale));
    }
    for (j, &entry) in entries[1..].iter().enumerate() {
        let inverse = f.broadcast(entry);
        for (x, y) in own.chunks_exact_mut(width).zip(earlier[j * stride..].chunks_exact(width)) {
            cpu.store(x, f.mul(f.sub(f.raise::<3>(cpu.load(x)), f.value::<2>(cpu.load(y))), inverse));
        }
    }
    for x in own.chunks_exact_mut(width) {
        cpu.store(x, f.integer(f.raise::<1>(cpu.load(x))));
    }
}

impl Output<'_> {
    /// Appends the coefficients whose digits are at `points`, downwards.
    #[inline(never)]
    fn append(&mut self, cycle: Cycle, rows: &[u64], points: Range<usize>) {
        let sum = match (cycle.primes(), cycle.bytes()) {
            (3, _) => Self::sum::<3, 8>,
            (4, 8) => Self::sum::<4, 8>,
            (4, 10) => Self::sum::<4, 10>,
            (4, _) => Self::sum::<4, 11>,
            (_, 13) => Self::sum::<5, 13>,
            _ => Self::sum::<5, 14>,
        };
        sum(self, rows, cycle.row_len(), points);
        let whole = (self.pending / 8).min(self.rest.len());
        let (limbs, rest) = core::mem::take(&mut self.rest).split_at_mut(whole);
        for (limb, bytes) in limbs.iter_mut().zip(self.bytes.chunks_exact(8)) {
            *limb = Limb::from_le_bytes(bytes.try_into().expect("eight bytes"));
        }
        self.bytes.copy_within(8 * whole..8 * whole + 8, 0);
        (self.rest, self.pending) = (rest, self.pending - 8 * whole);
    }

    /// A coefficient is below 2^49K, so with the carry it fits three limbs for K = 3, and four otherwise.
    fn sum<const K: usize, const BYTES: usize>(&mut self, rows: &[u64], stride: usize, points: Range<usize>) {
        let count = points.len();
        let digits: [&[u64]; K] = core::array::from_fn(|i| &rows[i * stride + points.start..][..count]);
        let (out, mut carry) = (&mut self.bytes[self.pending..][..BYTES * count + 8], self.carry);
        for n in 0..count {
            // After j steps of Horner's rule the value is below 2^(49 (j + 1)), so it has j + 1 limbs, or four at most.
            let mut value = [0; 4];
            value[0] = digits[K - 1][count - 1 - n];
            for j in 1..K {
                let mut high = digits[K - 1 - j][count - 1 - n];
                for limb in &mut value[..j] {
                    (high, *limb) = split(wide(*limb, modulus(K - 1 - j)) + u128::from(high));
                }
                if j < 4 {
                    value[j] = if 49 * (j + 1) > 64 * j { high } else { 0 };
                }
            }
            let mut overflow = false;
            for (limb, carry) in value.iter_mut().zip(carry) {
                (*limb, overflow) = add_carry(*limb, carry, overflow);
            }
            value[3] = if K > 3 { value[3] + Limb::from(overflow) } else { 0 };
            // Bytes beyond the coefficient's own are overwritten by the next.
            let out = &mut out[BYTES * n..][..16];
            out[..8].copy_from_slice(&value[0].to_le_bytes());
            if BYTES > 8 {
                out[8..].copy_from_slice(&value[1].to_le_bytes());
            }
            let shifted = |high: Limb, low: Limb| (pair((high, low)) >> (8 * BYTES - 64)) as Limb;
            carry = [shifted(value[2], value[1]), shifted(value[3], value[2]), shifted(0, value[3])];
        }
        (self.pending, self.carry) = (self.pending + BYTES * count, carry);
    }
}
