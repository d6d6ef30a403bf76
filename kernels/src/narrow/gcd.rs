//! Euclid's algorithm on one limb where registers have 32 bits, so that a division of limbs is a call to a library.
//!
//! A *round* is Lehmer's step on x' = floor(x/2^p), the top 32 bits of both limbs. It stops above
//! F = 2^16 + ceil(floor/2^p), so the entries of its matrix are below 2^32/F < 2^16. Applied to the whole limbs, that
//! leaves more than 2^p (F - 2^16) >= floor of each. So its subtractions are the first that `gcd::euclid` would make.

#![forbid(unsafe_code)]

use crate::Limb;

/// The subtractions of `gcd::euclid` that rounds find, which are usually all but the last few.
#[inline]
pub fn rounds([mut a, mut b]: [Limb; 2], [mut u, mut v]: [Limb; 2], floor: Limb) -> ([Limb; 2], [Limb; 2]) {
    loop {
        let p = 32 - (((a | b) >> 32) as u32).leading_zeros();
        let (mut x, mut y) = ((a >> p) as u32, (b >> p) as u32);
        let least = (1 << 16) + ((floor - 1) >> p) + 1;
        if Limb::from(x.min(y).min(x.abs_diff(y))) < least {
            return ([a, b], [u, v]);
        }
        // Each row travels as the two halves of one word.
        let (least, mut first, mut second) = (least as u32, 1_u32, 1_u32 << 16);
        let reduce = |larger: &mut u32, smaller: u32, sum: &mut u32, term: u32| {
            *sum += (*larger - least) / smaller * term;
            *larger = (*larger - least) % smaller + least;
        };
        if x > y {
            reduce(&mut x, y, &mut first, second);
        }
        while y - least >= x {
            reduce(&mut y, x, &mut second, first);
            if x - least < y {
                break;
            }
            reduce(&mut x, y, &mut first, second);
        }
        let [w00, w01, w10, w11] = [first & 0xffff, first >> 16, second & 0xffff, second >> 16];
        let times = |limb: Limb, entry: u32| limb.wrapping_mul(entry.into());
        (a, b) = (times(a, w00).wrapping_sub(times(b, w01)), times(b, w11).wrapping_sub(times(a, w10)));
        (u, v) = (times(u, w00).wrapping_add(times(v, w01)), times(u, w10).wrapping_add(times(v, w11)));
    }
}
