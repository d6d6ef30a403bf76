//! Rows, which multiply by one limb.

use crate::call::Call;
use crate::operands::Region;
use limbwise::Limb;

/// Runs `step(r, a, carry)` over a row whose operands may overlap if rp does not start after ap.
///
/// # Safety
/// Both operands have `n` limbs, those at `ap` are initialised, and `step` may borrow any part of `r` while the
/// slice that it is given lives. That slice never overlaps `r`.
#[inline(always)]
unsafe fn row(
    call: Call,
    rp: *mut Limb,
    ap: *const Limb,
    n: isize,
    step: impl Fn(Region, &[Limb], Limb) -> Limb,
) -> Limb {
    /// Works upwards through copies of `a`, so that a step overwrites only limbs that have been copied.
    #[inline(never)]
    unsafe fn by_copies(r: Region, a: Region, step: impl Fn(Region, &[Limb], Limb) -> Limb) -> Limb {
        const CHUNK: usize = 64;
        let mut copy = [0; CHUNK];
        (0..r.len()).step_by(CHUNK).fold(0, |carry, start| {
            let copy = &mut copy[..(r.len() - start).min(CHUNK)];
            // SAFETY: the caller vouches for the limbs, and this borrow ends before the step borrows `r`.
            copy.copy_from_slice(unsafe { a.part(start, copy.len()).input() });
            step(r.part(start, copy.len()), copy, carry)
        })
    }

    let (a, r) = (call.region("ap", ap, n), call.region("rp", rp, n));
    if r.overlaps(a) {
        require!(call, !r.starts_after(a), "rp overlaps ap from above");
        // SAFETY: the contract is the same.
        return unsafe { by_copies(r, a, step) };
    }
    // SAFETY: the caller vouches for the limbs, and `r` does not overlap them.
    step(r, unsafe { a.input() }, 0)
}

/// {rp, n} = {ap, n} * b. Returns the carry limb. The operands may overlap if rp <= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_1(rp: *mut Limb, ap: *const Limb, n: isize, b: Limb) -> Limb {
    let call = Call("limbwise_mul_1");
    // SAFETY: C vouches for the limbs. In place, r is the input and the only slice; otherwise `row` keeps the two
    // slices apart.
    unsafe {
        if ap == rp {
            return limbwise::mul_1_in_place(call.region("ap", ap, n).in_place(), b, 0);
        }
        row(
            call,
            rp,
            ap,
            n,
            #[inline(always)]
            move |r, a, carry| limbwise::mul_1_carry(r.output(), a, b, carry),
        )
    }
}

/// {rp, n} += {ap, n} * b. Returns the carry limb. The operands may overlap if rp <= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_addmul_1(rp: *mut Limb, ap: *const Limb, n: isize, b: Limb) -> Limb {
    let call = Call("limbwise_addmul_1");
    // SAFETY: C vouches for the limbs, r is an input too, and `row` keeps the two slices apart.
    unsafe { row(call, rp, ap, n, move |r, a, carry| limbwise::addmul_1_carry(r.in_place(), a, b, carry)) }
}

/// {rp, n} -= {ap, n} * b. Returns the borrow limb. The operands may overlap if rp <= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_submul_1(rp: *mut Limb, ap: *const Limb, n: isize, b: Limb) -> Limb {
    let call = Call("limbwise_submul_1");
    // SAFETY: C vouches for the limbs, r is an input too, and `row` keeps the two slices apart.
    unsafe { row(call, rp, ap, n, move |r, a, carry| limbwise::submul_1_carry(r.in_place(), a, b, carry)) }
}
