//! Conversion to and from ASCII text.

use crate::call::Call;
use limbwise::Limb;
use limbwise::text::{self, ParseError};
use std::ffi::{c_char, c_int};

impl Call {
    /// Aborts unless `base` is from 2 to `largest`.
    #[inline(always)]
    pub fn base(self, base: c_int, largest: c_int) -> u32 {
        require!(self, (2..=largest).contains(&base), "the base must be from 2 to {largest}, but is {base}");
        base as u32
    }
}

/// The digits of the largest number of n limbs, or at worst one more, in a base from 2 to 36.
#[unsafe(no_mangle)]
pub extern "C" fn limbwise_max_digits(n: isize, base: c_int) -> usize {
    let call = Call("limbwise_max_digits");
    require!(call, n >= 0, "needs n >= 0, but n = {n}");
    text::max_digits(n as usize, call.base(base, 36))
}

/// The limbs of the largest number of `length` digits, or at worst one more, in a base from 2 to 36.
#[unsafe(no_mangle)]
pub extern "C" fn limbwise_max_limbs(length: usize, base: c_int) -> isize {
    text::max_limbs(length, Call("limbwise_max_limbs").base(base, 36)) as isize
}

/// Writes {ap, n} as a string in a base from 2 to 36: in lower case, without leading zeros, and "0" for zero. Returns
/// its length, without the final null byte. `text` has `size` bytes, which must exceed limbwise_max_digits(n, base).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_format(
    text: *mut c_char,
    size: usize,
    ap: *const Limb,
    n: isize,
    base: c_int,
) -> usize {
    let call = Call("limbwise_format");
    let (a, base) = (call.region("ap", ap, n), call.base(base, 36));
    let most = text::max_digits(a.len(), base);
    require!(call, size > most, "the size must exceed {most}, but is {size}");
    let out = call.region("text", text.cast::<u8>(), most as isize + 1).apart_from(a);
    call.with_temporary(most + 1, |bytes| {
        // SAFETY: C vouches for the limbs and the bytes, which are apart.
        unsafe {
            let len = text::format(bytes, a.input(), base).len();
            bytes[len] = 0;
            out.store(&bytes[..=len]);
            len
        }
    })
}

/// Reads the `length` bytes at `text` as digits in a base from 2 to 36, in either case, with no sign, prefix or spaces.
/// Stores the number at rp, without leading zeros, and returns how many limbs it has: 0 for zero. rp has room for rn
/// limbs, at least limbwise_max_limbs(length, base).
///
/// Bad text does not abort. It stores no limbs, and returns -1 - i, where i is the index of the first byte that is no
/// digit. Empty text gives -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_parse(
    rp: *mut Limb,
    rn: isize,
    text: *const c_char,
    length: usize,
    base: c_int,
) -> isize {
    let call = Call("limbwise_parse");
    let (digits, base) = (call.region("text", text.cast::<u8>(), length as isize), call.base(base, 36));
    let (r, most) = (call.region("rp", rp, rn).apart_from(digits), text::max_limbs(length, base));
    require!(call, r.len() >= most, "needs rn >= {most}, but rn = {rn}");
    // SAFETY: C vouches for the limbs and the bytes, which are apart.
    call.with_temporary(most, |limbs| unsafe {
        match text::parse(limbs, digits.input(), base) {
            Ok(len) => {
                r.store(&limbs[..len]);
                len as isize
            }
            Err(ParseError::InvalidDigit { position, .. }) => -1 - position as isize,
            Err(_) => -1,
        }
    })
}
