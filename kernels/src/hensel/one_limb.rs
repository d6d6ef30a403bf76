//! Hensel's division by one limb, two limbs of the quotient at a time.
//!
//! Invariant: after i limbs, q d = (n mod B^i) + owed B^i, where 0 <= owed < d. A step is a chain of two dependent
//! products whether it takes one limb or two, so an inverse modulo B² nearly halves the time.

use super::{inverse, shifted};
use crate::{
    Limb,
    word::{join, split, wide},
};

/// An odd limb and its inverse modulo B².
struct Odd {
    d: Limb,
    inverse: u128,
}

impl Odd {
    #[cfg_attr(optimised, inline(always))]
    fn new(d: Limb) -> Odd {
        // d x = 1 + e B, so the next limb is -e x.
        let x = inverse(d);
        Odd { d, inverse: join((split(wide(d, x)).0.wrapping_mul(x).wrapping_neg(), x)) }
    }

    /// The quotient's next limb, and what is then owed.
    #[cfg_attr(optimised, inline(always))]
    fn one(&self, limb: Limb, owed: Limb) -> (Limb, Limb) {
        let (rest, borrow) = limb.overflowing_sub(owed);
        let q = rest.wrapping_mul(self.inverse as Limb);
        (q, split(wide(q, self.d)).0 + Limb::from(borrow))
    }

    /// Its next two limbs, and what is then owed.
    #[cfg_attr(optimised, inline(always))]
    fn two(&self, limbs: (Limb, Limb), owed: Limb) -> ((Limb, Limb), Limb) {
        let (rest, borrow) = join(limbs).overflowing_sub(owed.into());
        let q = split(rest.wrapping_mul(self.inverse));
        // The middle limb of q d is known, and shows whether the low limb's product carried into the top one.
        let (top, middle) = split(wide(q.0, self.d));
        (q, top + Limb::from(borrow) + Limb::from(split(rest).0 < middle))
    }
}

/// `q = n / d`, if `d` divides `n`, which is as long as `q`. `d` is not zero.
#[inline]
pub fn divide(q: &mut [Limb], n: &[Limb], d: Limb) {
    assert!(q.len() == n.len() && d != 0);
    let shift = d.trailing_zeros();
    let (odd, mut owed, mut i) = (Odd::new(d >> shift), 0, 0);
    while i + 2 < n.len() {
        ((q[i + 1], q[i]), owed) = odd.two((shifted(n, i + 1, shift), shifted(n, i, shift)), owed);
        i += 2;
    }
    match (&mut q[i..], &n[i..]) {
        ([low, high], &[n0, n1]) => (*high, *low) = odd.two(split(join((n1, n0)) >> shift), owed).0,
        ([last], [top]) => *last = odd.one(top >> shift, owed).0,
        _ => {}
    }
}

/// Whether an odd `d` divides `n`.
///
/// At the end q d = n + owed B^i, and q < B^i makes owed less than d. B is prime to d, so d divides n only if it
/// divides what is owed, which is then 0.
#[inline]
pub fn divides(n: &[Limb], d: Limb) -> bool {
    let (odd, pairs) = (Odd::new(d), n.chunks_exact(2));
    let rest = pairs.remainder();
    let owed = pairs.fold(0, |owed, pair| odd.two((pair[1], pair[0]), owed).1);
    rest.iter().fold(owed, |owed, &limb| odd.one(limb, owed).1) == 0
}
