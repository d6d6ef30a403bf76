//! The middle product MP(X, Y) = sum of x_i y_j B^(i+j-n+1) over n - 1 <= i + j <= m - 1, for X of m limbs and Y
//! of n (Harvey and Zimmermann, "Short Division of Long Integers", 2011, equation 4).
//!
//! Its limb products make a rectangle of m - n + 1 columns and n rows. The sum fits two limbs more than it has
//! columns. A *shape* here is `(columns, rows)`.

pub mod api;
mod basecase;
pub mod choose;
mod karatsuba;
mod squares;
mod transform;
