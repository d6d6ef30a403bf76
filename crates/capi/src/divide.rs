//! Divisions.

use crate::region::{Region, separate};
use limbwise::Rounding;
use std::ffi::c_int;

/// To the nearest value, with ties to even.
pub const LIMBWISE_NEAREST_EVEN: c_int = 0;
/// To the nearest value, with ties away from zero.
pub const LIMBWISE_NEAREST_AWAY: c_int = 1;
/// Toward zero.
pub const LIMBWISE_TOWARD_ZERO: c_int = 2;
/// Away from zero.
pub const LIMBWISE_AWAY_FROM_ZERO: c_int = 3;

fn quotient_len(nn: isize, dn: isize) -> isize {
    assert!(nn >= dn && dn >= 1, "limbwise: a division needs nn >= dn >= 1, but nn = {nn}, dn = {dn}");
    nn - dn + 1
}

fn check_top(d: &[u64]) {
    assert!(d.last() != Some(&0), "limbwise: the top limb of the divisor is zero");
}

/// {qp, nn - dn + 1} and {rp, dn} = the quotient and remainder of {np, nn} by {dp, dn}. Needs nn >= dn >= 1, a top
/// divisor limb that is not zero, and qxn = 0. rp may equal np.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_tdiv_qr(
    qp: *mut u64,
    rp: *mut u64,
    qxn: isize,
    np: *const u64,
    nn: isize,
    dp: *const u64,
    dn: isize,
) {
    assert!(qxn == 0, "limbwise: qxn must be 0, but is {qxn}");
    let (q, r) = (Region::new(qp, quotient_len(nn, dn)), Region::new(rp, dn));
    let (n, d) = (Region::new(np, nn), Region::new(dp, dn));
    // SAFETY: C vouches for the limbs. Each `write` lists the regions in use beside it; when rp equals np, r is
    // only borrowed after the last use of n.
    unsafe {
        check_top(d.read());
        if r != n.part(0, r.len()) {
            return limbwise::div_rem(q.write(&[r, n, d]), r.write(&[n, d]), n.read(), d.read());
        }
        assert!(!r.overlaps(d), "limbwise: an output overlaps another operand");
        // The limbs of n above the remainder are const, so the remainder takes a detour.
        let (mut stack, mut heap) = ([0; 64], Vec::new());
        let remainder = stack.get_mut(..r.len()).unwrap_or_else(|| {
            heap.resize(r.len(), 0);
            &mut heap
        });
        limbwise::div_rem(q.write(&[n, d]), remainder, n.read(), d.read());
        r.write(&[]).copy_from_slice(remainder);
    }
}

/// {qp, nn - dn + 1} = the quotient of {np, nn} by {dp, dn}. Needs nn >= dn >= 1 and a top divisor limb that is
/// not zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_tdiv_q(qp: *mut u64, np: *const u64, nn: isize, dp: *const u64, dn: isize) {
    // SAFETY: C vouches for the limbs.
    let (q, [n, d]) = unsafe { separate((qp, quotient_len(nn, dn)), [(np, nn), (dp, dn)]) };
    check_top(d);
    limbwise::div(q, n, d);
}

/// {qp, n + 1} = q, where floor(w/v) <= q <= floor(w/v) + 2n for w = {wp, 2n} and v = {vp, n}. Needs n >= 1 and
/// the top bit of v set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_div_short(qp: *mut u64, wp: *const u64, vp: *const u64, n: isize) {
    // SAFETY: C vouches for the limbs.
    let (q, [w, v]) = unsafe { separate((qp, n.wrapping_add(1)), [(wp, n.wrapping_mul(2)), (vp, n)]) };
    limbwise::div_short(q, w, v);
}

/// Divides the fractions {ap, an}/B^an and {bp, bn}/B^bn, and rounds to `precision` >= 1 bits. The result is the
/// fraction at qp, of ceil(precision/64) limbs with its top bit set, times 2 to the power *exponent. Returns -1, 0
/// or 1 as that is below, equal to or above the true quotient. b must not be zero; if a is, so is the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_div_rounded(
    qp: *mut u64,
    exponent: *mut i64,
    ap: *const u64,
    an: isize,
    bp: *const u64,
    bn: isize,
    precision: u64,
    rounding: c_int,
) -> c_int {
    let rounding = match rounding {
        LIMBWISE_NEAREST_EVEN => Rounding::NearestEven,
        LIMBWISE_NEAREST_AWAY => Rounding::NearestAway,
        LIMBWISE_TOWARD_ZERO => Rounding::TowardZero,
        LIMBWISE_AWAY_FROM_ZERO => Rounding::AwayFromZero,
        _ => panic!("limbwise: no rounding has the number {rounding}"),
    };
    assert!(!exponent.is_null(), "limbwise: a pointer is null or misaligned");
    // SAFETY: C vouches for the limbs.
    let (q, [a, b]) =
        unsafe { separate((qp, precision.div_ceil(64).try_into().unwrap_or(-1)), [(ap, an), (bp, bn)]) };
    let rounded = limbwise::div_rounded(q, a, b, precision, rounding);
    // SAFETY: C vouches for this integer, and the slices are no longer in use.
    unsafe { exponent.write(rounded.exponent) };
    rounded.ordering as c_int
}
