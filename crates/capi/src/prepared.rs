//! Prepared divisors, behind a handle.

use crate::call::Call;
use crate::operands::perhaps_in_place;
use limbwise::{Divisor, Limb};

/// A divisor with its set-up done once. Any number of threads may use it at once.
pub struct DivisorHandle(Divisor<'static>);

/// Prepares {dp, dn}, which is copied, and may have leading zeros. Returns null if it is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divisor_new(dp: *const Limb, dn: isize) -> *mut DivisorHandle {
    let call = Call("limbwise_divisor_new");
    // SAFETY: C vouches for the limbs, and none is written.
    let d = unsafe { call.region("dp", dp, dn).input() };
    call.new_handle(|| Divisor::new(d).map(DivisorHandle))
}

/// Frees a divisor, unless it is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divisor_free(divisor: *mut DivisorHandle) {
    // SAFETY: C vouches for the handle.
    unsafe { Call("limbwise_divisor_free").free_handle("divisor", divisor) }
}

/// The limbs of a divisor without its leading zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divisor_size(divisor: *const DivisorHandle) -> isize {
    // SAFETY: C vouches for the handle.
    unsafe { Call("limbwise_divisor_size").handle("divisor", divisor) }.0.limbs().len() as isize
}

/// {qp, nn - dn + 1} and {rp, dn} = the quotient and remainder of {np, nn} by a divisor of size dn. Needs nn >= dn. rp
/// may equal np.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_tdiv_qr_prepared(
    qp: *mut Limb,
    rp: *mut Limb,
    np: *const Limb,
    nn: isize,
    divisor: *const DivisorHandle,
) {
    let call = Call("limbwise_tdiv_qr_prepared");
    // SAFETY: C vouches for the handle.
    let DivisorHandle(d) = unsafe { call.handle("divisor", divisor) };
    let dn = d.limbs().len() as isize;
    require!(call, nn >= dn, "needs nn >= dn, but nn = {nn}, dn = {dn}");
    let (n, r) = (call.region("np", np, nn), call.region("rp", rp, dn));
    let q = call.region("qp", qp, nn - dn + 1).apart_from(n).apart_from(r);
    // SAFETY: C vouches for the limbs, and q overlaps no other operand. It is borrowed once r has passed its checks.
    unsafe { perhaps_in_place(r, [n], |r, [n]| limbwise::div_rem_prepared(q.output(), r, n, d)) }
}

/// {rp, dn} = the remainder of {np, nn} by a divisor of size dn. nn may be below dn. rp may equal np.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_tdiv_r_prepared(
    rp: *mut Limb,
    np: *const Limb,
    nn: isize,
    divisor: *const DivisorHandle,
) {
    let call = Call("limbwise_tdiv_r_prepared");
    // SAFETY: C vouches for the handle.
    let DivisorHandle(d) = unsafe { call.handle("divisor", divisor) };
    let (n, r) = (call.region("np", np, nn), call.region("rp", rp, d.limbs().len() as isize));
    // SAFETY: C vouches for the limbs.
    unsafe { perhaps_in_place(r, [n], |r, [n]| limbwise::rem_prepared(r, n, d)) }
}
