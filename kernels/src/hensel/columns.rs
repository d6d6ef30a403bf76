//! Hensel's quotient by a short divisor, a column of q d at a time.
//!
//! Column i holds the products `q[i - j] d[j]` and a carry. All but `q[i] d[0]` are known, and `q[i]` is the limb that
//! makes the column's low limb `n[i]`.

use super::{inverse, shifted, sum::Sum};
use crate::{
    Limb,
    word::{split, wide},
};

/// The longest that the shorter of quotient and divisor may be.
pub const MAX_LIMBS: usize = 8;

/// `q` = Hensel's quotient of `n >> shift` by `d >> shift`. Neither `q` nor `d` is empty, and one of them has at most
/// [`MAX_LIMBS`] limbs.
#[inline]
pub fn divide(q: &mut [Limb], n: &[Limb], d: &[Limb], shift: u32) {
    type Kernel = fn(&mut [Limb], &[Limb], &[Limb], u32);
    const KERNELS: [Kernel; MAX_LIMBS] =
        [by::<1>, by::<2>, by::<3>, by::<4>, by::<5>, by::<6>, by::<7>, by::<8>];
    KERNELS[q.len().min(d.len()) - 1](q, n, d, shift);
}

/// [`divide`] where D limbs of the divisor count.
fn by<const D: usize>(q: &mut [Limb], n: &[Limb], d: &[Limb], shift: u32) {
    assert!(q.len() >= D && d.len() >= D && shift < 64);
    let d: [Limb; D] = core::array::from_fn(|i| shifted(d, i, shift));
    let mut state = State { d, inverse: inverse(d[0]), carry: 0, last: 0 };
    // Written out, so that each column of the opening triangle has a fixed number of terms.
    macro_rules! open {
        ($($i:literal)+) => {$(
            if $i < D {
                q[$i] = state.column(&q[..$i], shifted(n, $i, shift));
            }
        )+};
    }
    open!(0 1 2 3 4 5 6 7);
    for i in D..q.len() {
        q[i] = state.column(&q[i + 1 - D..][..D - 1], shifted(n, i, shift));
    }
}

struct State<const D: usize> {
    d: [Limb; D],
    inverse: Limb,
    /// What the last column carries, but for the high half of `last * d[0]`.
    carry: u128,
    /// The last limb of the quotient.
    last: Limb,
}

impl<const D: usize> State<D> {
    /// The quotient's next limb, given up to D - 1 limbs `before` it and the dividend's `limb`.
    ///
    /// The two products of `last` are added last, so that only they lie between one limb and the next.
    #[cfg_attr(optimised, inline(always))]
    fn column(&mut self, before: &[Limb], limb: Limb) -> Limb {
        let mut sum = Sum::of(self.carry);
        for j in (2..before.len() + 1).rev() {
            sum.add(wide(before[before.len() - j], self.d[j]));
        }
        let second = self.d.get(1).copied().unwrap_or(0);
        sum.add(wide(self.last, second) + u128::from(split(wide(self.last, self.d[0])).0));
        // The low half of the new limb's product with d[0] is `missing`, which carries if that borrowed.
        let (missing, borrow) = limb.overflowing_sub(sum.low as Limb);
        (self.carry, self.last) = (sum.carry() + u128::from(borrow), missing.wrapping_mul(self.inverse));
        self.last
    }
}
