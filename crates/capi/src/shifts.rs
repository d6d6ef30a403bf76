//! Shifts by less than a limb.

use crate::call::Call;
use crate::operands::Region;
use limbwise::Limb;
use std::ffi::c_uint;

#[inline(always)]
fn operands(call: Call, rp: *mut Limb, ap: *const Limb, n: isize, count: c_uint) -> [Region; 2] {
    require!(call, count < 64, "the count must be below 64, but is {count}");
    let a = call.region("ap", ap, n);
    [call.region("rp", rp, n), a]
}

/// {rp, n} = {ap, n} shifted left by `count` < 64 bits. Returns the bits shifted out, in the low end of a limb. The
/// operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_lshift(rp: *mut Limb, ap: *const Limb, n: isize, count: c_uint) -> Limb {
    let [r, a] = operands(Call("limbwise_lshift"), rp, ap, n, count);
    // SAFETY: C vouches for the limbs, and both are borrowed at once only if they are apart.
    unsafe {
        if r.overlaps(a) {
            limbwise::shl_in_place(r.moved_from(a), count)
        } else {
            limbwise::shl(r.output(), a.input(), count)
        }
    }
}

/// {rp, n} = {ap, n} shifted right by `count` < 64 bits. Returns the bits shifted out, in the high end of a limb. The
/// operands may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_rshift(rp: *mut Limb, ap: *const Limb, n: isize, count: c_uint) -> Limb {
    let [r, a] = operands(Call("limbwise_rshift"), rp, ap, n, count);
    // SAFETY: C vouches for the limbs, and both are borrowed at once only if they are apart.
    unsafe {
        if r.overlaps(a) {
            limbwise::shr_in_place(r.moved_from(a), count)
        } else {
            limbwise::shr(r.output(), a.input(), count)
        }
    }
}
