//! Square roots.

use crate::call::Call;
use crate::operands::separate;
use crate::raw::squares::may_be_square;
use limbwise::{Limb, significant_len};
use std::ffi::c_int;

/// [`Call::with_temporary`], but inline for the shortest roots.
#[inline(always)]
fn with_limbs<R>(call: Call, len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    if len <= 8 { work(&mut [0; 8][..len]) } else { call.with_temporary(len, work) }
}

/// {sp, ceil(n/2)} = s, the square root of a = {ap, n} rounded down. Stores a - s^2 at rp, without leading zeros, and
/// returns how many limbs that has. rp has room for n, and may equal ap. If rp is null, this returns 0 for a square and
/// 1 for any other number. That is faster on nearly all other numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> isize {
    let call = Call("limbwise_sqrtrem");
    let a = call.region("ap", ap, n);
    let s = call.region("sp", sp, (n + 1) / 2);
    let r = (!rp.is_null()).then(|| call.region("rp", rp, n).at_or_apart_from(a).apart_from(s));
    // SAFETY: C vouches for the limbs.
    let (s, [limbs]) = unsafe { separate(s, [a]) };
    if let (None, [root], &[low, high]) = (r, &mut *s, limbs) {
        // On arrays the checks of lengths fold away.
        limbwise::sqrt(std::array::from_mut(root), &[low, high]);
        return isize::from(u128::from(*root).pow(2) != u128::from(high) << 64 | u128::from(low));
    }
    if r.is_none() && n > 2 && !may_be_square(limbs) {
        limbwise::sqrt(s, limbs);
        return 1;
    }
    with_limbs(
        call,
        s.len() + 1,
        #[inline(always)]
        |remainder| {
            // SAFETY: C vouches for the limbs, which are apart from s.
            limbwise::sqrt_rem(s, remainder, unsafe { a.input() });
            let Some(r) = r else { return isize::from(significant_len(remainder) > 0) };
            // SAFETY: C vouches for the limbs, the remainder is at most a, and no slice of a is used again.
            unsafe { r.store_trimmed(remainder) }
        },
    )
}

/// 1 if {ap, n} is a square, and 0 if not. It may be zero, or have leading zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_perfect_square_p(ap: *const Limb, n: isize) -> c_int {
    const CALL: Call = Call("limbwise_perfect_square_p");
    #[inline(never)]
    fn by_root(a: &[Limb]) -> c_int {
        let len = a.len().div_ceil(2);
        with_limbs(
            CALL,
            2 * len + 1,
            #[inline(always)]
            |both| {
                let (root, remainder) = both.split_at_mut(len);
                limbwise::sqrt_rem(root, remainder, a);
                (significant_len(remainder) == 0).into()
            },
        )
    }
    // SAFETY: C vouches for the limbs, and none is written.
    let a = unsafe { CALL.region("ap", ap, n).input() };
    if may_be_square(a) { by_root(a) } else { 0 }
}
