//! GMP's digits are numbers from 0, and limbwise's are characters.

/// Turns each lower-case character into its number.
#[inline(always)]
pub fn to_values(text: &mut [u8]) {
    text.iter_mut().for_each(|byte| *byte -= if *byte < b'a' { b'0' } else { b'a' - 10 });
}

/// The reverse, into `text`. A number above 35 becomes a character that is no digit.
#[inline(always)]
pub fn to_text(text: &mut [u8], values: &[u8]) {
    for (byte, &value) in text.iter_mut().zip(values) {
        *byte = value.min(36) + if value < 10 { b'0' } else { b'a' - 10 };
    }
}
