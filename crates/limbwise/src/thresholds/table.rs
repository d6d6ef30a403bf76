//! Written by the tuning command; see docs/performance.md. The values for lanes matter on `ifma` alone.

use super::{Products, Thresholds};

/// Measured on Intel(R) Xeon(R) Processor @ 2.00GHz (family 6, model 85).
pub static PORTABLE: Thresholds = Thresholds {
    mul: Products { lanes: 0, karatsuba: 31, toom3: 171, toom4: 171, toom6: 220 },
    sqr: Products { lanes: 0, karatsuba: 54, toom3: 159, toom4: 262, toom6: 321 },
    lanes_short_mul: 0,
    short_mul: 66,
    short_mul_split: 75,
    middle_karatsuba: 49,
    wrapped_mul: 40,
    newton_reciprocal: 100,
    lanes_div: 0,
    div_recursive: 37,
    div_barrett: 75,
    div_newton: 1500,
    lanes_estimate: 0,
    mulders_div: 116,
    mulders_div_split: 55,
    estimate_newton: 1500,
};

/// Measured on Intel(R) Xeon(R) Processor @ 2.00GHz (family 6, model 85).
pub static ADX: Thresholds = Thresholds {
    mul: Products { lanes: 0, karatsuba: 22, toom3: 144, toom4: 202, toom6: 270 },
    sqr: Products { lanes: 0, karatsuba: 47, toom3: 283, toom4: 425, toom6: 425 },
    lanes_short_mul: 0,
    short_mul: 83,
    short_mul_split: 70,
    middle_karatsuba: 51,
    wrapped_mul: 40,
    newton_reciprocal: 130,
    lanes_div: 0,
    div_recursive: 62,
    div_barrett: 97,
    div_newton: 1500,
    lanes_estimate: 0,
    mulders_div: 101,
    mulders_div_split: 55,
    estimate_newton: 1500,
};

/// Measured on AMD EPYC (family 25, model 17).
pub static IFMA: Thresholds = Thresholds {
    mul: Products { lanes: 17, karatsuba: 140, toom3: 404, toom4: 711, toom6: 711 },
    sqr: Products { lanes: 17, karatsuba: 231, toom3: 462, toom4: 1027, toom6: 1027 },
    lanes_short_mul: 22,
    short_mul: 654,
    short_mul_split: 75,
    middle_karatsuba: 54,
    wrapped_mul: 300,
    newton_reciprocal: 1000,
    lanes_div: 23,
    div_recursive: 300,
    div_barrett: 300,
    div_newton: 3000,
    lanes_estimate: 31,
    mulders_div: 1501,
    mulders_div_split: 60,
    estimate_newton: 3000,
};

/// An estimate: not measured.
pub static ARM64: Thresholds = Thresholds {
    mul: Products { lanes: 0, karatsuba: 26, toom3: 100, toom4: 220, toom6: 330 },
    sqr: Products { lanes: 0, karatsuba: 42, toom3: 130, toom4: 300, toom6: 450 },
    lanes_short_mul: 0,
    short_mul: 70,
    short_mul_split: 72,
    middle_karatsuba: 44,
    wrapped_mul: 40,
    newton_reciprocal: 130,
    lanes_div: 0,
    div_recursive: 56,
    div_barrett: 200,
    div_newton: 1500,
    lanes_estimate: 0,
    mulders_div: 130,
    mulders_div_split: 65,
    estimate_newton: 1500,
};
