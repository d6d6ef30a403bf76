//! Roots. The size of a call is the limbs of the operand.

use super::integer::{In, Out, len, read, store};
use crate::{
    operands::Region,
    raw::squares,
    scratch::{self, Need, WIDE_LIMBS},
};
use limbwise::{Limb, significant_len};
use limbwise_num::BigUint;
use std::{ffi::c_int, ptr::null_mut};

hook! {
    /// `mpz_sqrt`.
    static SQRT = __gmpz_sqrt(s: Out, a: In) -> (),
    if len(a), from 1 => square_root(s, null_mut(), a, false).map(drop)
}

hook! {
    /// `mpz_sqrtrem`.
    static SQRTREM = __gmpz_sqrtrem(s: Out, r: Out, a: In) -> (),
    if len(a), from 1 => square_root(s, r, a, true).map(drop)
}

hook! {
    /// `mpz_root`.
    static ROOT = __gmpz_root(s: Out, a: In, degree: Limb) -> c_int,
    if len(a), from 1 => root(s, null_mut(), a, degree).map(c_int::from)
}

hook! {
    /// `mpz_rootrem`.
    static ROOTREM = __gmpz_rootrem(s: Out, r: Out, a: In, degree: Limb) -> (),
    if len(a), from 1 => root(s, r, a, degree).map(drop)
}

/// An output that is not wanted is null. If it `finds_remainder`, it returns whether that is zero, and otherwise it
/// may return false regardless.
#[inline(always)]
unsafe fn square_root(s: Out, r: Out, a: In, finds_remainder: bool) -> Option<bool> {
    #[inline(never)]
    unsafe fn longer(s: Out, r: Out, a: Region, finds_remainder: bool) -> Option<bool> {
        let len = a.len().div_ceil(2);
        scratch::with(Need::of(len, len).and(2 * len + 1), |temporary, mut context| {
            // SAFETY: the caller vouches for the limbs, which are not read after the first store.
            let ((root, remainder), a) = (temporary.split_at_mut(len), unsafe { a.input() });
            if finds_remainder {
                context.sqrt_rem(root, remainder, a)
            } else {
                context.sqrt(root, a)
            }
            // SAFETY: the caller vouches for the integers.
            unsafe { store_both(s, r, root, remainder) };
            finds_remainder && significant_len(remainder) == 0
        })
    }
    // SAFETY: the caller vouches for the integers, and a is not read after the first store.
    unsafe {
        let a = read(a).filter(|&(_, is_negative)| !is_negative && s != r)?.0;
        if a.len() > 2 {
            return longer(s, r, a, finds_remainder);
        }
        let (mut root, mut remainder) = ([0], [0; 2]);
        limbwise::sqrt_rem(&mut root, &mut remainder, a.input());
        store_both(s, r, &root, &remainder);
        Some(remainder == [0; 2])
    }
}

#[inline(always)]
unsafe fn store_both(s: Out, r: Out, root: &[Limb], remainder: &[Limb]) {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        if !s.is_null() {
            store(s, root, false);
        }
        if !r.is_null() {
            store(r, remainder, false);
        }
    }
}

/// The same for any degree. Returns whether the root is exact.
#[inline(always)]
unsafe fn root(s: Out, r: Out, a: In, degree: Limb) -> Option<bool> {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        match u32::try_from(degree).ok()? {
            2 => square_root(s, r, a, !r.is_null() || squares::may_be_square(read(a)?.0.input())),
            // `BigUint` allocates, so this takes only what GMP allocates for too.
            degree @ 3.. if len(a) / degree as usize >= WIDE_LIMBS / 4 => higher_root(s, r, a, degree),
            _ => None,
        }
    }
}

#[inline(never)]
unsafe fn higher_root(s: Out, r: Out, a: In, degree: u32) -> Option<bool> {
    // SAFETY: the caller vouches for the integers, and a is copied before the first store.
    unsafe {
        let (limbs, is_negative) =
            read(a).filter(|&(_, is_negative)| s != r && (!is_negative || degree % 2 == 1))?;
        let lowest = limbs.input()[0];
        let a =
            BigUint::new(limbs.input().iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect());
        let root = a.nth_root(degree);
        // The lowest limb shows nearly every root that is not exact.
        let may_be_exact = root.iter_u64_digits().next()?.wrapping_pow(degree) == lowest;
        let remainder = (may_be_exact || !r.is_null()).then(|| a - root.pow(degree));
        for (output, number) in [(s, Some(&root)), (r, remainder.as_ref())] {
            if let Some(number) = number.filter(|_| !output.is_null()) {
                store(output, &number.to_u64_digits(), is_negative);
            }
        }
        Some(remainder == Some(BigUint::ZERO))
    }
}
