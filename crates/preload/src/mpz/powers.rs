//! Powers, modular and plain.

use super::integer::{In, Out, len, negate_modulo, read, store};
use crate::{
    operands::Region,
    scratch::{self, Need},
};
use limbwise::Limb;
use std::{ffi::c_int, mem::swap};

hook! {
    /// `mpz_powm`, by the limbs of the modulus times those of the exponent.
    static POWM = __gmpz_powm(r: Out, base: In, exponent: In, m: In) -> (),
    if len(m) * len(exponent), from 4 => read(exponent).and_then(|exponent| powm(r, base, exponent, m))
}

hook! {
    /// `mpz_powm_ui`, by the limbs of the modulus, or half of them for an exponent below 8.
    static POWM_UI = __gmpz_powm_ui(r: Out, base: In, exponent: Limb, m: In) -> (),
    if len(m) >> usize::from(exponent < 8), from 8 => powm(r, base, (word(&exponent), false), m)
}

hook! {
    /// `mpz_pow_ui`, by the limbs of the power.
    static POW_UI = __gmpz_pow_ui(r: Out, base: In, exponent: Limb) -> (),
    if read(base).map_or(0, |(base, _)| size(base.input(), exponent)), from LEAST_POWER_LIMBS
        => read(base).and_then(|base| pow(r, base, exponent))
}

hook! {
    /// `mpz_ui_pow_ui`, likewise.
    static UI_POW_UI = __gmpz_ui_pow_ui(r: Out, base: Limb, exponent: Limb) -> (),
    if size(&[base], exponent), from LEAST_POWER_LIMBS => pow(r, (word(&base), false), exponent)
}

/// A shorter power has no square on which limbwise gains.
const LEAST_POWER_LIMBS: usize = 64;

/// About the limbs of a power, unless that overflows. `base` is not empty.
#[inline(always)]
fn size(base: &[Limb], exponent: Limb) -> usize {
    (64 * base.len() - base[base.len() - 1].leading_zeros() as usize).wrapping_mul(exponent as usize) / 64
}

#[inline(always)]
fn word(limb: &Limb) -> Region {
    // SAFETY: a reference is aligned and not null.
    unsafe { Region::unchecked(limb, 1, ()) }
}

/// A negative exponent takes the inverse. Without one the call is handed back, and GMP raises a division by zero.
unsafe fn powm(r: Out, base: In, (exponent, inverts): (Region, bool), m: In) -> Option<()> {
    // SAFETY: the caller vouches for the integers, and the inputs are not read after the store.
    unsafe {
        let ((base, is_negative), exponent, m) = (read(base)?, exponent.input(), read(m)?.0.input());
        let need = Need::of_power(base.len().max(m.len()), exponent.len(), m.len());
        let (base, is_negative) = (base.input(), is_negative && exponent[0] % 2 == 1);
        scratch::with(need.and(m.len() << usize::from(inverts)), |temporary, mut context| {
            let (power, inverse) = temporary.split_at_mut(m.len());
            let base = if inverts { context.inv_mod(inverse, base, m).then_some(&*inverse)? } else { base };
            context.pow_mod(power, base, exponent, m);
            if is_negative {
                negate_modulo(power, m);
            }
            store(r, power, false);
            Some(())
        })?
    }
}

/// Raises the odd part of the base by squaring from the left, and shifts the twos back in.
///
/// If the odd part has b bits, its k-th power has at most b k. A product is given the limbs of both its factors, which is
/// under b k / 64 + 2. So the limbs of the whole power and two more hold every step.
unsafe fn pow(r: Out, (base, is_negative): (Region, bool), exponent: Limb) -> Option<()> {
    // SAFETY: the caller vouches for the limbs, which are not read after the store.
    let base = unsafe { base.input() };
    let twos = limbwise::trailing_zeros(base)?;
    let odd_bits = limbwise::bit_len(base) - twos;
    let [odd_len, len] =
        [odd_bits, odd_bits + twos].map(|bits| bits.saturating_mul(exponent) as usize / 64 + 2);
    if odd_bits == 1 || exponent < 2 || odd_len < LEAST_POWER_LIMBS || len > c_int::MAX as usize {
        return None;
    }
    let (base, shift) = (&base[twos as usize / 64..], twos * exponent);
    // The power ends in the buffer `whole`, above its low zero limbs, and takes turns there with `spare`.
    let zeros = shift as usize / 64;
    let need = Need::of(odd_len / 2 + 1, odd_len / 2 + 1).and(base.len() + 2 * odd_len + zeros + 1);
    scratch::with(need, |temporary, mut context| {
        let (odd, rest) = temporary.split_at_mut(base.len());
        let (spare, whole) = rest.split_at_mut(odd_len);
        context.shr(odd, base, twos as u32 % 64);
        let odd = &odd[..limbwise::significant_len(odd)];
        let (mut power, mut next, mut len) = (spare, &mut whole[zeros..], odd.len());
        if (exponent.ilog2() + exponent.count_ones()) % 2 == 1 {
            swap(&mut power, &mut next);
        }
        power[..len].copy_from_slice(odd);
        for bit in (0..exponent.ilog2()).rev() {
            context.sqr(&mut next[..2 * len], &power[..len]);
            len = limbwise::significant_len(&next[..2 * len]);
            swap(&mut power, &mut next);
            if exponent >> bit & 1 == 1 {
                context.mul(&mut next[..len + odd.len()], &power[..len], odd);
                len = limbwise::significant_len(&next[..len + odd.len()]);
                swap(&mut power, &mut next);
            }
        }
        whole[..zeros].fill(0);
        whole[zeros + len] = context.shl_in_place(&mut whole[zeros..zeros + len], shift as u32 % 64);
        // SAFETY: the caller vouches for the integer, and the base is not read again.
        unsafe { store(r, &whole[..=zeros + len], is_negative && exponent % 2 == 1) }
    })
}
