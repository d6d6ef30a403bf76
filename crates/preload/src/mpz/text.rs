//! Conversion to and from text, in the bases up to 36.

use super::integer::{In, Out, len, read, store};
use crate::{
    gmp, memory,
    scratch::{self, Need},
};
use libc::FILE;
use limbwise::text::{max_digits, max_limbs};
use std::ffi::{CStr, c_char, c_int};

hook! {
    /// `mpz_get_str`, by the limbs.
    static GET_STR = __gmpz_get_str(text: *mut c_char, base: c_int, a: In) -> *mut c_char,
    if len(a), from 1 => get_str(text, base, a)
}

hook! {
    /// `mpz_out_str`, likewise.
    static OUT_STR = __gmpz_out_str(stream: *mut FILE, base: c_int, a: In) -> usize,
    if len(a), from 1 => out_str(stream, base, a)
}

hook! {
    /// `mpz_set_str`, at any length.
    static SET_STR = __gmpz_set_str(r: Out, text: *const c_char, base: c_int) -> c_int,
    if 1, from 1 => set_str(r, text, base, false)
}

hook! {
    /// `mpz_init_set_str`, likewise.
    static INIT_SET_STR = __gmpz_init_set_str(r: Out, text: *const c_char, base: c_int) -> c_int,
    if 1, from 1 => set_str(r, text, base, true)
}

/// Gives `emit` the text of `a`, with its sign. A negative base asks for capitals.
unsafe fn format<R>(base: c_int, a: In, emit: impl FnOnce(&[u8]) -> R) -> Option<R> {
    let (has_capitals, base) = (base < 0, Some(base.unsigned_abs()).filter(|base| (2..=36).contains(base))?);
    // SAFETY: the caller vouches for the integer, which nothing writes.
    let (a, is_negative) = unsafe { read(a).map(|(a, is_negative)| (a.input(), is_negative)) }?;
    let need = Need::of_text(a.len(), base).and(max_digits(a.len(), base) / 8 + 1);
    scratch::with(need, |temporary, mut context| {
        let (bytes, sign) = (scratch::as_bytes(temporary), usize::from(is_negative));
        bytes[0] = b'-';
        let len = sign + context.format(&mut bytes[sign..], a, base).len();
        if has_capitals {
            bytes[..len].make_ascii_uppercase();
        }
        emit(&bytes[..len])
    })
}

/// Without `text`, the block comes from GMP's allocator and has just the size of the string.
unsafe fn get_str(text: *mut c_char, base: c_int, a: In) -> Option<*mut c_char> {
    // SAFETY: the caller vouches for the integer, and for room for its text and a terminator.
    unsafe {
        format(base, a, |bytes| {
            let text = if text.is_null() { memory::functions()?.0(bytes.len() + 1).cast() } else { text };
            text.copy_from_nonoverlapping(bytes.as_ptr().cast(), bytes.len());
            text.add(bytes.len()).write(0);
            Some(text)
        })?
    }
}

/// Returns the bytes written, or 0 after an error. A null stream is standard output.
unsafe fn out_str(stream: *mut FILE, base: c_int, a: In) -> Option<usize> {
    unsafe extern "C" {
        static mut stdout: *mut FILE;
    }
    // SAFETY: the caller vouches for the integer and the stream.
    unsafe {
        let stream = if stream.is_null() { stdout } else { stream };
        format(base, a, |bytes| {
            let written = libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), stream);
            if libc::ferror(stream) == 0 { written } else { 0 }
        })
    }
}

/// Takes a sign and digits. White space, a prefix and a bad digit are handed back.
unsafe fn set_str(r: Out, text: *const c_char, base: c_int, initialises: bool) -> Option<c_int> {
    // SAFETY: the caller vouches for the string.
    let text = unsafe { CStr::from_ptr(text) }.to_bytes();
    let (digits, is_negative) = text.strip_prefix(b"-").map_or((text, false), |digits| (digits, true));
    let base = match (base, digits) {
        (0, [b'1'..=b'9', ..]) => 10,
        (2..=36, [_, ..]) => base as u32,
        _ => return None,
    };
    // GMP needs no memory for leading zeros, or to refuse the first digit.
    char::from(digits[0]).to_digit(base)?;
    let digits = &digits[digits.iter().position(|&digit| digit != b'0').unwrap_or(digits.len() - 1)..];
    let len = max_limbs(digits.len(), base);
    scratch::with(Need::of_text(len, base).and(len), |limbs, mut context| {
        let len = context.parse(limbs, digits, base).ok()?;
        // SAFETY: the caller vouches for the integer, or for room for one. The text is not read again.
        unsafe {
            if initialises {
                gmp::init(r.cast());
            }
            store(r, &limbs[..len], is_negative);
        }
        Some(0)
    })?
}
