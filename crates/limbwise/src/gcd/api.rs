//! The public functions: their contracts, zeros, and operands so short that they need no scratch.

use super::{binary, choose, one_limb, words};
use crate::{
    Context, Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    env::Env,
    linear::passes::{self, assign, significant},
    scratch::Space,
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    require,
    rows::{
        self,
        tiny::{self, SHIFT_LIMBS},
    },
    word::{join, split},
};

/// The signs of the cofactors from [`extended_gcd`](Context::extended_gcd). At most one is negative, and zero is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CofactorSigns {
    /// Whether the cofactor of `a` is negative.
    pub s_is_negative: bool,
    /// Whether the cofactor of `b` is negative, even if it was not asked for.
    pub t_is_negative: bool,
}

/// `g` = the greatest common divisor of `a` and `b`, where gcd(a, 0) = a.
///
/// Either input may have leading zero limbs or be empty. Spare limbs of `g` are zeroed. Costs O(M(n) log n) for a
/// shorter input of n limbs, after one division of the longer.
///
/// ```
/// let mut g = [0];
/// limbwise::gcd(&mut g, &[0, 3], &[36]);
/// assert_eq!(g, [12]);
/// ```
///
/// # Panics
/// If `g` is shorter than the shorter input that is not zero, not counting leading zeros. The length of the longer input
/// always suffices.
#[doc(alias("mpn_gcd", "mpn_gcd_1", "mpz_gcd"))]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn gcd(g: &mut [Limb], a: &[Limb], b: &[Limb]) {
    Context::active().gcd(g, a, b);
}

/// [`gcd()`] with cofactors: g = s a + t b. Writes |s|, and |t| if it is asked for, and returns their signs.
///
/// The cofactors are those of Euclid's algorithm, and the same as GMP's. They are the only ones with |s| < b/(2g) and
/// |t| < a/(2g), but for these cases, of which the first that applies counts:
///
/// | case | cofactors |
/// | --- | --- |
/// | a = b = 0 | s = 0, t = 0 |
/// | b divides a | s = 0, t = 1 |
/// | a divides b | s = 1, t = 0 |
/// | b = 2g | s = 1 |
/// | a = 2g | t = 1 |
///
/// Spare limbs of the outputs are zeroed. Costs up to twice a [`gcd()`].
///
/// ```
/// // 2 = -9 * 240 + 47 * 46
/// let (mut g, mut s, mut t) = ([0], [0], [0]);
/// let signs = limbwise::extended_gcd(&mut g, &mut s, Some(&mut t), &[240], &[46]);
/// assert_eq!((g, s, t), ([2], [9], [47]));
/// assert!(signs.s_is_negative && !signs.t_is_negative);
/// ```
///
/// # Panics
/// If `g` is too short for [`gcd()`], if `s` or `t` is empty, or if `s` is shorter than `b` or `t` than `a`, not
/// counting the inputs' leading zeros.
#[doc(alias("mpn_gcdext", "mpz_gcdext"))]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
#[must_use = "the cofactors are written without their signs"]
pub fn extended_gcd(
    g: &mut [Limb],
    s: &mut [Limb],
    t: Option<&mut [Limb]>,
    a: &[Limb],
    b: &[Limb],
) -> CofactorSigns {
    Context::active().extended_gcd(g, s, t, a, b)
}

/// `r` = the inverse of `a` modulo `m`, below `m`. Returns false, with `r` zeroed, if there is none.
///
/// `a` may be of any size, and `m` odd or even. Modulo 1 every number has the inverse 0. Spare limbs of `r` are zeroed.
/// Costs an [`extended_gcd()`].
///
/// ```
/// let mut r = [0];
/// assert!(limbwise::inv_mod(&mut r, &[3], &[10]));
/// assert_eq!(r, [7]);
/// assert!(!limbwise::inv_mod(&mut r, &[4], &[10]));
/// ```
///
/// # Panics
/// If `m` is zero, or `r` is shorter than `m` without its leading zeros.
#[doc(alias = "mpz_invert")]
#[cfg(feature = "alloc")]
#[inline]
#[must_use = "the inverse may not exist"]
#[track_caller]
pub fn inv_mod(r: &mut [Limb], a: &[Limb], m: &[Limb]) -> bool {
    Context::active().inv_mod(r, a, m)
}

