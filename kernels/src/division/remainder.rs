//! The remainder by one limb, without the quotient.
//!
//! Let D be the divisor once normalised, which is a multiple of it, and let `p[i] <= D` be congruent to B^i modulo D. A
//! *fold* replaces some of a number's top limbs by their products with those. That keeps its residue, and needs no
//! quotient limb to wait for. The dividend is never shifted: only its residue modulo D is, at the end.

#![forbid(unsafe_code)]

use crate::{
    Backend, Limb, Reciprocal2by1,
    division::Divider,
    sum::Sum,
    word::{Word, div_2by1, funnel, join, split, wide},
};

/// D, its reciprocal, and the shift that made it.
#[derive(Clone, Copy)]
struct Normalised {
    d: Limb,
    v: Limb,
    shift: u32,
}

impl Normalised {
    #[cfg_attr(optimised, inline(always))]
    fn new(d: Limb) -> Normalised {
        let shift = d.ilog2() ^ 63;
        let Reciprocal2by1 { d, v } = Reciprocal2by1::new(d << shift | 1 << 63).expect("the top bit is set");
        Normalised { d, v, shift }
    }

    /// `p[2]`, as B² - (B + v) D.
    #[cfg_attr(optimised, inline(always))]
    fn second_power(self) -> Limb {
        self.d.wrapping_neg().wrapping_mul(self.v)
    }

    /// A pair modulo D, which exceeds its high limb.
    #[cfg_attr(optimised, inline(always))]
    fn reduce(self, pair: (Limb, Limb)) -> Limb {
        div_2by1(pair, self.d, self.v).1
    }

    /// Such a pair modulo the divisor, by 2^shift (r mod d) = 2^shift r mod D.
    #[cfg_attr(optimised, inline(always))]
    fn finish(self, pair: (Limb, Limb)) -> Limb {
        let r = self.reduce(pair);
        self.reduce((funnel(0, r, self.shift), r << self.shift)) >> self.shift
    }
}

/// `n % d` by a divide instruction a limb where that is fast, and otherwise by single folds. `d` is not zero.
#[inline]
pub fn by_divider(backend: Backend, n: &[Limb], d: Limb) -> Limb {
    let Some(divider) = Divider::of(backend) else { return by_single_folds(backend, n, d) };
    let (rest, top) = match *n {
        [ref rest @ .., top] if top / 2 < d => (rest, below(top, d)),
        _ => (n, 0),
    };
    rest.iter().rfold(top, |r, &limb| divider.div_rem((r, limb), d).1)
}

/// `n % d` in folds of one limb. `d` is not zero.
pub fn by_single_folds(backend: Backend, n: &[Limb], d: Limb) -> Limb {
    if n.len() < 2 {
        return n.first().map_or(0, |limb| limb % d);
    }
    if let Some(divider) = Divider::of(backend) {
        let divide = |pair, d| divider.div_rem(pair, d).1;
        // B (B - D) is congruent to B², and so is its remainder.
        let normalised = d << d.leading_zeros();
        let power = divide((below(normalised.wrapping_neg(), normalised), 0), normalised);
        return divide((0, divide(fold_singly(n, normalised, power), normalised)), d);
    }
    let divisor = Normalised::new(d);
    divisor.finish(fold_singly(n, divisor.d, divisor.second_power()))
}

/// `limb % d`, for a limb below 2d.
#[cfg_attr(optimised, inline(always))]
fn below(limb: Limb, d: Limb) -> Limb {
    limb.min(limb.wrapping_sub(d))
}

/// A pair that is congruent to `n`, of two limbs or more, and whose high limb is below D.
///
/// A fold turns `<r1, r0, limb>` into `<r0, limb> + r1 p[2]`, which is below B² + B D. If that overflows it loses B D.
#[cfg_attr(optimised, inline(always))]
fn fold_singly(n: &[Limb], d: Limb, power: Limb) -> (Limb, Limb) {
    let (rest, &[r0, r1]) = n.split_last_chunk().expect("there are two limbs");
    let (r1, r0) = rest.iter().rfold((r1, r0), |(r1, r0), &limb| {
        let (sum, overflows) = wide(r1, power).overflowing_add(join((r0, limb)));
        (split(sum).0.wrapping_sub(d.when(overflows)), split(sum).1)
    });
    (below(r1, d), r0)
}

