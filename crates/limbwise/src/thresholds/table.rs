//! Written by the tuning command; see docs/performance.md. The `lanes_` values matter on `ifma` alone.

use super::Thresholds;

/// Measured on Intel(R) Xeon(R) Processor @ 2.00GHz (family 6, model 85).
pub static PORTABLE: Thresholds = Thresholds {
    mul_karatsuba: 31,
    mul_toom3: 171,
    mul_toom4: 171,
    mul_toom6: 220,
    sqr_karatsuba: 54,
    sqr_toom3: 159,
    sqr_toom4: 262,
    sqr_toom6: 321,
    short_mul: 66,
    short_mul_split: 75,
    middle_karatsuba: 49,
    div_recursive: 37,
    div_barrett: 75,
    short_div: 116,
    short_div_split: 55,
    lanes_mul: 0,
    lanes_sqr: 0,
    lanes_short_mul: 0,
    lanes_div: 0,
    lanes_short_div: 0,
};

/// Measured on Intel(R) Xeon(R) Processor @ 2.00GHz (family 6, model 85).
pub static ADX: Thresholds = Thresholds {
    mul_karatsuba: 22,
    mul_toom3: 144,
    mul_toom4: 202,
    mul_toom6: 270,
    sqr_karatsuba: 47,
    sqr_toom3: 283,
    sqr_toom4: 425,
    sqr_toom6: 425,
    short_mul: 83,
    short_mul_split: 70,
    middle_karatsuba: 51,
    div_recursive: 62,
    div_barrett: 97,
    short_div: 101,
    short_div_split: 55,
    lanes_mul: 0,
    lanes_sqr: 0,
    lanes_short_mul: 0,
    lanes_div: 0,
    lanes_short_div: 0,
};

/// An estimate: not measured.
pub static IFMA: Thresholds = Thresholds {
    mul_karatsuba: 190,
    mul_toom3: 500,
    mul_toom4: 1200,
    mul_toom6: 1800,
    sqr_karatsuba: 320,
    sqr_toom3: 700,
    sqr_toom4: 1500,
    sqr_toom6: 2250,
    short_mul: 600,
    short_mul_split: 75,
    middle_karatsuba: 32,
    div_recursive: 700,
    div_barrett: 1200,
    short_div: 1400,
    short_div_split: 65,
    lanes_mul: 14,
    lanes_sqr: 16,
    lanes_short_mul: 17,
    lanes_div: 20,
    lanes_short_div: 26,
};

/// An estimate: not measured.
pub static ARM64: Thresholds = Thresholds {
    mul_karatsuba: 26,
    mul_toom3: 100,
    mul_toom4: 220,
    mul_toom6: 330,
    sqr_karatsuba: 42,
    sqr_toom3: 130,
    sqr_toom4: 300,
    sqr_toom6: 450,
    short_mul: 70,
    short_mul_split: 72,
    middle_karatsuba: 44,
    div_recursive: 56,
    div_barrett: 200,
    short_div: 130,
    short_div_split: 65,
    lanes_mul: 0,
    lanes_sqr: 0,
    lanes_short_mul: 0,
    lanes_div: 0,
    lanes_short_div: 0,
};
