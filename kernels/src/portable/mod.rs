//! Every kernel in safe Rust. The functions here take their contracts from the modules that dispatch to them.

#![forbid(unsafe_code)]

mod one_limb;
pub mod product;
pub mod rows;
pub mod schoolbook;
pub mod small;

use crate::Limb;

/// `a + b + carry`, in the form that compilers turn into one add-with-carry.
#[inline]
pub fn add_carry(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(Limb::from(carry));
    (sum, first | second)
}

/// `a - b - borrow`, likewise.
#[inline]
pub fn sub_borrow(a: Limb, b: Limb, borrow: bool) -> (Limb, bool) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(Limb::from(borrow));
    (difference, first | second)
}

/// `limbs += 1`, wrapping.
#[inline]
pub fn increment(limbs: &mut [Limb]) {
    for limb in limbs {
        *limb = limb.wrapping_add(1);
        if *limb != 0 {
            break;
        }
    }
}
