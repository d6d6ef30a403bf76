//! Conversion to and from digits, which GMP passes as numbers from 0 and not as characters.
//!
//! GMP's own callers bring less room than its manual asks for, so nothing is written beyond the result. Bases above 36
//! are handed back, and so are powers of two, where the pass to or from characters would cost as much as the conversion.

use crate::{operands::Span, scratch};
use limbwise::{
    Limb, scratch_len,
    text::{max_digits, max_limbs},
};
use std::ffi::{c_int, c_long};

hook! {
    /// `mpn_get_str`, by the limbs.
    static GET_STR = __gmpn_get_str(digits: *mut u8, base: c_int, ap: *mut Limb, n: c_long) -> usize,
    if n, from 3 => get_str
}

hook! {
    /// `mpn_set_str`, by the digits.
    static SET_STR = __gmpn_set_str(rp: *mut Limb, digits: *const u8, length: usize, base: c_int) -> c_long,
    if length, from 120 => set_str
}

fn taken_base(base: c_int) -> Option<u32> {
    u32::try_from(base).ok().filter(|base| (3..=36).contains(base) && !base.is_power_of_two())
}

/// Returns the number of digits. GMP may add leading zeros, and this adds none.
unsafe fn get_str(digits: *mut u8, base: c_int, ap: *mut Limb, n: c_long) -> Option<usize> {
    // SAFETY: the caller vouches for the limbs.
    let (base, a) = (taken_base(base)?, unsafe { Span::trimmed(ap, n) }?);
    let most = max_digits(a.len, base);
    let out = Span::new(digits, most as c_long)?;
    // SAFETY: the caller vouches for the limbs, and for as many bytes as there are digits, which are written last.
    scratch::with(most.div_ceil(8), scratch_len(a.len), |temporary, mut context| unsafe {
        let bytes = scratch::as_bytes(temporary);
        let len = context.format(bytes, a.input(), base).len();
        bytes[..len].iter_mut().for_each(|byte| *byte -= if *byte < b'a' { b'0' } else { b'a' - 10 });
        out.store(&bytes[..len]);
        len
    })
}

/// Returns the number of limbs. With a leading zero digit that is up to GMP, so the call is handed back.
unsafe fn set_str(rp: *mut Limb, digits: *const u8, length: usize, base: c_int) -> Option<c_long> {
    let (base, digits) = (taken_base(base)?, Span::new(digits, length as c_long)?);
    let most = max_limbs(length, base);
    let r = Span::new(rp, most as c_long)?;
    // SAFETY: the caller vouches for the bytes, and for as many limbs as the number has, which are written last.
    scratch::with(most + length.div_ceil(8), scratch_len(most), |temporary, mut context| unsafe {
        let (limbs, bytes) = temporary.split_at_mut(most);
        let bytes = &mut scratch::as_bytes(bytes)[..length];
        for (byte, &value) in bytes.iter_mut().zip(digits.input()) {
            // A value that is no digit becomes a character that is none.
            *byte = value.min(36) + if value < 10 { b'0' } else { b'a' - 10 };
        }
        (bytes[0] != b'0' && context.parse(limbs, bytes, base).is_ok()).then(|| r.store_trimmed(limbs))
    })?
}
