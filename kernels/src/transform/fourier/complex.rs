//! Arithmetic on vectors of complex numbers, and the butterflies. `shape.rs` bounds their rounding errors.

#![forbid(unsafe_code)]

use crate::transform::vector::{Across, Vector};
use core::f64::consts::FRAC_1_SQRT_2;

/// The real parts, and the imaginary ones.
pub type Complex<F> = [<F as Vector>::V; 2];

#[cfg_attr(optimised, inline(always))]
fn add<F: Across>(f: F, [a, b]: Complex<F>, [c, d]: Complex<F>) -> Complex<F> {
    [f.fadd(a, c), f.fadd(b, d)]
}

#[cfg_attr(optimised, inline(always))]
fn sub<F: Across>(f: F, [a, b]: Complex<F>, [c, d]: Complex<F>) -> Complex<F> {
    [f.fsub(a, c), f.fsub(b, d)]
}

#[cfg_attr(optimised, inline(always))]
pub fn mul<F: Across>(f: F, [a, b]: Complex<F>, [c, d]: Complex<F>) -> Complex<F> {
    [f.sub_mul(f.fmul(a, c), b, d), f.mul_add(b, c, f.fmul(a, d))]
}

/// The first times the conjugate of the second.
#[cfg_attr(optimised, inline(always))]
fn mul_conjugate<F: Across>(f: F, [a, b]: Complex<F>, [c, d]: Complex<F>) -> Complex<F> {
    [f.mul_add(b, d, f.fmul(a, c)), f.sub_mul(f.fmul(b, c), a, d)]
}

/// `sum + x y`, as the products of y with the real and then with the imaginary part of x.
#[cfg_attr(optimised, inline(always))]
pub fn add_product<F: Across>(f: F, sum: Complex<F>, [a, b]: Complex<F>, [c, d]: Complex<F>) -> Complex<F> {
    [f.sub_mul(f.mul_add(a, c, sum[0]), b, d), f.mul_add(b, c, f.mul_add(a, d, sum[1]))]
}

/// The values of x0 + x1 X + x2 X² + x3 X³ at w, -w, iw and -iw, given w, w² and w³.
#[cfg_attr(optimised, inline(always))]
pub fn forward<F: Across>(f: F, [x0, x1, x2, x3]: [Complex<F>; 4], w: [Complex<F>; 3]) -> [Complex<F>; 4] {
    let (x1, x2, x3) = (mul(f, x1, w[0]), mul(f, x2, w[1]), mul(f, x3, w[2]));
    let (even, odd, [a, b], [c, d]) = (add(f, x0, x2), add(f, x1, x3), sub(f, x0, x2), sub(f, x1, x3));
    [add(f, even, odd), sub(f, even, odd), [f.fsub(a, d), f.fadd(b, c)], [f.fadd(a, d), f.fsub(b, c)]]
}

/// Four times the inverse of [`forward`].
#[cfg_attr(optimised, inline(always))]
pub fn backward<F: Across>(f: F, [y0, y1, y2, y3]: [Complex<F>; 4], w: [Complex<F>; 3]) -> [Complex<F>; 4] {
    let (s, t, u) = (add(f, y0, y1), sub(f, y0, y1), add(f, y2, y3));
    let v = [f.fsub(y2[1], y3[1]), f.fsub(y3[0], y2[0])];
    let (x1, x2, x3) = (add(f, t, v), sub(f, s, u), sub(f, t, v));
    [add(f, s, u), mul_conjugate(f, x1, w[0]), mul_conjugate(f, x2, w[1]), mul_conjugate(f, x3, w[2])]
}

/// Each part of ω = R(4), the square root of i.
pub const EIGHTH: u64 = FRAC_1_SQRT_2.to_bits();

/// For a real polynomial p0 + p1 X + ... + p7 X⁷: its two coefficients modulo X² - 1, and its values at i, ω and -ω.
#[cfg_attr(optimised, inline(always))]
pub fn forward_real<F: Across>(
    f: F,
    [[p0, p4], [p1, p5], [p2, p6], [p3, p7]]: [Complex<F>; 4],
) -> [Complex<F>; 4] {
    let (low, high) = (add(f, [p0, p1], [p4, p5]), add(f, [p2, p3], [p6, p7]));
    let (even, odd) = (sub(f, [p0, p2], [p4, p6]), mul(f, sub(f, [p1, p3], [p5, p7]), [f.splat(EIGHTH); 2]));
    [add(f, low, high), sub(f, low, high), add(f, even, odd), sub(f, even, odd)]
}

/// Four times the inverse of [`forward_real`].
#[cfg_attr(optimised, inline(always))]
pub fn backward_real<F: Across>(f: F, [y0, y1, y2, y3]: [Complex<F>; 4]) -> [Complex<F>; 4] {
    let (low, high) = (add(f, y0, y1), sub(f, y0, y1));
    let ([d0, d2], [d1, d3]) = (add(f, y2, y3), mul_conjugate(f, sub(f, y2, y3), [f.splat(EIGHTH); 2]));
    let ([p0, p1], [p2, p3]) = (add(f, low, [d0, d1]), add(f, high, [d2, d3]));
    let ([p4, p5], [p6, p7]) = (sub(f, low, [d0, d1]), sub(f, high, [d2, d3]));
    [[p0, p4], [p1, p5], [p2, p6], [p3, p7]]
}
