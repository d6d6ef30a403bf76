//! The quadratic middle product.

use crate::{Backend, Limb, linear::passes};
use limbwise_kernels::{
    Operand::Output,
    rows,
    word::{split, wide},
};

/// `r = MP(x, y)`.
pub fn mul_middle(backend: Backend, r: &mut [Limb], x: &[Limb], y: &[Limb]) {
    r.fill(0);
    add_middle(backend, r, x, y);
}

/// `r += MP(x, y)`.
pub fn add_middle(backend: Backend, r: &mut [Limb], x: &[Limb], y: &[Limb]) {
    let columns = x.len() + 1 - y.len();
    // Rows this short cost more to start than to run, so the sum goes by columns.
    if columns < 3 {
        for column in 0..columns {
            let (mut sum, mut overflows) = (0u128, 0);
            for (&x, &y) in x[column..].iter().zip(y.iter().rev()) {
                let overflow;
                (sum, overflow) = sum.overflowing_add(wide(x, y));
                overflows += Limb::from(overflow);
            }
            passes::add(backend, &mut r[column..], Output, &[split(sum).1, split(sum).0, overflows]);
        }
        return;
    }
    let (low, high) = r.split_at_mut(columns);
    let row = |(x, &y): (&[Limb], &Limb)| u128::from(rows::addmul_1(backend, low, x, y, 0));
    let carries = x.windows(columns).zip(y.iter().rev()).map(row).sum();
    passes::add(backend, high, Output, &limbs(carries));
}

/// The two limbs of `x`.
pub fn limbs(x: u128) -> [Limb; 2] {
    [split(x).1, split(x).0]
}
