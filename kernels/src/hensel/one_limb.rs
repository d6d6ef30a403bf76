//! Hensel's division by one limb.
//!
//! The plain method has two dependent products a limb. With x = -1/d mod B, and d x = B e - 1, multiplying q d = n by x
//! gives q = B e q + (!n + 1) x. Only the low half of e times the last limb then lies between one limb and the next.

#![forbid(unsafe_code)]

use super::inverse;
use crate::{
    Backend, Limb,
    Operand::{Limbs, Output},
    rows, thresholds,
    word::{funnel_down, join, split, wide},
};

/// The two products in progress.
struct Quotient {
    x: Limb,
    e: Limb,
    /// The carry of (!n + 1) x.
    x_carry: Limb,
    /// The carry of the sum with B e q.
    e_carry: Limb,
    /// The last limb of q.
    last: Limb,
}

impl Quotient {
    /// For an odd `d`, with the first limb found.
    #[cfg_attr(optimised, inline(always))]
    fn new(d: Limb, limb: Limb) -> Quotient {
        let x = inverse(d).wrapping_neg();
        let (x_carry, last) = split(wide(!limb, x) + u128::from(x));
        Quotient { x, e: split(wide(d, x)).0 + 1, x_carry, e_carry: 0, last }
    }

    /// The next limb of the quotient, given that of the dividend.
    #[cfg_attr(optimised, inline(always))]
    fn next(&mut self, limb: Limb) -> Limb {
        let scaled;
        (self.x_carry, scaled) = split(wide(!limb, self.x) + u128::from(self.x_carry));
        (self.e_carry, self.last) =
            split(wide(self.last, self.e) + (u128::from(scaled) + u128::from(self.e_carry)));
        self.last
    }
}

/// `q = n / d`, if `d` divides `n`, which is as long as `q`. `d` is not zero.
#[cfg_attr(optimised, inline(always))]
pub fn divide(backend: Backend, q: &mut [Limb], n: &[Limb], d: Limb) {
    /// It calls nothing, and so saves no registers.
    #[inline(never)]
    fn plain(q: &mut [Limb], n: &[Limb], d: Limb) {
        assert!(q.len() == n.len() && !n.is_empty());
        let shift = d.trailing_zeros() % 64;
        let (d, last) = (d >> shift, q.len() - 1);
        let x = inverse(d);
        let mut next = |owed, i: usize, limb| {
            q[i] = limb;
            step(&mut q[i], owed, d, x)
        };
        let owed = match shift {
            0 => (0..last).fold(0, |owed, i| next(owed, i, n[i])),
            _ => (0..last).fold(0, |owed, i| next(owed, i, funnel_down(n[i + 1], n[i], shift))),
        };
        q[last] = (n[last] >> shift).wrapping_sub(owed).wrapping_mul(x);
    }

    #[inline(never)]
    fn longer(backend: Backend, q: &mut [Limb], n: &[Limb], d: Limb) {
        assert!(q.len() == n.len() && !n.is_empty());
        let shift = d.trailing_zeros() % 64;
        let d = d >> shift;
        if d == 1 {
            rows::shr(backend, q, Limbs(n), shift);
        } else {
            // The quotient by the odd part fits too. On this shorter chain, shifting that afterwards on vectors costs less.
            let mut quotient = Quotient::new(d, n[0]);
            q[0] = quotient.last;
            (1..q.len()).for_each(|i| q[i] = quotient.next(n[i]));
            if shift != 0 {
                rows::shr(backend, q, Output, shift);
            }
        }
    }

    assert!(d != 0);
    match (&mut *q, n) {
        ([q], [n]) => *q = n / d,
        ([low, high], &[n0, n1]) => {
            let shift = d.trailing_zeros();
            let (d, (n1, n0)) = (d >> shift, split(join((n1, n0)) >> shift));
            let x = inverse(d);
            *low = n0.wrapping_mul(x);
            *high = n1.wrapping_sub(split(wide(*low, d)).0).wrapping_mul(x);
        }
        _ if n.len() < thresholds::PREMULTIPLIED && d & (d - 1) != 0 => plain(q, n, d),
        _ => longer(backend, q, n, d),
    }
}

/// The plain method. Replaces `limb` by the quotient's limb, given what the limbs below still owe. Returns what the next
/// one owes.
#[inline]
pub fn step(limb: &mut Limb, owed: Limb, d: Limb, inverse: Limb) -> Limb {
    let (rest, borrow) = limb.overflowing_sub(owed);
    *limb = rest.wrapping_mul(inverse);
    split(wide(*limb, d)).0 + Limb::from(borrow)
}

/// Whether an odd `d` divides `n`, which is not empty.
///
/// If so, the quotient is Hensel's, and its product with d does not carry out of the top limb. The low half of the last
/// limb's product is then at most the top limb of n, and its high half is 0.
#[inline]
pub fn divides(n: &[Limb], d: Limb) -> bool {
    if n.len() < thresholds::PREMULTIPLIED {
        let x = inverse(d);
        return n.iter().fold(0, |owed, &limb| step(&mut { limb }, owed, d, x)) == 0;
    }
    let mut quotient = Quotient::new(d, n[0]);
    n[1..].iter().for_each(|&limb| _ = quotient.next(limb));
    wide(quotient.last, d) <= n[n.len() - 1].into()
}