impl Context<'_> {
    /// [`gcd()`] on this context's backend and scratch.
    #[inline]
    #[track_caller]
    pub fn gcd(&mut self, g: &mut [Limb], a: &[Limb], b: &[Limb]) {
        match (&mut *g, a, b) {
            ([g], &[a], &[b]) => {
                self.check_scratch(2);
                *g = binary::one_limb(self.backend(), a, b);
            }
            ([g], long @ [_, _, ..], &[short @ 1..=Limb::MAX])
            | ([g], &[short @ 1..=Limb::MAX], long @ [_, _, ..]) => {
                *g = one_limb::gcd(self.begin(long.len() + 1).0, long, short);
            }
            ([g0, g1], &[a0, a1], &[b0, b1]) => {
                self.check_scratch(4);
                (*g1, *g0) = split(binary::two_limbs(self.backend(), join((a1, a0)), join((b1, b0))));
            }
            _ => any_gcd(self.reborrow(), g, a, b),
        }
    }

    /// [`extended_gcd()`] on this context's backend and scratch.
    #[track_caller]
    #[must_use = "the cofactors are written without their signs"]
    pub fn extended_gcd(
        &mut self,
        g: &mut [Limb],
        s: &mut [Limb],
        t: Option<&mut [Limb]>,
        a: &[Limb],
        b: &[Limb],
    ) -> CofactorSigns {
        let (env, space) = self.begin(a.len() + b.len());
        let (a, b) = (significant(a), significant(b));
        let (gn, sn, tn) = (gcd_len(a, b), b.len().max(1), a.len().max(1));
        require!(g.len() >= gn, "extended_gcd: g is too short", "g.len()" = g.len(), "limbs needed" = gn);
        require!(s.len() >= sn, "extended_gcd: s is too short", "s.len()" = s.len(), "limbs needed" = sn);
        let t_len = t.as_ref().map_or(tn, |t| t.len());
        require!(t_len >= tn, "extended_gcd: t is too short", "t.len()" = t_len, "limbs needed" = tn);

        let side = match (a, b) {
            ([], _) | (_, []) => {
                assign(g, if b.is_empty() { a } else { b });
                assign(s, &[Limb::from(!a.is_empty())]);
                t.into_iter().for_each(|t| assign(t, &[Limb::from(!b.is_empty())]));
                return CofactorSigns { s_is_negative: false, t_is_negative: false };
            }
            (&[a], &[b]) => {
                let result @ (gcd, side, cofactor) = words::extended(env.backend, a, b);
                passes::fit(g, 1)[0] = gcd;
                passes::fit(s, 1)[0] = cofactor;
                t.into_iter().for_each(|t| passes::fit(t, 1)[0] = words::other_cofactor(a, b, result));
                side
            }
            _ if are_equal(a, b) => {
                assign(g, a);
                passes::clear(s);
                t.into_iter().for_each(|t| passes::fit(t, 1)[0] = 1);
                return CofactorSigns { s_is_negative: false, t_is_negative: false };
            }
            _ => choose::gcd(env, &mut |gcd| assign(g, gcd), [Some(s), t], [a, b], space),
        };
        // The cofactor that is subtracted is zero just if the other operand is the gcd.
        let g = significant(&g[..gn]);
        let is_not_gcd = |x: &[Limb]| !are_equal(x, g);
        CofactorSigns { s_is_negative: side == 1 && is_not_gcd(b), t_is_negative: side == 0 && is_not_gcd(a) }
    }

    /// [`inv_mod()`] on this context's backend and scratch.
    #[must_use = "the inverse may not exist"]
    #[track_caller]
    pub fn inv_mod(&mut self, r: &mut [Limb], a: &[Limb], m: &[Limb]) -> bool {
        let (env, space) = self.begin(a.len() + m.len());
        let (a, m) = (significant(a), significant(m));
        require!(!m.is_empty(), "inv_mod: the modulus must not be zero");
        require!(
            r.len() >= m.len(),
            "inv_mod: r is too short",
            "r.len()" = r.len(),
            "limbs needed" = m.len()
        );
        let r = passes::fit(r, m.len());
        match (a, m) {
            ([], _) | (_, [1]) => {
                passes::clear(r);
                matches!(m, [1])
            }
            (&[a], &[m]) => {
                let (g, side, s) = words::extended(env.backend, a, m);
                r[0] = if g == 1 { [s, m - s][side] } else { 0 };
                g == 1
            }
            _ if (a[0] | m[0]) % 2 == 0 || are_equal(a, m) => {
                passes::clear(r);
                false
            }
            _ => {
                let mut exists = false;
                let side =
                    choose::gcd(env, &mut |g| exists = matches!(g, [1]), [Some(r), None], [a, m], space);
                if !exists {
                    passes::clear(r);
                } else if side == 1 {
                    rows::sub(env.backend, r, Limbs(m), Output);
                }
                exists
            }
        }
    }
}

