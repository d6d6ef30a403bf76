//! The top two limbs of a root, without a division: a table and Newton's steps, all rounded down.
//!
//! Let σ = √a, let s <= σ lack δ, and let y be 1/σ less a share ε of it. Since a - s² = 2σδ - δ², the *correction*
//! (a - s²) y/2 is at most δ, and lacks less than δ ε + δ²/2σ.

use crate::{
    Limb, rarely,
    word::{join, split, wide},
};

/// The coefficients of a parabola for each value m = 64 to 255 of a normalised number's top eight bits.
///
/// Let t in [0, 1) be the fraction that the other bits make, K = 2m + 1 and u = (1 - 2t)/K. Then m + t = K (1 - u)/2,
/// so `2^30 √(256/(m + t))` is `2^30 √(512/K) (1 + u/2 + 3u²/8 + ...)`. In powers of t those terms are `c0 - c1 t + c2 t²`.
static SEEDS: [[u32; 3]; 192] = {
    let (mut seeds, mut i) = ([[0; 3]; 192], 0);
    while i < 192 {
        let k = 2 * (64 + i as u128) + 1;
        // The root has 20 more bits, which the denominator takes off.
        let (root, below) = (((512 << 100) / k).isqrt(), (8 * k * k) << 20);
        seeds[i] = [
            (root * (8 * k * k + 4 * k + 3) / below) as u32,
            (root * (8 * k + 12) / below) as u32,
            (root * 12 / below) as u32,
        ];
        i += 1;
    }
    seeds
};

/// For every α in [top/B, (top + 1)/B), where `top >= B/4`: `2^64 √α` and `2^61/√α`, each less a share below 2^-44.
#[cfg_attr(optimised, inline(always))]
pub fn estimates(top: Limb) -> (Limb, Limb) {
    // z = 2^62 (1 + η)/√(top/B). The terms left out of the series make 0.32 |u|³, where |u| <= 1/129, and rounding
    // makes 2^-28 more. So |η| < 2^-22.6.
    let [c0, c1, c2] = SEEDS[(top >> 56) as usize - 64].map(Limb::from);
    let t = top >> 24 & 0xffff_ffff;
    let z = (c0 << 32).wrapping_sub(c1 * t).wrapping_add(c2 * ((t * t) >> 32));
    // Newton's factor (3 - α z²)/2 turns 1 + η into 1 - 3η²/2 - η³/2, which lacks under 2^-44.6, in z and α z alike.
    // 2^60 α z² is cut by less than 2, and α exceeds top/B by a share below 2^-62, so taking 4 off keeps both low.
    let g = split(wide(top, z)).0;
    let factor = ((3 << 60) - 4 - split(wide(g, z)).0) << 2;
    (split(wide(g, factor)).0 << 3, split(wide(z, factor)).0)
}

/// The correction `left y/2^126` for `left < 2^86`, less under 2^-38 before it is rounded down.
#[cfg_attr(optimised, inline(always))]
fn correction(left: u128, y: Limb) -> Limb {
    split(wide((left >> 22) as Limb, y)).0 >> 40
}

/// The root of a normalised `a` of two limbs or, rarely, one less, and the second of [`estimates`].
#[cfg_attr(optimised, inline(always))]
pub fn nearly_one_limb(a: u128) -> (Limb, Limb) {
    // δ < 2^20, so a - s² < 2^85, and the corrected s lacks under 2^-22 before it is rounded down.
    let (s, y) = estimates(split(a).0);
    (s + correction(a - wide(s, s), y), y)
}

/// Root and remainder of `a`, given the root or one less.
#[cfg_attr(optimised, inline(always))]
pub fn settle(a: u128, s: Limb) -> (Limb, u128) {
    let (r, twice) = (a - wide(s, s), 2 * u128::from(s));
    if r > twice {
        rarely();
        return (s + 1, r - twice - 1);
    }
    (s, r)
}

/// The root of a normalised `a` of four limbs, and its remainder as two limbs and the bit above them.
#[cfg_attr(optimised, inline(always))]
pub fn two_limbs([a0, a1, a2, a3]: [Limb; 4]) -> ([Limb; 2], [Limb; 3]) {
    let (s, y) = nearly_one_limb(join((a3, a2)));
    let (s, r) = settle(join((a3, a2)), s);
    // a - (s B + q)², where that is below B³, as its two high limbs and its low one.
    let left = |q: Limb| {
        let (high, low) = split(wide(q, q));
        let (low, borrow) = a0.overflowing_sub(low);
        let taken = (wide(s, q) << 1).wrapping_add(u128::from(high + Limb::from(borrow)));
        (join((r as Limb, a1)).wrapping_sub(taken), low)
    };
    // s B lacks δ < B, so the first correction lacks under 2^20 + 1, and 3 more by rounding. That leaves under 2^150,
    // and the second lacks under 2^-21 before it is rounded down.
    let mut q = (wide((r >> 1) as Limb, y) >> 61) as Limb;
    q += correction(left(q).0, y);
    let (mut high, mut low) = left(q);
    if (high, low) > (join((s, q)) >> 63, q << 1) {
        rarely();
        q += 1;
        (high, low) = left(q);
    }
    ([q, s], [low, split(high).1, split(high).0])
}
