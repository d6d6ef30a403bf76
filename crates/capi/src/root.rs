//! Square roots.

use crate::call::Call;
use crate::operands::{are_apart, are_sound, separate};
use crate::raw::{
    aside,
    region::LENGTHS,
    squares::{has_residues_of_a_square, may_be_square, may_end_a_square},
};
use limbwise::{Limb, significant_len};
use std::ffi::c_int;

/// [`Call::with_temporary`], but inline for the shortest roots.
#[inline(always)]
fn with_limbs<R>(call: Call, len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    if len <= 8 { work(&mut [0; 8][..len]) } else { call.with_temporary(len, work) }
}

/// Stores the root of `N` limbs, which has `S`, and its remainder `R`. Returns 0 for a square, and 1 for any other number.
/// On arrays the checks of lengths fold away.
///
/// # Safety
/// The limbs exist, and those of the input are initialised.
#[inline(never)]
unsafe extern "C" fn root_alone<const N: usize, const S: usize, const R: usize>(
    sp: *mut Limb,
    ap: *const Limb,
) -> isize {
    let (mut s, mut r) = ([0; S], [0; R]);
    // SAFETY: the caller vouches for the limbs.
    unsafe {
        limbwise::sqrt_rem(&mut s, &mut r, &*ap.cast::<[Limb; N]>());
        (0..S).for_each(|i| sp.add(i).write(s[i]));
    }
    r.iter().any(|&limb| limb != 0).into()
}

/// {sp, ceil(n/2)} = s, the square root of a = {ap, n} rounded down. Stores a - s^2 at rp, without leading zeros, and
/// returns how many limbs that has. rp has room for n, and may equal ap. If rp is null, this returns 0 for a square and
/// 1 for any other number. That is faster on nearly all other numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> isize {
    // SAFETY: C vouches for the limbs, and each arm has their lengths.
    unsafe {
        match n {
            _ if !rp.is_null() || !are_sound([sp, ap]) => sqrtrem(sp, rp, ap, n),
            1 if are_apart((sp, 1), (ap, 1)) => root_alone::<1, 1, 2>(sp, ap),
            2 if are_apart((sp, 1), (ap, 2)) => root_alone::<2, 1, 2>(sp, ap),
            3 if are_apart((sp, 2), (ap, 3)) => root_alone::<3, 2, 3>(sp, ap),
            4 if are_apart((sp, 2), (ap, 4)) => root_alone::<4, 2, 3>(sp, ap),
            _ => sqrtrem(sp, rp, ap, n),
        }
    }
}

/// `limbwise_sqrtrem` for any arguments.
#[inline(never)]
unsafe extern "C" fn sqrtrem(sp: *mut Limb, rp: *mut Limb, ap: *const Limb, n: isize) -> isize {
    let call = Call("limbwise_sqrtrem");
    let a = call.region("ap", ap, n);
    let s = call.region("sp", sp, (n + 1) / 2);
    let r = (!rp.is_null()).then(|| call.region("rp", rp, n).at_or_apart_from(a).apart_from(s));
    // SAFETY: C vouches for the limbs.
    let (s, [limbs]) = unsafe { separate(s, [a]) };
    if r.is_none() && !may_be_square(limbs) {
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
    /// For any arguments.
    #[inline(never)]
    unsafe extern "C" fn by_root(ap: *const Limb, n: isize) -> c_int {
        // SAFETY: the caller vouches for the limbs, and none is written.
        let a = unsafe { CALL.region("ap", ap, n).input() };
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
    #[inline(never)]
    unsafe extern "C" fn by_residues(ap: *const Limb, n: isize) -> c_int {
        // SAFETY: the caller vouches for the limbs, and has checked the pointer and the length.
        unsafe {
            match n {
                _ if !has_residues_of_a_square(std::slice::from_raw_parts(ap, n as usize)) => 0,
                2 => (root_alone::<2, 1, 2>(&mut 0, ap) == 0).into(),
                _ => by_root(ap, n),
            }
        }
    }
    // SAFETY: C vouches for the limbs.
    unsafe {
        if !are_sound([ap]) || !(1..=*LENGTHS.end()).contains(&n) {
            aside();
            return by_root(ap, n);
        }
        if may_end_a_square(*ap) { by_residues(ap, n) } else { 0 }
    }
}
