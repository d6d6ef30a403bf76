//! The remainder by one limb, by folding K limbs at a time with the residues of the powers of B.
//!
//! Let D be the divisor once normalised, which is a multiple of it, and `p[i] = B^i mod D`. A sum of three limbs stays
//! congruent modulo D to the limbs read so far. A fold multiplies the next K limbs and the three of the sum by `p[0]` to
//! `p[K + 2]`. Only the last three products wait for the fold before, so the multiplier's throughput sets the pace.

use super::sum::Sum;
use crate::{
    Limb, Reciprocal2by1,
    word::{div_2by1, funnel, split, wide},
};

/// `n % d` in folds of 4 limbs. `d` is not zero.
pub fn by_narrow_folds(n: &[Limb], d: Limb) -> Limb {
    by_folds::<4, 7>(n, d)
}

/// `n % d` in folds of 16 limbs, which take longer to set up and fewer products a limb.
pub fn by_wide_folds(n: &[Limb], d: Limb) -> Limb {
    by_folds::<16, 19>(n, d)
}

#[cfg_attr(optimised, inline(always))]
fn by_folds<const K: usize, const POWERS: usize>(n: &[Limb], d: Limb) -> Limb {
    const { assert!(POWERS == K + 3) };
    let shift = d.leading_zeros() % 64;
    let Reciprocal2by1 { d, v } = Reciprocal2by1::new(d << shift).expect("the divisor is not zero");
    let reduce = |pair| div_2by1(pair, d, v).1;

    // p[1] and p[2] may equal D, if that is B/2. The second is B² - (B + v) D.
    let mut p = [1; POWERS];
    (p[1], p[2]) = (d.wrapping_neg(), d.wrapping_neg().wrapping_mul(v));
    for i in 3..POWERS {
        // A product of two is below D B, as `reduce` needs, and the chains are shorter than from one to the next.
        p[i] = reduce(split(wide(p[i / 2], p[i - i / 2])));
    }

    let blocks = n.chunks_exact(K);
    let mut sum = Sum::of(0);
    blocks.remainder().iter().zip(&p).for_each(|(&limb, &p)| sum.add(wide(limb, p)));
    for block in blocks.rev() {
        let (before, (middle, low)) = (sum, split(sum.low));
        sum = Sum::of(wide(block[1], p[1]) + u128::from(block[0]));
        for i in 2..K {
            sum.add(wide(block[i], p[i]));
        }
        sum.add(wide(low, p[K]));
        sum.add(wide(middle, p[K + 1]));
        sum.add(wide(before.top, p[K + 2]));
    }

    // The top limb is at most K + 1, and so below D. Last, 2^shift (r mod d) = 2^shift r mod D.
    let (middle, low) = split(sum.low);
    let r = reduce((reduce((sum.top, middle)), low));
    reduce((funnel(0, r, shift), r << shift)) >> shift
}