#[inline]
fn are_equal(a: &[Limb], b: &[Limb]) -> bool {
    a.len() == b.len() && passes::compare(a, b).is_eq()
}

/// The limbs that the gcd of two numbers without leading zeros may have.
fn gcd_len(a: &[Limb], b: &[Limb]) -> usize {
    if a.is_empty() || b.is_empty() { a.len() + b.len() } else { a.len().min(b.len()) }
}

#[inline(never)]
#[track_caller]
fn any_gcd(mut context: Context, g: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (env, space) = context.begin(a.len() + b.len());
    let (a, b) = (significant(a), significant(b));
    let gn = gcd_len(a, b);
    require!(g.len() >= gn, "gcd: g is too short", "g.len()" = g.len(), "limbs needed" = gn);
    let g = passes::fit(g, gn);
    if a.is_empty() || b.is_empty() || are_equal(a, b) {
        return g.copy_from_slice(if a.is_empty() { b } else { a });
    }
    if a[0] << 32 != 0 && b[0] << 32 != 0 {
        return without_low_zeros(env, g, a, b, space);
    }
    // The gcd is that of the odd parts, times the smaller of the two powers of two.
    let mut shifted = [[0; SHIFT_LIMBS]; 2];
    let [first, second] = &mut shifted;
    let ((a, a_twos), (b, b_twos)) = (odd_or_shorter(a, first), odd_or_shorter(b, second));
    let ((zeros, g), len) = (g.split_at_mut((a_twos.min(b_twos) / 64) as usize), a.len().min(b.len()));
    passes::clear(zeros);
    without_low_zeros(env, passes::fit(g, len), a, b, space);
    let missing = (a_twos.min(b_twos) % 64) as u32 - g[0].trailing_zeros();
    if missing > 0 {
        let len = g.len().min(len + 1);
        rows::shl(env.backend, &mut g[..len], Output, missing);
    }
}

/// `x`, which is not zero, without its low zero limbs, or if that is short its odd part in `room`; and its low zero bits.
#[inline]
fn odd_or_shorter<'a>(x: &'a [Limb], room: &'a mut [Limb; SHIFT_LIMBS]) -> (&'a [Limb], u64) {
    let (zeros, x) = x.split_at(passes::low_zeros(x));
    let twos = 64 * zeros.len() as u64 + u64::from(x[0].trailing_zeros());
    let Some(odd) = room.get_mut(..x.len()) else { return (x, twos) };
    tiny::shr(odd, Limbs(x), x[0].trailing_zeros());
    (significant(odd), twos)
}

/// The gcd of two numbers that have a zero limb at neither end. `g` is as long as the shorter.
#[inline]
fn without_low_zeros(env: Env, g: &mut [Limb], a: &[Limb], b: &[Limb], space: Space) {
    let two_limbs = |g: &mut [Limb], [a0, a1]: [Limb; 2], [b0, b1]: [Limb; 2]| {
        (g[1], g[0]) = split(binary::two_limbs(env.backend, join((a1, a0)), join((b1, b0))));
    };
    match (a, b) {
        (&[a], &[b]) => g[0] = binary::one_limb(env.backend, a, b),
        (long, &[short]) | (&[short], long) => g[0] = one_limb::gcd(env, long, short),
        (&[a0, a1], &[b0, b1]) => two_limbs(g, [a0, a1], [b0, b1]),
        (long, &[b0, b1]) | (&[b0, b1], long) => {
            let mut r = [0; 2];
            remainder::rem(env, &mut r, long, &[b0, b1], Prepared::NONE, space);
            two_limbs(g, r, [b0, b1]);
        }
        _ => _ = choose::gcd(env, &mut |gcd| assign(g, gcd), [None, None], [a, b], space),
    }
}
