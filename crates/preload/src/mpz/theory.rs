//! Greatest common divisors, and what is built on them. The size of a call is the limbs of the shorter operand.

use super::integer::{In, Out, len, negate_modulo, read, store};
use crate::scratch::{self, Need};
use limbwise::significant_len;
use std::ffi::c_int;

hook! {
    /// `mpz_gcd`.
    static GCD = __gmpz_gcd(g: Out, a: In, b: In) -> (),
    if len(a).min(len(b)), from 1 => gcd(g, a, b)
}

hook! {
    /// `mpz_gcdext`.
    static GCDEXT = __gmpz_gcdext(g: Out, s: Out, t: Out, a: In, b: In) -> (),
    if len(a).min(len(b)), from 1 => gcdext([g, s, t], a, b)
}

hook! {
    /// `mpz_lcm`.
    static LCM = __gmpz_lcm(r: Out, a: In, b: In) -> (),
    if len(a).min(len(b)), from 2 => lcm(r, a, b)
}

hook! {
    /// `mpz_invert`.
    static INVERT = __gmpz_invert(r: Out, a: In, m: In) -> c_int,
    if len(a).min(len(m)), from 1 => invert(r, a, m)
}

unsafe fn gcd(g: Out, a: In, b: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the inputs are not read after the store.
    unsafe {
        let (a, b) = (read(a)?.0, read(b)?.0);
        let need = Need::of(a.len(), b.len()).without_low_zeros(a.input()).without_low_zeros(b.input());
        scratch::with(need.and(a.len().min(b.len())), |gcd, mut context| {
            context.gcd(gcd, a.input(), b.input());
            store(g, gcd, false);
        })
    }
}

/// An output that is not wanted is null. GMP's manual fixes the cofactors, and they are those of Euclid's algorithm.
unsafe fn gcdext([g, s, t]: [Out; 3], a: In, b: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the inputs are not read after the first store.
    unsafe {
        let ((a, a_is_negative), (b, b_is_negative)) = (read(a)?, read(b)?);
        let shorter = a.len().min(b.len());
        scratch::with(
            Need::of(a.len(), b.len()).and(shorter + a.len() + b.len()),
            |temporary, mut context| {
                let (gcd, cofactors) = temporary.split_at_mut(shorter);
                let (of_a, of_b) = cofactors.split_at_mut(b.len());
                let signs =
                    context.extended_gcd(gcd, of_a, (!t.is_null()).then_some(of_b), a.input(), b.input());
                let signs = [signs.t_is_negative != b_is_negative, signs.s_is_negative != a_is_negative];
                for (output, limbs, is_negative) in
                    [(t, of_b, signs[0]), (s, of_a, signs[1]), (g, gcd, false)]
                {
                    if !output.is_null() {
                        store(output, limbs, is_negative);
                    }
                }
            },
        )
    }
}

/// The shorter operand over the gcd, times the longer.
unsafe fn lcm(r: Out, a: In, b: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the inputs are not read after the store.
    unsafe {
        let (a, b) = (read(a)?.0, read(b)?.0);
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        scratch::with(Need::of(a.len(), b.len()).and(a.len() + 2 * b.len()), |temporary, mut context| {
            let (factor, limbs) = temporary.split_at_mut(b.len());
            context.gcd(&mut limbs[..b.len()], a.input(), b.input());
            context.div_exact(factor, b.input(), &limbs[..b.len()]);
            let factor = &factor[..significant_len(factor)];
            let product = &mut limbs[..a.len() + factor.len()];
            context.mul(product, a.input(), factor);
            store(r, product, false);
        })
    }
}

/// Returns whether there is an inverse. Without one, `r` stays as it is.
unsafe fn invert(r: Out, a: In, m: In) -> Option<c_int> {
    // SAFETY: the caller vouches for the integers, and the inputs are not read after the store.
    unsafe {
        let ((a, is_negative), m) = (read(a)?, read(m)?.0);
        scratch::with(Need::of(a.len(), m.len()).and(m.len()), |inverse, mut context| {
            let exists = context.inv_mod(inverse, a.input(), m.input());
            if exists {
                if is_negative {
                    negate_modulo(inverse, m.input());
                }
                store(r, inverse, false);
            }
            exists.into()
        })
    }
}
