//! Square roots.

use crate::call::Call;
use crate::operands::separate;
use limbwise::{Limb, significant_len};

/// {sp, ceil(n/2)} = s, the square root of a = {ap, n} rounded down. Stores a - s^2 at rp, without leading zeros, and
/// returns how many limbs that has. rp has room for n, and may equal ap. If rp is null, this returns 0 for a square and
/// 1 for any other number. That is faster on nearly all other numbers, and slower on a square.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> isize {
    let call = Call("limbwise_sqrtrem");
    let a = call.region("ap", ap, n);
    let s = call.region("sp", sp, (n + 1) / 2);
    let r = (!rp.is_null()).then(|| call.region("rp", rp, n).at_or_apart_from(a).apart_from(s));
    // SAFETY: C vouches for the limbs.
    let (s, [limbs]) = unsafe { separate(s, [a]) };
    if r.is_none() && n > 0 {
        limbwise::sqrt(s, limbs);
        // The lowest limb tells nearly every other number from a square.
        if s[0].wrapping_mul(s[0]) != limbs[0] {
            return 1;
        }
    }
    call.with_temporary(s.len() + 1, |remainder| {
        // SAFETY: C vouches for the limbs, which are apart from s.
        limbwise::sqrt_rem(s, remainder, unsafe { a.input() });
        let Some(r) = r else { return isize::from(significant_len(remainder) > 0) };
        // SAFETY: C vouches for the limbs, the remainder is at most a, and no slice of a is used again.
        unsafe { r.store_trimmed(remainder) }
    })
}
