//! Divisions by one limb.

use crate::call::Call;
use crate::operands::perhaps_in_place;
use limbwise::Limb;

/// {qp, qxn + nn} = the quotient of {np, nn} B^qxn by d, so its low qxn limbs are a fraction. Returns the remainder.
/// qxn and nn may be 0. np may equal qp or qp + qxn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divrem_1(
    qp: *mut Limb,
    qxn: isize,
    np: *const Limb,
    nn: isize,
    d: Limb,
) -> Limb {
    let call = Call("limbwise_divrem_1");
    let (n, fraction) = (call.region("np", np, nn), call.region("qp", qp, qxn));
    let q = call.region("qp", qp, qxn + nn);
    require!(call, d != 0, "division by zero");
    if qxn == 0 && !q.starts_at(n) {
        // SAFETY: C vouches for the limbs, and q overlaps nothing.
        return unsafe { limbwise::div_rem_1(q.apart_from(n).output(), n.input(), d) };
    }
    let whole = q.part(fraction.len(), n.len());
    if !whole.starts_at(n) {
        q.at_or_apart_from(n);
    }
    // SAFETY: C vouches for the limbs. Each slice ends before the next begins, and the first two initialise all of q.
    unsafe {
        whole.moved_from(n);
        fraction.output().fill(0);
        limbwise::div_rem_1_in_place(q.in_place(), d)
    }
}

/// The remainder of {np, nn} by d. nn may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mod_1(np: *const Limb, nn: isize, d: Limb) -> Limb {
    let call = Call("limbwise_mod_1");
    require!(call, d != 0, "division by zero");
    // SAFETY: C vouches for the limbs, and nothing is written.
    limbwise::rem_1(unsafe { call.region("np", np, nn).input() }, d)
}

/// {qp, nn} = the quotient of {np, nn} by d, which is known to divide it. Otherwise the limbs at qp are unspecified.
/// qp may equal np.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_divexact_1(qp: *mut Limb, np: *const Limb, nn: isize, d: Limb) {
    let call = Call("limbwise_divexact_1");
    let (n, q) = (call.region("np", np, nn), call.region("qp", qp, nn));
    require!(call, d != 0, "division by zero");
    // SAFETY: C vouches for the limbs.
    unsafe { perhaps_in_place(q, [n], |q, [n]| limbwise::div_exact(q, n, &[d])) }
}
