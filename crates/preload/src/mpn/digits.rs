//! Conversion to and from digits, which GMP passes as numbers from 0 and not as characters.
//!
//! GMP's own callers bring less room than its manual asks for, so nothing is written beyond the result. Bases above 36
//! are handed back, and so are powers of two, where the pass to or from characters would cost as much as the conversion.

use crate::{
    operands::Region,
    raw::digits,
    scratch::{self, Need},
};
use limbwise::{
    Limb,
    text::{max_digits, max_limbs},
};
use std::ffi::c_int;

hook! {
    /// `mpn_get_str`, by the limbs.
    static GET_STR = __gmpn_get_str(digits: *mut u8, base: c_int, ap: *mut Limb, n: isize) -> usize,
    if n, from 3 => get_str(digits, base, ap, n)
}

hook! {
    /// `mpn_set_str`, by the digits.
    static SET_STR = __gmpn_set_str(rp: *mut Limb, digits: *const u8, length: usize, base: c_int) -> isize,
    if length, from 120 => set_str(rp, digits, length, base)
}

fn taken_base(base: c_int) -> Option<u32> {
    u32::try_from(base).ok().filter(|base| (3..=36).contains(base) && !base.is_power_of_two())
}

/// Returns the number of digits. GMP may add leading zeros, and this adds none.
unsafe fn get_str(digits: *mut u8, base: c_int, ap: *mut Limb, n: isize) -> Option<usize> {
    // SAFETY: the caller vouches for the limbs.
    let (base, a) = (taken_base(base)?, unsafe { Region::trimmed(ap, n) }?);
    let most = max_digits(a.len(), base);
    let out = Region::new(digits, most as isize)?;
    // SAFETY: the caller vouches for the limbs, and for as many bytes as there are digits, which are written last.
    scratch::with(Need::of_text(a.len(), base).and(most.div_ceil(8)), |temporary, mut context| unsafe {
        let bytes = scratch::as_bytes(temporary);
        let len = context.format(bytes, a.input(), base).len();
        digits::to_values(&mut bytes[..len]);
        out.store(&bytes[..len]);
        len
    })
}

/// Returns the number of limbs. With a leading zero digit that is up to GMP, so the call is handed back.
unsafe fn set_str(rp: *mut Limb, digits: *const u8, length: usize, base: c_int) -> Option<isize> {
    let (base, digits) = (taken_base(base)?, Region::new(digits, length as isize)?);
    let most = max_limbs(length, base);
    let r = Region::new(rp, most as isize)?;
    let need = Need::of_text(most, base).and(most + length.div_ceil(8));
    // SAFETY: the caller vouches for the bytes, and for as many limbs as the number has, which are written last.
    scratch::with(need, |temporary, mut context| unsafe {
        let (limbs, bytes) = temporary.split_at_mut(most);
        let bytes = &mut scratch::as_bytes(bytes)[..length];
        digits::to_text(bytes, digits.input());
        (bytes[0] != b'0' && context.parse(limbs, bytes, base).is_ok()).then(|| r.store_trimmed(limbs))
    })?
}
