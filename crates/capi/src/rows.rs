//! Rows, sums and differences.

use crate::region::Region;
use limbwise::Limb;

/// Runs a row whose operands may overlap if `r` does not start after `a`.
///
/// # Safety
/// Both have their limbs.
#[inline(always)]
unsafe fn row(r: Region, a: Region, row: impl Fn(&mut [Limb], &[Limb], Limb) -> Limb) -> Limb {
    if !r.overlaps(a) {
        // SAFETY: the caller vouches for the limbs, which do not overlap.
        return unsafe { row(r.write(&[]), a.read(), 0) };
    }
    assert!(r.starts_before(a), "limbwise: rp overlaps ap from above");
    let mut copy = [0; 64];
    (0..r.len()).step_by(copy.len()).fold(0, |carry, start| {
        let copy = &mut copy[..(r.len() - start).min(64)];
        // SAFETY: the caller vouches for the limbs, and the two slices do not live at the same time.
        unsafe {
            copy.copy_from_slice(a.part(start, copy.len()).read());
            row(r.part(start, copy.len()).write(&[]), copy, carry)
        }
    })
}

/// {rp, n} = {ap, n} * b. Returns the carry limb. The operands may overlap if rp <= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_1(rp: *mut u64, ap: *const u64, n: isize, b: u64) -> u64 {
    let (r, a) = (Region::new(rp, n), Region::new(ap, n));
    // SAFETY: C vouches for the limbs. In place, only one slice exists.
    unsafe {
        if r == a {
            return limbwise::mul_1_in_place(r.write(&[]), b, 0);
        }
        row(r, a, |r, a, carry| limbwise::mul_1_carry(r, a, b, carry))
    }
}

/// {rp, n} += {ap, n} * b. Returns the carry limb. The operands may overlap if rp <= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_addmul_1(rp: *mut u64, ap: *const u64, n: isize, b: u64) -> u64 {
    // SAFETY: C vouches for the limbs.
    unsafe {
        row(Region::new(rp, n), Region::new(ap, n), |r, a, carry| limbwise::addmul_1_carry(r, a, b, carry))
    }
}

/// {rp, n} -= {ap, n} * b. Returns the borrow limb. The operands may overlap if rp <= ap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_submul_1(rp: *mut u64, ap: *const u64, n: isize, b: u64) -> u64 {
    // SAFETY: C vouches for the limbs.
    unsafe {
        row(Region::new(rp, n), Region::new(ap, n), |r, a, carry| limbwise::submul_1_carry(r, a, b, carry))
    }
}

/// {rp, n} = {ap, n} + {bp, n}. Returns the carry. rp may equal ap, bp or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_add_n(rp: *mut u64, ap: *const u64, bp: *const u64, n: isize) -> u64 {
    let (r, a, b) = (Region::new(rp, n), Region::new(ap, n), Region::new(bp, n));
    // SAFETY: C vouches for the limbs, and each `write` lists the inputs that are read beside it.
    unsafe {
        match (r == a, r == b) {
            (false, false) => limbwise::add(r.write(&[a, b]), a.read(), b.read()),
            (true, false) => limbwise::add_in_place(r.write(&[b]), b.read()),
            (false, true) => limbwise::add_in_place(r.write(&[a]), a.read()),
            (true, true) => limbwise::shl_in_place(r.write(&[]), 1),
        }
    }
}

/// {rp, n} = {ap, n} - {bp, n}. Returns the borrow. rp may equal ap, bp or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sub_n(rp: *mut u64, ap: *const u64, bp: *const u64, n: isize) -> u64 {
    let (r, a, b) = (Region::new(rp, n), Region::new(ap, n), Region::new(bp, n));
    // SAFETY: C vouches for the limbs, and each `write` lists the inputs that are read beside it.
    unsafe {
        match (r == a, r == b) {
            (false, false) => limbwise::sub(r.write(&[a, b]), a.read(), b.read()),
            (true, false) => limbwise::sub_in_place(r.write(&[b]), b.read()),
            (false, true) => limbwise::sub_reversed_in_place(r.write(&[a]), a.read()),
            (true, true) => limbwise::mul_1_in_place(r.write(&[]), 0, 0),
        }
    }
}
