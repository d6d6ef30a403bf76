//! The sizes at which one method hands over to the next. `thresholds/table.rs` holds the values.

use crate::Backend;
use limbwise_kernels::family;

mod table;

/// Sizes in limbs from which a method is used, and split points in percent.
#[derive(Clone, Debug)]
pub struct Thresholds {
    /// Karatsuba's product, by the shorter operand.
    pub mul_karatsuba: usize,
    /// Toom's three-way product, and from half of this the uneven ones.
    pub mul_toom3: usize,
    /// Toom's four-way product.
    pub mul_toom4: usize,
    /// Toom's six-way product. Above 30, so that equal factors leave no part empty.
    pub mul_toom6: usize,
    /// Karatsuba's square.
    pub sqr_karatsuba: usize,
    /// Toom's three-way square.
    pub sqr_toom3: usize,
    /// Toom's four-way square.
    pub sqr_toom4: usize,
    /// Toom's six-way square.
    pub sqr_toom6: usize,
    /// Mulders' short products, high and low.
    pub short_mul: usize,
    /// Their k, in percent of n.
    pub short_mul_split: usize,
    /// Karatsuba's middle product.
    pub middle_karatsuba: usize,
    /// Recursive division, by the divisor.
    pub div_recursive: usize,
    /// Barrett's division of a long dividend, by the divisor.
    pub div_barrett: usize,
    /// Mulders' short division.
    pub short_div: usize,
    /// Its k, in percent of n.
    pub short_div_split: usize,
    /// Products on lanes, where the backend has them: for n by n limbs, or as much work in another shape.
    pub lanes_mul: usize,
    /// Squares on lanes.
    pub lanes_sqr: usize,
    /// Short products on lanes.
    pub lanes_short_mul: usize,
    /// Division on lanes: for 2n by n limbs, or as much work in another shape.
    pub lanes_div: usize,
    /// Short division on lanes, likewise.
    pub lanes_short_div: usize,
}

impl Thresholds {
    /// The tuned values for `backend`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(backend: Backend) -> &'static Thresholds {
        static ROWS: [&Thresholds; 4] = [&table::PORTABLE, &table::ADX, &table::IFMA, &table::ARM64];
        ROWS[family(backend) as usize]
    }
}

/// Mulders' k for `n >= 5` limbs: `percent` of n, within `(n + 3)/2 <= k < n`.
pub(crate) fn mulders_split(n: usize, percent: usize) -> usize {
    let k = (n as u64 * percent as u64 / 100) as usize;
    k.clamp((n + 3).div_ceil(2), n - 1)
}
