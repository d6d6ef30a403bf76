//! Counting a number's limbs and bits.

use super::passes;
use crate::Limb;

/// The limbs of `a` without its leading zeros, and 0 for zero. Reads those zeros and one limb more.
///
/// ```
/// assert_eq!(limbwise::significant_len(&[0, 7, 0, 0]), 2);
/// assert_eq!(limbwise::significant_len(&[0]), 0);
/// ```
#[doc(alias = "mpz_size")]
#[inline]
#[must_use]
pub fn significant_len(a: &[Limb]) -> usize {
    passes::significant(a).len()
}

/// The bits of `a` up to its highest set one, and 0 for zero. Reads the leading zeros and one limb more.
///
/// ```
/// assert_eq!(limbwise::bit_len(&[0, 7, 0]), 67);
/// assert_eq!(limbwise::bit_len(&[]), 0);
/// ```
#[doc(alias = "mpn_sizeinbase")]
#[inline]
#[must_use]
pub fn bit_len(a: &[Limb]) -> u64 {
    match passes::significant(a) {
        [] => 0,
        a => passes::bit_len(a) as u64,
    }
}

/// The zero bits below the lowest set one, or `None` for zero. Reads the low zeros and one limb more.
///
/// ```
/// assert_eq!(limbwise::trailing_zeros(&[0, 12, 0]), Some(66));
/// assert_eq!(limbwise::trailing_zeros(&[0, 0]), None);
/// ```
#[doc(alias = "mpn_scan1")]
#[inline]
#[must_use]
pub fn trailing_zeros(a: &[Limb]) -> Option<u64> {
    let lowest = a.iter().position(|&limb| limb != 0)?;
    Some(64 * lowest as u64 + u64::from(a[lowest].trailing_zeros()))
}
