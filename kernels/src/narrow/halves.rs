//! Rows and products on the 32-bit halves of limbs. They take their contracts from `rows` and `product`.
//!
//! With H = 2^32, every sum here is a product of two halves plus two more halves. That is at most (H - 1)² + 2 (H - 1) =
//! H² - 1, so it fits a word, and no step needs a carry flag.

use crate::{
    Limb,
    Operand::{self, Limbs, Output},
};

/// The places of a limb's low and high half in memory.
pub(super) const ORDER: [usize; 2] = if cfg!(target_endian = "little") { [0, 1] } else { [1, 0] };

/// Loading and storing halves costs less than cutting and joining limbs.
#[cfg_attr(optimised, inline(always))]
fn halves(limbs: &[Limb]) -> &[[u32; 2]] {
    // SAFETY: the two types have one size, a limb is aligned at least as strictly, and any value is valid in either.
    unsafe { core::slice::from_raw_parts(limbs.as_ptr().cast(), limbs.len()) }
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn halves_mut(limbs: &mut [Limb]) -> &mut [[u32; 2]] {
    // SAFETY: as in `halves`.
    unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), limbs.len()) }
}

/// A factor of N halves, and the N halves of a sum that lie above those already stored. Each has a word of its own.
struct Strip<const N: usize> {
    factor: [u64; N],
    window: [u64; N],
}

impl<const N: usize> Strip<N> {
    #[cfg_attr(optimised, inline(always))]
    fn new(factor: &[Limb], carry: Limb) -> Self {
        let half = |limb: Limb, i: usize| limb >> (i % 2 * 32) & 0xffff_ffff;
        Strip {
            factor: core::array::from_fn(|i| half(factor[i / 2], i)),
            window: core::array::from_fn(|i| if i < 2 { half(carry, i) } else { 0 }),
        }
    }

    /// Adds `a` times the factor, and `addend`, to the window, and moves that up. Returns the half that leaves it.
    #[cfg_attr(optimised, inline(always))]
    fn step(&mut self, a: u32, addend: u32) -> u32 {
        let lowest = u64::from(a) * self.factor[0] + u64::from(addend) + self.window[0];
        let mut sum = lowest;
        for j in 1..N {
            sum = u64::from(a) * self.factor[j] + self.window[j] + (sum >> 32);
            self.window[j - 1] = sum & 0xffff_ffff;
        }
        self.window[N - 1] = sum >> 32;
        lowest as u32
    }

    /// Replaces each half of `r` by `step(self, that of a, that of r)`.
    #[cfg_attr(optimised, inline(always))]
    fn pass(mut self, r: &mut [Limb], a: &[Limb], step: impl Fn(&mut Self, u32, u32) -> u32) -> Self {
        for (r, a) in halves_mut(r).iter_mut().zip(halves(a)) {
            for i in ORDER {
                r[i] = step(&mut self, a[i], r[i]);
            }
        }
        self
    }

    /// Limb `i` of the window.
    #[cfg_attr(optimised, inline(always))]
    fn limb(&self, i: usize) -> Limb {
        self.window[2 * i] | self.window[2 * i + 1] << 32
    }
}

/// `r = a * b + carry`; returns the limb above.
#[inline(never)]
pub fn mul_1(r: &mut [Limb], a: Operand, b: Limb, carry: Limb) -> Limb {
    let mut strip = Strip::<2>::new(&[b], carry);
    match a {
        Limbs(a) => strip = strip.pass(r, a, |strip, a, _| strip.step(a, 0)),
        Output => {
            for r in halves_mut(r) {
                for i in ORDER {
                    r[i] = strip.step(r[i], 0);
                }
            }
        }
    }
    strip.limb(0)
}

/// `r += a * b + carry`; returns the limb above.
#[inline(never)]
pub fn addmul_1(r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
    Strip::<2>::new(&[b], carry).pass(r, a, Strip::step).limb(0)
}

/// `r -= a * b + borrow`; returns the limb borrowed. The complement of r - x is x plus the complement of r.
#[inline(never)]
pub fn submul_1(r: &mut [Limb], a: &[Limb], b: Limb, borrow: Limb) -> Limb {
    Strip::<2>::new(&[b], borrow).pass(r, a, |strip, a, r| !strip.step(a, !r)).limb(0)
}

/// `r = a * b`, where `b` is not empty.
#[inline(never)]
pub fn mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = a.len();
    assert!(r.len() == n + b.len());
    // A 32-bit CPU lacks the registers for two limbs of `b`.
    let by_pairs = cfg!(any(target_family = "wasm", target_pointer_width = "64"));
    let mut done = if by_pairs && b.len() % 2 == 0 {
        let strip = Strip::<4>::new(b, 0).pass(&mut r[..n], a, |strip, a, _| strip.step(a, 0));
        (r[n], r[n + 1]) = (strip.limb(0), strip.limb(1));
        2
    } else {
        r[n] = Strip::<2>::new(b, 0).pass(&mut r[..n], a, |strip, a, _| strip.step(a, 0)).limb(0);
        1
    };
    while done < b.len() {
        if by_pairs {
            let strip = Strip::<4>::new(&b[done..], 0).pass(&mut r[done..done + n], a, Strip::step);
            (r[done + n], r[done + n + 1]) = (strip.limb(0), strip.limb(1));
            done += 2;
        } else {
            r[done + n] = Strip::<2>::new(&b[done..], 0).pass(&mut r[done..done + n], a, Strip::step).limb(0);
            done += 1;
        }
    }
}

/// `q = u / d` by the target's own division, with no reciprocal; returns the remainder. `q` is not empty.
///
/// Each half of the quotient is estimated from the top half of the normalised divisor D, as at most H + 1. Its product by the
/// low half is then below H² <= 2D, so it is at most two too large.
#[cfg(any(target_family = "wasm", target_arch = "x86", feature = "testing"))]
#[inline]
pub fn div_1(q: &mut [Limb], u: Operand, d: Limb) -> Limb {
    let (top, shift) = (q.len() - 1, d.leading_zeros());
    let (limb, normalised) = (u.or(q)[top], d << shift);
    let (high, low, mut r) = (normalised >> 32, normalised & 0xffff_ffff, limb % d);
    q[top] = limb / d;
    for i in (0..top).rev() {
        let (limb, mut halves) = (u.or(q)[i], 0);
        r = crate::word::funnel(r, limb, shift);
        for half in [limb << shift >> 32, limb << shift & 0xffff_ffff] {
            let (estimate, rest) = (r / high, (r % high) << 32 | half);
            let lack = (estimate * low).saturating_sub(rest);
            let excess = u64::from(lack > 0) + u64::from(lack > normalised);
            r = rest.wrapping_sub(estimate * low).wrapping_add(excess.wrapping_mul(normalised));
            halves = halves << 32 | (estimate - excess);
        }
        (q[i], r) = (halves, r >> shift);
    }
    r
}