/// `n % d` in folds of 4 limbs. `d` is not zero.
pub fn by_narrow_folds(n: &[Limb], d: Limb) -> Limb {
    if d >> 61 == 0 { by_light_folds::<4, 6>(n, d) } else { by_folds::<4, 7>(n, d) }
}

/// `n % d` in folds of 16 limbs, which take longer to set up and fewer products a limb.
pub fn by_wide_folds(n: &[Limb], d: Limb) -> Limb {
    if d >> 59 == 0 { by_light_folds::<16, 18>(n, d) } else { by_folds::<16, 19>(n, d) }
}

/// A fold multiplies the next K limbs, and the three of the sum so far, by `p[0]` to `p[K + 2]`. Only the last three
/// products wait for the fold before, so the multiplier's throughput sets the pace.
#[cfg_attr(optimised, inline(always))]
fn by_folds<const K: usize, const POWERS: usize>(n: &[Limb], d: Limb) -> Limb {
    const { assert!(POWERS == K + 3) };
    let (divisor, mut p) = (Normalised::new(d), [1; POWERS]);
    (p[1], p[2]) = (divisor.d.wrapping_neg(), divisor.second_power());
    for i in 3..POWERS {
        // A product of two is below B D, and these chains are shorter than from each power to the next.
        p[i] = divisor.reduce(split(wide(p[i / 2], p[i - i / 2])));
    }

    let (blocks, mut top) = (n.chunks_exact(K), Sum::of(0));
    blocks.remainder().iter().zip(&p).for_each(|(&limb, &p)| top.add(wide(limb, p)));
    let (high, low) = blocks.rfold(top.total(), |(high, low), block| {
        let mut sum = Sum::of(wide(block[1], p[1]) + u128::from(block[0]));
        (2..K).for_each(|i| sum.add(wide(block[i], p[i])));
        sum.add(wide(low, p[K]));
        sum.add(wide(split(high).1, p[K + 1]));
        sum.add(wide(split(high).0, p[K + 2]));
        sum.total()
    });
    // The top limb is at most K + 1, and so below D.
    divisor.finish((divisor.reduce(split(high)), low))
}

/// [`by_folds`] for (K + 2) d <= B, with the powers reduced modulo d itself. The K + 2 terms of a fold are then below B d
/// each, so their sum fits two limbs, and takes half the additions.
#[cfg_attr(optimised, inline(always))]
fn by_light_folds<const K: usize, const POWERS: usize>(n: &[Limb], d: Limb) -> Limb {
    const { assert!(POWERS == K + 2) };
    let (divisor, mut p) = (Normalised::new(d), [1; POWERS]);
    let shift = divisor.shift;
    // B mod d is (B - d) mod d.
    p[1] = divisor.reduce((funnel(0, d.wrapping_neg(), shift), d.wrapping_neg() << shift)) >> shift;
    for i in 2..POWERS {
        p[i] = divisor.reduce(split(wide(p[i / 2] << shift, p[i - i / 2]))) >> shift;
    }

    let blocks = n.chunks_exact(K);
    let top = blocks.remainder().iter().zip(&p).map(|(&limb, &p)| wide(limb, p)).sum();
    let sum = blocks.rfold(top, |before: u128, block| {
        let fresh = (1..K).fold(u128::from(block[0]), |sum, i| sum + wide(block[i], p[i]));
        fresh + wide(split(before).1, p[K]) + wide(split(before).0, p[K + 1])
    });
    divisor.finish((below(split(sum).0, divisor.d), split(sum).1))
}
