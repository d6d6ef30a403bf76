//! GMP's conversions, whose digits are numbers from 0 and not characters. Up to base 36 they go through text.

use crate::call::Call;
use crate::raw::digits::{to_text, to_values};
use limbwise::Limb;
use limbwise::text::{self, max_digits, max_limbs};
use limbwise_num::BigUint;
use std::ffi::{c_int, c_uchar};

/// Stores the digits of {ap, n} in a base from 2 to 256, the most significant first, and returns how many there are. They
/// are numbers, not characters. There are no leading zeros, except that zero has one digit, and no other byte is
/// written. Unlike GMP's, it preserves its input. Room for limbwise_max_digits(n, base) is enough, and above base 36
/// room for as many as in base 36.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_get_str(
    digits: *mut c_uchar,
    base: c_int,
    ap: *const Limb,
    n: isize,
) -> usize {
    let call = Call("limbwise_get_str");
    let (a, base) = (call.region("ap", ap, n), call.base(base, 256));
    let store = |values: &[u8]| {
        // SAFETY: C vouches for the bytes, which are apart from the only other operand.
        unsafe { call.region("digits", digits, values.len() as isize).apart_from(a).store(values) };
        values.len()
    };
    // SAFETY: C vouches for the limbs, and none is written.
    let limbs = unsafe { a.input() };
    if base > 36 {
        call.allocates();
        let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        return store(&BigUint::new(halves.collect()).to_radix_be(base));
    }
    call.with_temporary(max_digits(limbs.len(), base), |bytes| {
        let len = text::format(bytes, limbs, base).len();
        to_values(&mut bytes[..len]);
        store(&bytes[..len])
    })
}

/// The reverse, from `length` >= 1 digits, each of which is below the base. Stores the number at rp, without leading
/// zeros, and returns how many limbs it has: 0 for zero. No other limb is written. Room for
/// limbwise_max_limbs(length, base) is enough, and above base 36 room for (length + 7)/8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_set_str(
    rp: *mut Limb,
    digits: *const c_uchar,
    length: usize,
    base: c_int,
) -> isize {
    let call = Call("limbwise_set_str");
    let (source, base) = (call.region("digits", digits, length as isize), call.base(base, 256));
    let store = |limbs: &[Limb]| {
        // SAFETY: C vouches for the limbs, which are apart from the only other operand.
        unsafe { call.region("rp", rp, limbs.len() as isize).apart_from(source).store(limbs) };
        limbs.len() as isize
    };
    // SAFETY: C vouches for the bytes, and none is written.
    let values = unsafe { source.input() };
    require!(call, length >= 1, "there are no digits");
    let largest = values.iter().fold(0, |largest, &value| value.max(largest));
    require!(call, u32::from(largest) < base, "{largest} is no digit in base {base}");
    if base > 36 {
        call.allocates();
        return store(&BigUint::from_radix_be(values, base).expect("they were checked").to_u64_digits());
    }
    call.with_temporary(length, |bytes| {
        to_text(bytes, values);
        call.with_temporary(max_limbs(length, base), |limbs| {
            let len = text::parse(limbs, bytes, base).expect("they were checked");
            store(&limbs[..len])
        })
    })
}
