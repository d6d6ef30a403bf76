//! A program on both versions of num-bigint, whose types must stay distinct.

trait Version {
    const NAME: &str;
}

impl Version for old::BigInt {
    const NAME: &str = "0.4";
}

impl Version for new::BigInt {
    const NAME: &str = "0.5";
}

fn main() {
    let power = old::BigInt::from(-3).pow(301);
    let copy = new::BigInt::from_signed_bytes_le(&power.to_signed_bytes_le());
    println!("{} {power}\n{} {}", old::BigInt::NAME, new::BigInt::NAME, copy / 7);
}
