//! From limbs to digits and back. Two vectors of digits are exactly BITS/4 limbs, so both directions work on
//! pairs of vectors with fixed shuffles.

#![forbid(unsafe_code)]

use super::simd::{LANES, Simd, for_each_lane};
use crate::{Limb, rarely};

/// How to cut one vector of digits out of the limbs, starting at some bit.
pub struct Cut<S: Simd> {
    first_limb: i64,
    own: S::Vector,
    next: S::Vector,
    down: S::Vector,
    up: S::Vector,
}

impl<S: Simd> Cut<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn at(s: S, bit: i64) -> Self {
        let b = S::BITS as Limb;
        let bits =
            s.add(s.constant([0, b, 2 * b, 3 * b, 4 * b, 5 * b, 6 * b, 7 * b]), s.splat(bit as Limb % 64));
        let (own, down) = (s.shr(bits, s.splat(6)), s.and(bits, s.splat(63)));
        Cut { first_limb: bit >> 6, own, next: s.add(own, s.splat(1)), down, up: s.sub(s.splat(64), down) }
    }

    /// The digits from `offset` limbs further up, with junk above each.
    #[cfg_attr(optimised, inline(always))]
    pub fn apply(&self, s: S, limbs: &[Limb], offset: i64) -> S::Vector {
        let v = s.load_padded(limbs, self.first_limb + offset);
        s.or(s.shr(s.pick(v, self.own), self.down), s.shl(s.pick(v, self.next), self.up))
    }
}

/// Fills `digits`, a whole number of vectors, with the low digits of `floor(limbs * 2^shift)`, each xor `flip`.
#[cfg_attr(optimised, inline(always))]
pub fn unpack<S: Simd>(s: S, digits: &mut [Limb], limbs: &[Limb], shift: i64, flip: Limb) {
    // An empty slice has no page that a vector may touch.
    let limbs = if limbs.is_empty() { &[0] } else { limbs };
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

/// For eight limbs from limb `first` of a pair: the index and the shift of the `nth` digit that overlaps each.
const fn piece(bits: usize, first: usize, nth: usize) -> ([Limb; LANES], [Limb; LANES]) {
    let (mut indices, mut shifts, mut lane) = ([0; LANES], [0; LANES], 0);
    while lane < LANES {
        let bit = 64 * (first + lane);
        let digit = bit / bits + nth;
        indices[lane] = digit as Limb % 16;
        shifts[lane] = (digit * bits).abs_diff(bit) as Limb;
        lane += 1;
    }
    (indices, shifts)
}

/// Eight limbs from limb `FIRST` of a pair of vectors of digits.
#[cfg_attr(optimised, inline(always))]
fn gather<S: Simd, const FIRST: usize>(s: S, low: S::Vector, high: S::Vector) -> S::Vector {
    let mut limbs = s.splat(0);
    for_each_lane!(PIECE, {
        if PIECE < 62 / S::BITS + 2 {
            let (indices, shifts) = const { piece(S::BITS, FIRST, PIECE) };
            let (digits, shifts) = (s.pick_from_two(low, high, s.constant(indices)), s.constant(shifts));
            limbs = s.or(limbs, if PIECE == 0 { s.shr(digits, shifts) } else { s.shl(digits, shifts) });
        }
    });
    limbs
}

/// Stores a pair of vectors of digits from limb `start` on. A few limbs above them get junk, which the next pair overwrites.
#[cfg_attr(optimised, inline(always))]
pub fn store_pair<S: Simd>(s: S, limbs: &mut [Limb], start: i64, low: S::Vector, high: S::Vector) {
    s.store_clipped(limbs, start, gather::<S, 0>(s, low, high));
    if S::BITS / 4 > LANES && start + (LANES as i64) < limbs.len() as i64 {
        s.store_clipped(limbs, start + LANES as i64, gather::<S, LANES>(s, low, high));
    }
}

/// The delayed carries of a run of column sums, settled from the bottom up.
pub struct Carrier<S: Simd> {
    below: S::Vector,
    rippling: bool,
    flip: S::Vector,
}

impl<S: Simd> Carrier<S> {
    /// Each digit that it gives is xor `flip`.
    #[cfg_attr(optimised, inline(always))]
    pub fn new(s: S, flip: Limb) -> Self {
        Carrier { below: s.splat(0), rippling: false, flip: s.splat(flip) }
    }

    /// The digits of the vector of columns at `index`, which is the next, or zeros after the last.
    #[cfg_attr(optimised, inline(always))]
    fn settle_at(&mut self, s: S, columns: &[Limb], index: usize) -> S::Vector {
        if index >= columns.len() / LANES {
            return s.splat(0);
        }
        self.settle(s, s.load(&columns[LANES * index..]))
    }

    /// The digits of the next vector of columns.
    #[cfg_attr(optimised, inline(always))]
    pub fn settle(&mut self, s: S, columns: S::Vector) -> S::Vector {
        let carries = s.carries(columns);
        let mut digits = s.add(s.digits(columns), s.slide::<7>(self.below, carries));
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
#[cfg_attr(optimised, inline(always))]
pub fn pack<S: Simd>(s: S, limbs: &mut [Limb], columns: &[Limb], skip: usize, flip: Limb) {
    let mut carrier = Carrier::new(s, flip);
    let (mut index, mut start) = (0, -(skip as i64));
    while start < limbs.len() as i64 {
        let low = carrier.settle_at(s, columns, index);
        let high = carrier.settle_at(s, columns, index + 1);
        store_pair(s, limbs, start, low, high);
        (index, start) = (index + 2, start + S::BITS as i64 / 4);
    }
}
