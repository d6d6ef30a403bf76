//! `mpz_t`, as gmp.h and the chapter "Internals" of GMP's manual describe it.
//!
//! An output grows only if the result does not fit, and so never where GMP would have left it alone. That matters: GMP
//! itself and PARI/GP pass integers whose limbs are on a stack, and must not be reallocated.

use crate::{gmp, operands::Region};
use limbwise::{Limb, significant_len};
use std::ffi::c_int;

#[repr(C)]
pub struct Mpz {
    pub allocated: c_int,
    /// The limbs in use, negated for a negative number.
    pub size: c_int,
    pub limbs: *mut Limb,
}

/// An integer that a function reads.
pub type In = *const Mpz;
/// One that it writes.
pub type Out = *mut Mpz;

impl Mpz {
    /// An integer that may only be read, while `magnitude` lives. `None` if that is too long for GMP.
    pub fn view(magnitude: &[Limb], is_negative: bool) -> Option<Mpz> {
        let len = c_int::try_from(significant_len(magnitude)).ok()?;
        Some(Mpz {
            allocated: 0,
            size: if is_negative { -len } else { len },
            limbs: magnitude.as_ptr().cast_mut(),
        })
    }
}

/// The limbs in use.
///
/// # Safety
/// Here and below, each pointer addresses an initialised integer.
#[inline(always)]
pub unsafe fn len(z: In) -> usize {
    // SAFETY: the caller vouches for the integer.
    unsafe { (*z).size }.unsigned_abs() as usize
}

/// The magnitude, and whether the integer is negative. `None` for zero.
///
/// # Safety
/// As for [`len`]. The magnitude is good until the next [`store`], which may move or overwrite it.
#[inline(always)]
pub unsafe fn read(z: In) -> Option<(Region, bool)> {
    // SAFETY: the caller vouches for the integer, which has that many limbs.
    unsafe {
        let limbs = Region::unchecked((*z).limbs, len(z), ());
        (*limbs.input().last()? != 0).then_some((limbs, (*z).size < 0))
    }
}

/// Whether the limbs of `input` start among those that `z` has.
///
/// # Safety
/// As for [`len`].
#[inline(always)]
pub unsafe fn lies_in(input: In, z: In) -> bool {
    // SAFETY: the caller vouches for the integers.
    unsafe { (*input).limbs.addr().wrapping_sub((*z).limbs.addr()) / 8 < (*z).allocated as usize }
}

/// `most` limbs of `z`, in which to compute a result that has at least `least`. `None` if an input lies in them, or might
/// be more than `z` has to have: the result then goes through a temporary. The value of `z` stays as it is.
///
/// # Safety
/// As for [`len`], and the slice ends with the [`store`] of the result.
#[inline(always)]
pub unsafe fn room<'a>(z: Out, [least, most]: [usize; 2], inputs: [Region; 2]) -> Option<&'a mut [Limb]> {
    // SAFETY: the caller vouches for the integer. Its limbs are moved or borrowed only if no input lies in them.
    unsafe {
        let allocated = (*z).allocated as usize;
        if inputs.iter().any(|input| input.starts_within(Region::unchecked((*z).limbs, allocated, ()))) {
            return None;
        }
        if allocated < most {
            (allocated < least).then(|| gmp::grow(z.cast(), most))?;
        }
        Some(Region::unchecked((*z).limbs, most, ()).frozen())
    }
}

/// Sets `z`, from its own [`room`] or from a temporary. `magnitude` may have leading zeros.
///
/// # Safety
/// As for [`len`], and no input is read afterwards.
#[inline(always)]
pub unsafe fn store(z: Out, magnitude: &[Limb], is_negative: bool) {
    let len = significant_len(magnitude);
    // SAFETY: the caller vouches for the integer. It has `len` limbs once it has grown, and a temporary is apart from them.
    unsafe {
        if magnitude.as_ptr() != (*z).limbs {
            if ((*z).allocated as usize) < len {
                gmp::grow(z.cast(), len);
            }
            match magnitude[..len] {
                [limb] => (*z).limbs.write(limb),
                _ => (*z).limbs.copy_from_nonoverlapping(magnitude.as_ptr(), len),
            }
        }
        (*z).size = if is_negative { -(len as c_int) } else { len as c_int };
    }
}

/// Turns a residue `r` into that of its negative modulo `m`, which is as long. Returns whether that changes it.
#[inline(always)]
pub fn negate_modulo(r: &mut [Limb], m: &[Limb]) -> bool {
    let changes = significant_len(r) > 0;
    if changes {
        limbwise::sub_reversed_in_place(r, m);
    }
    changes
}
