//! The public modular power: its contract, leading zeros and trivial cases. The prepared modulus is in `modulus.rs`, and
//! its operations in `residues.rs`.

use super::choose::{self, Power};
#[allow(unused_imports, reason = "without `alloc` there are only methods of `Context`")]
pub use super::{modulus::Modulus, residues::*};
use crate::{
    Context, Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    linear::passes::{self, fit, significant},
    scratch::{SHORT_LIMBS, STACK_LIMBS, Space, scratch_len, take},
};
use limbwise_kernels::require;

/// `r = base^exponent mod m`. **This is not constant-time: never give it a private key or any other secret.** Its
/// timing and its memory accesses reveal the exponent, and depend on the base and the modulus. For secrets use the
/// `crypto-bigint` crate, OpenSSL's `BN_mod_exp_mont_consttime` or GMP's `mpn_sec_powm`.
///
/// Any base, exponent and non-zero modulus will do, with leading zero limbs or none at all, and 0<sup>0</sup> is 1 mod
/// `m`. Spare limbs of `r` are zeroed. It costs about 1.2 modular products for each bit of the exponent.
///
/// With the caller's scratch it works in [`scratch_len`] of the three inputs, and is fastest in
/// [`pow_mod_scratch_len`].
///
/// ```
/// let mut r = [0];
/// limbwise::pow_mod(&mut r, &[4], &[13], &[497]);
/// assert_eq!(r, [445]);
/// ```
///
/// # Panics
/// If `m` is zero, or `r` has fewer limbs than `m` without its leading zeros.
#[doc(alias = "mpz_powm", alias = "modpow", alias = "modexp")]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn pow_mod(r: &mut [Limb], base: &[Limb], exponent: &[Limb], m: &[Limb]) {
    Context::active().pow_mod(r, base, exponent, m);
}

/// The limbs of scratch in which [`Context::pow_mod`] and [`Context::pow_residue`] are fastest, for inputs of at most
/// these lengths, on any backend. It is never below what they require.
///
/// More scratch holds a larger table of powers. With only what they require, a long exponent takes up to a fifth longer,
/// and a further third where that leaves no room for the transforms of a long modulus. A short exponent, with a short
/// base and a modulus of hundreds of limbs, takes up to several times as long.
///
/// ```
/// use limbwise::{Backend, Context, pow_mod_scratch_len};
///
/// let (mut scratch, mut r) = ([0; pow_mod_scratch_len(1, 1, 2)], [0; 2]);
/// Context::new(Backend::active(), &mut scratch).pow_mod(&mut r, &[2], &[129], &[1, 1]);
/// assert_eq!(r, [2, 0]);
/// ```
#[must_use]
pub const fn pow_mod_scratch_len(base_len: usize, exponent_len: usize, m_len: usize) -> usize {
    // The table has up to 8, 16, 32 and 64 entries for exponents of up to 3, 10, 28 and more limbs.
    let entries = match exponent_len {
        0..=3 => 8,
        4..=10 => 16,
        11..=28 => 32,
        _ => 64,
    };
    // An entry in the narrowest digits is under 5/2 of the limbs, rounded up to a vector.
    let table = m_len.saturating_mul(2).saturating_add(m_len / 2 + 8).saturating_mul(entries);
    let limbs =
        base_len.saturating_add(exponent_len).saturating_add(m_len.saturating_add(1).saturating_mul(5));
    table.saturating_add(scratch_len(limbs))
}

/// The most scratch that a power may take from `space`, for inputs of `limbs` limbs in all.
#[inline]
pub(super) fn room(space: &Space, limbs: usize) -> usize {
    match space.lent() {
        Some(scratch) => scratch.len(),
        // Short operands are promised that nothing is allocated.
        None => [STACK_LIMBS, usize::MAX][usize::from(limbs > SHORT_LIMBS)],
    }
}

impl Context<'_> {
    /// [`pow_mod`](crate::pow_mod()) on this context. **It is not constant-time.**
    #[track_caller]
    pub fn pow_mod(&mut self, r: &mut [Limb], base: &[Limb], exponent: &[Limb], m: &[Limb]) {
        let (limbs, m_len) = (base.len() + exponent.len() + m.len(), m.len());
        let (base, exponent, m) = (significant(base), significant(exponent), significant(m));
        require!(
            !m.is_empty(),
            "pow_mod: m must have a non-zero limb",
            "all its limbs are zero and m.len()" = m_len
        );
        require!(
            r.len() >= m.len(),
            "pow_mod: r must have the n significant limbs of m",
            "r.len()" = r.len(),
            "n" = m.len()
        );
        let (env, space) = self.begin(limbs);
        let (r, room) = (fit(r, m.len()), room(&space, limbs));
        match (base, exponent, m) {
            (_, _, [1]) | ([], [_, ..], _) => passes::clear(r),
            (_, [], _) | ([1], _, _) => passes::assign(r, &[1]),
            (_, [1], _) if crate::cmp(base, m).is_lt() => passes::assign(r, base),
            (_, [1], _) => remainder::rem(env, r, base, m, Prepared::NONE, space),
            (&[base], &[exponent @ ..64], _) if base.ilog2() < 64 / exponent as u32 => {
                let power = base.pow(exponent as u32);
                passes::fit(r, 1)[0] = if let &[m] = m { power % m } else { power };
            }
            _ if base.len() <= m.len() => choose::power(env, r, Power { base, exponent, m }, room, space),
            _ => {
                // The reduced base keeps its leading zeros, so that the method can be chosen before it is known.
                let (method, len) = choose::choose(env, Power { base: m, exponent, m }, room - m.len());
                space.lend(scratch_len(base.len() + m.len()).max(m.len() + len), |mut scratch| {
                    remainder::rem(env, r, base, m, Prepared::NONE, Space::Lent(scratch));
                    let base = take(&mut scratch, m.len());
                    base.copy_from_slice(r);
                    method.run(env, r, Power { base, exponent, m }, scratch);
                });
            }
        }
    }
}
