//! From limbs to digits and back. Two vectors of digits are exactly BITS/4 limbs, so both directions work on
//! pairs of vectors with fixed shuffles.

#![forbid(unsafe_code)]

use super::simd::{LANES, Simd};
use crate::{Limb, rarely};

/// How to cut one vector of digits out of the limbs, starting at some bit.
struct Cut<S: Simd> {
    first_limb: i64,
    own: S::Vector,
    next: S::Vector,
    down: S::Vector,
    up: S::Vector,
}

impl<S: Simd> Cut<S> {
    #[inline(always)]
    fn at(s: S, bit: i64) -> Self {
        let b = S::BITS as Limb;
        let bits =
            s.add(s.load(&[0, b, 2 * b, 3 * b, 4 * b, 5 * b, 6 * b, 7 * b]), s.splat(bit as Limb % 64));
        let (own, down) = (s.shr(bits, s.splat(6)), s.and(bits, s.splat(63)));
        Cut { first_limb: bit >> 6, own, next: s.add(own, s.splat(1)), down, up: s.sub(s.splat(64), down) }
    }

    #[inline(always)]
    fn apply(&self, s: S, limbs: &[Limb], offset: i64) -> S::Vector {
        let v = s.load_padded(limbs, self.first_limb + offset);
        s.or(s.shr(s.pick(v, self.own), self.down), s.shl(s.pick(v, self.next), self.up))
    }
}

/// Fills `digits`, a whole number of vectors, with the low digits of `floor(limbs * 2^shift)`, each xor `flip`.
#[inline(always)]
pub fn unpack<S: Simd>(s: S, digits: &mut [Limb], limbs: &[Limb], shift: i64, flip: Limb) {
    let (even, odd, flip) = (Cut::at(s, -shift), Cut::at(s, S::VECTOR_BITS - shift), s.splat(flip));
    let (mut pairs, mut offset) = (digits.chunks_exact_mut(2 * LANES), 0);
    for pair in &mut pairs {
        s.store(pair, s.digits(s.xor(even.apply(s, limbs, offset), flip)));
        s.store(&mut pair[LANES..], s.digits(s.xor(odd.apply(s, limbs, offset), flip)));
        offset += S::BITS as i64 / 4;
    }
    let last = pairs.into_remainder();
    if last.len() == LANES {
        s.store(last, s.digits(s.xor(even.apply(s, limbs, offset), flip)));
    }
}

/// The most digits that can overlap a limb, at the narrowest width in use.
const MOST_PIECES: usize = 7;

/// For eight limbs from limb `first` of a pair: the index and the shift of each digit that overlaps them. The
/// first piece shifts down, and the others up.
const fn pieces(bits: usize, first: usize) -> [[[Limb; LANES]; 2]; MOST_PIECES] {
    let mut table = [[[0; LANES]; 2]; MOST_PIECES];
    let mut cell = 0;
    while cell < MOST_PIECES * LANES {
        let (piece, lane) = (cell / LANES, cell % LANES);
        let bit = 64 * (first + lane);
        let digit = bit / bits + piece;
        table[piece][0][lane] = digit as Limb % 16;
        table[piece][1][lane] = (digit * bits).abs_diff(bit) as Limb;
        cell += 1;
    }
    table
}

#[inline(always)]
fn gather<S: Simd>(
    s: S,
    low: S::Vector,
    high: S::Vector,
    table: &[[[Limb; LANES]; 2]; MOST_PIECES],
) -> S::Vector {
    let mut limbs = s.shr(s.pick_from_two(low, high, s.load(&table[0][0])), s.load(&table[0][1]));
    for [indices, shifts] in &table[1..62 / S::BITS + 2] {
        limbs = s.or(limbs, s.shl(s.pick_from_two(low, high, s.load(indices)), s.load(shifts)));
    }
    limbs
}

/// The delayed carries of a run of column sums, settled from the bottom up.
struct Carrier<S: Simd> {
    below: S::Vector,
    rippling: bool,
    flip: S::Vector,
}

impl<S: Simd> Carrier<S> {
    /// The digits of the next vector of columns, or zeros after the last.
    #[inline(always)]
    fn settle(&mut self, s: S, columns: Option<&[Limb]>) -> S::Vector {
        let Some(columns) = columns else { return s.splat(0) };
        let columns = s.load(columns);
        let carries = s.carries(columns);
        let mut digits = s.add(s.digits(columns), s.slide(self.below, carries, LANES - 1));
        self.below = carries;
        if self.rippling || s.overflows(digits) {
            rarely();
            (digits, self.rippling) = s.ripple(digits, self.rippling);
        }
        s.xor(digits, self.flip)
    }
}

/// Carries through `columns`, dropping what leaves the last, and xors each digit with `flip`. Fills `limbs` with
/// that number, less its lowest `skip` limbs.
#[inline(always)]
pub fn pack<S: Simd>(s: S, limbs: &mut [Limb], columns: &[Limb], skip: usize, flip: Limb) {
    let mut carrier = Carrier::<S> { below: s.splat(0), rippling: false, flip: s.splat(flip) };
    let (mut columns, mut start) = (columns.chunks_exact(LANES), -(skip as i64));
    while start < limbs.len() as i64 {
        let low = carrier.settle(s, columns.next());
        let high = carrier.settle(s, columns.next());
        // Lanes beyond the pair's own limbs are junk, which the next pair overwrites.
        s.store_clipped(limbs, start, gather(s, low, high, &const { pieces(S::BITS, 0) }));
        if S::BITS / 4 > LANES {
            s.store_clipped(
                limbs,
                start + LANES as i64,
                gather(s, low, high, &const { pieces(S::BITS, LANES) }),
            );
        }
        start += S::BITS as i64 / 4;
    }
}
