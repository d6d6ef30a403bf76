//! Powers of ten and their reciprocals, which the compiler works out. B = 2^64, and C = 10^19 is a chunk's power.

use crate::Limb;
use limbwise_kernels::text::DECIMAL_WIDTH;

const C: u128 = 10u128.pow(DECIMAL_WIDTH as u32);

/// The chunks of the first tabulated power.
pub const FIRST: usize = 8;
/// The tabulated powers, each the square of the one before.
pub const LEVELS: usize = 7;
/// The most chunks that have a tabulated reciprocal.
pub const RECIPROCAL_CHUNKS: usize = 24;

/// C^(FIRST 2^level), without its low zero limbs.
#[inline]
pub fn power(level: usize) -> &'static [Limb] {
    static POWERS: [Limb; STARTS[LEVELS]] = powers();
    &POWERS[STARTS[level]..STARTS[level + 1]]
}

/// The leading limbs of that power's reciprocal, as `div::reciprocal` defines them: enough to find a quotient of as
/// many chunks in two blocks.
#[inline]
pub fn inverse(level: usize) -> &'static [Limb] {
    static INVERSES: [Limb; inverse_start(LEVELS)] = inverses();
    &INVERSES[inverse_start(level)..inverse_start(level + 1)]
}

/// floor(B^2c/C^c), in c + 1 limbs.
#[inline]
pub fn reciprocal(c: usize) -> &'static [Limb] {
    static RECIPROCALS: [Limb; reciprocal_start(RECIPROCAL_CHUNKS + 1)] = reciprocals();
    &RECIPROCALS[reciprocal_start(c)..][..c + 1]
}

/// Where each power starts in their table.
const STARTS: [usize; LEVELS + 1] = {
    let (mut starts, mut level) = ([0; LEVELS + 1], 0);
    while level < LEVELS {
        let digits = DECIMAL_WIDTH * (FIRST << level);
        starts[level + 1] = starts[level] + super::max_limbs(digits, 10) - digits / 64;
        level += 1;
    }
    starts
};

const fn powers() -> [Limb; STARTS[LEVELS]] {
    let mut table = [0; STARTS[LEVELS]];
    // C^chunks is `power[low..high]` times B^low.
    let mut power = [0; FIRST << (LEVELS - 1)];
    power[0] = C as Limb;
    let (mut low, mut high, mut chunks, mut level) = (0, 1, 1, 0);
    while level < LEVELS {
        let (mut i, mut carry) = (low, 0);
        while i < high {
            let product = power[i] as u128 * C + carry;
            (power[i], carry, i) = (product as Limb, product >> 64, i + 1);
        }
        power[high] = carry as Limb;
        (low, high, chunks) = (low + (power[low] == 0) as usize, high + (carry != 0) as usize, chunks + 1);
        if chunks == FIRST << level {
            assert!(high - low == STARTS[level + 1] - STARTS[level]);
            let mut i = low;
            while i < high {
                (table[STARTS[level] + i - low], i) = (power[i], i + 1);
            }
            level += 1;
        }
    }
    table
}

/// The limbs of the reciprocals for 1 to c - 1 chunks.
const fn reciprocal_start(c: usize) -> usize {
    c * (c + 1) / 2 - 1
}

const fn reciprocals() -> [Limb; reciprocal_start(RECIPROCAL_CHUNKS + 1)] {
    const POINT: usize = 2 * RECIPROCAL_CHUNKS;
    let mut table = [0; reciprocal_start(RECIPROCAL_CHUNKS + 1)];
    // floor(B^POINT/C^c), whose leading limbs are the reciprocal.
    let (mut quotient, mut c) = ([0; POINT + 1], 1);
    quotient[POINT] = 1;
    while c <= RECIPROCAL_CHUNKS {
        divide(&mut quotient);
        let mut i = 0;
        while i <= c {
            (table[reciprocal_start(c) + i], i) = (quotient[POINT - 2 * c + i], i + 1);
        }
        c += 1;
    }
    table
}

/// Each inverse has half as many limbs as its power has chunks, and two more.
const fn inverse_start(level: usize) -> usize {
    ((FIRST << level) - FIRST) / 2 + 2 * level
}

const fn inverses() -> [Limb; inverse_start(LEVELS)] {
    // The limbs below the top one that are kept. Each division loses less than a unit of the last, which is two limbs
    // below those of the longest inverse.
    const KEPT: usize = inverse_start(LEVELS) - inverse_start(LEVELS - 1) + 2;
    const CHUNKS: usize = FIRST << (LEVELS - 1);
    let (mut table, mut quotient) = ([0; inverse_start(LEVELS)], [0; CHUNKS + KEPT + 2]);
    let (mut top, mut chunks, mut level) = (quotient.len() - 1, 0, 0);
    quotient[top] = 1;
    while level < LEVELS {
        divide(quotient.split_at_mut(top + 1).0.split_at_mut(top - KEPT - 1).1);
        (top, chunks) = (top - (quotient[top] == 0) as usize, chunks + 1);
        if chunks == FIRST << level {
            // The bits that follow the leading 1.
            let (mut i, bits) = (0, quotient[top].ilog2());
            while i < inverse_start(level + 1) - inverse_start(level) {
                let pair = (quotient[top - i] as u128) << 64 | quotient[top - i - 1] as u128;
                (table[inverse_start(level + 1) - 1 - i], i) = ((pair >> bits) as Limb, i + 1);
            }
            level += 1;
        }
    }
    table
}

/// `a = floor(a/C)`.
const fn divide(mut a: &mut [Limb]) {
    let mut remainder = 0;
    while let [rest @ .., limb] = a {
        let dividend = remainder << 64 | *limb as u128;
        *limb = (dividend / C) as Limb;
        remainder = dividend % C;
        a = rest;
    }
}
