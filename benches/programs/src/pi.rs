//! Digits of pi, from the Chudnovskys' series by binary splitting.

use num_bigint::BigInt;

/// P, Q and T of the terms `from..to`.
fn split(from: u64, to: u64) -> (BigInt, BigInt, BigInt) {
    if to - from == 1 {
        let k = from;
        let p = -(BigInt::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1));
        let q = BigInt::from(k).pow(3) * 10_939_058_860_032_000u64;
        let t = &p * (13_591_409 + 545_140_134 * k);
        return (p, q, t);
    }
    let middle = (from + to) / 2;
    let ((p1, q1, t1), (p2, q2, t2)) = (split(from, middle), split(middle, to));
    (&p1 * p2, q1 * &q2, t1 * q2 + p1 * t2)
}

pub fn run(digits: u32) -> String {
    let (_, q, t) = split(1, u64::from(digits) / 14 + 3);
    let root = (BigInt::from(10).pow(2 * digits) * 10_005u32).sqrt();
    (root * 426_880u32 * &q / (q * 13_591_409u32 + t)).to_string()
}
