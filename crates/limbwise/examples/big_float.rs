//! Division for a big-float type: the library rounds the significands, and the type keeps signs and exponents.

use limbwise::{Limb, Rounding, div_rounded};
use std::cmp::Ordering;

/// `±0.significand * 2^exponent`
struct Float {
    negative: bool,
    significand: Vec<Limb>,
    exponent: i64,
}

impl Float {
    fn new(value: i64) -> Float {
        Float { negative: value < 0, significand: vec![value.unsigned_abs()], exponent: 64 }
    }

    /// The quotient rounded toward minus infinity, and how it compares with the true one.
    fn div_floor(&self, other: &Float, precision: u64) -> (Float, Ordering) {
        let negative = self.negative != other.negative;
        let rounding = if negative { Rounding::AwayFromZero } else { Rounding::TowardZero };
        let mut significand = vec![0; precision.div_ceil(64) as usize];
        let rounded =
            div_rounded(&mut significand, &self.significand, &other.significand, precision, rounding);
        let exponent = self.exponent - other.exponent + rounded.exponent;
        (
            Float { negative, significand, exponent },
            if negative { rounded.ordering.reverse() } else { rounded.ordering },
        )
    }
}

fn main() {
    let (quotient, side) = Float::new(-355).div_floor(&Float::new(113), 200);
    let digits: String = quotient.significand.iter().rev().map(|limb| format!("{limb:016x}")).collect();
    println!(
        "-355/113 = {}0x0.{digits} * 2^{} ({side:?})",
        if quotient.negative { "-" } else { "" },
        quotient.exponent
    );
    assert!(digits.starts_with("c90fdb") && quotient.exponent == 2 && side.is_lt());
}
