//! The sizes at which one method hands over to the next. `table.rs` holds the values for products and
//! division, and each other operation has a file of its own.

use crate::Backend;
use limbwise_kernels::family;

pub mod exact;
pub mod gcd;
pub mod modular;
pub mod root;
pub mod shared;
mod table;
pub mod text;

/// The limbs of the shorter factor from which each method of a product or a square is used.
#[derive(Clone, Debug)]
pub struct Products {
    /// Lanes, where the backend has them: for n by n limbs, or as much work in another shape. Products that do not fit
    /// the registers, and the windows of text, start at 1.5 times this.
    pub lanes: usize,
    /// Karatsuba's method. At least 6.
    pub karatsuba: usize,
    /// Toom's three-way split, and from half of this the uneven ones.
    pub toom3: usize,
    /// Toom's four-way split.
    pub toom4: usize,
    /// Toom's six-way split.
    pub toom6: usize,
    /// Number-theoretic transforms, for equal factors. Unequal ones start earlier.
    pub transform: usize,
}

/// Sizes in limbs from which a method is used, and split points in percent.
#[derive(Clone, Debug)]
pub struct Thresholds {
    /// Products.
    pub mul: Products,
    /// Squares.
    pub sqr: Products,
    /// Short products on lanes.
    pub lanes_short_mul: usize,
    /// Mulders' short products, high and low. At least 5.
    pub short_mul: usize,
    /// Their k, in percent of n.
    pub short_mul_split: usize,
    /// Short products by a full one.
    pub short_mul_whole: usize,
    /// Karatsuba's middle product.
    pub middle_karatsuba: usize,
    /// Middle products by a transform.
    pub middle_transform: usize,
    /// Residuals by a wrapped product.
    pub wrapped_mul: usize,
    /// Residuals by a transform.
    pub wrapped_transform: usize,
    /// Not a threshold: the most points of a transform. Only tests set it below the kernels' own limit.
    pub most_points: usize,
    /// Newton's reciprocal. At least 4.
    pub newton_reciprocal: usize,
    /// Division on lanes: for 2n by n limbs, or as much work in another shape.
    pub lanes_div: usize,
    /// Recursive division, by the divisor.
    pub div_recursive: usize,
    /// Barrett's division, by the divisor, for a quotient four times as long.
    pub div_barrett: usize,
    /// Barrett's division, by the quotient, for any divisor that passes `div_barrett`.
    pub div_newton: usize,
    /// Estimates of a quotient on lanes, as for `lanes_div`.
    pub lanes_estimate: usize,
    /// Estimates by Mulders' short division. At least 5.
    pub mulders_div: usize,
    /// Its k, in percent of n.
    pub mulders_div_split: usize,
    /// Estimates by Barrett's division, as for `div_newton`.
    pub estimate_newton: usize,
    /// Conversion to and from text.
    pub text: text::Text,
    /// Square roots.
    pub root: root::Root,
    /// Exact division and divisibility.
    pub exact: exact::Exact,
    /// Greatest common divisors and modular inverses.
    pub gcd: gcd::Gcd,
    /// Modular arithmetic.
    pub modular: modular::Modular,
}

impl Thresholds {
    /// The tuned values for `backend`.
    #[inline]
    pub fn of(backend: Backend) -> &'static Thresholds {
        const IFMA: &Thresholds = if limbwise_kernels::lanes::ARE_USED { &table::IFMA } else { &table::ADX };
        static ROWS: [&Thresholds; 4] = [&table::PORTABLE, &table::ADX, IFMA, &table::ARM64];
        ROWS[family(backend) as usize]
    }

    /// Those of squares, or of other products.
    #[inline]
    pub(crate) fn product(&self, is_square: bool) -> &Products {
        if is_square { &self.sqr } else { &self.mul }
    }
}

/// Mulders' k for `n >= 5` limbs: `percent` of n, within `(n + 3)/2 <= k < n`.
#[inline]
pub(crate) fn mulders_split(n: usize, percent: usize) -> usize {
    let k = (n as u64 * percent as u64 / 100) as usize;
    k.clamp((n + 3).div_ceil(2), n - 1)
}
