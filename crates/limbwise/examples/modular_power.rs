//! Repeated reduction by a prepared divisor: Fermat's test on the Mersenne prime 2^1279 - 1.

use limbwise::{Divisor, Limb, mul_1, rem_prepared, sqr};

fn main() {
    let mut prime = [Limb::MAX; 20];
    prime[19] >>= 1;
    let modulus = Divisor::new(&prime).expect("the modulus is not zero");

    // 3^(p - 1). The exponent is 1,278 ones and a zero.
    let (mut power, mut wide) = ([0; 20], [0; 40]);
    power[0] = 1;
    for bit in (0..1279).rev() {
        sqr(&mut wide, &power);
        rem_prepared(&mut power, &wide, &modulus);
        if bit > 0 {
            wide[20] = mul_1(&mut wide[..20], &power, 3);
            rem_prepared(&mut power, &wide[..21], &modulus);
        }
    }
    assert!(limbwise::cmp(&power, &[1]).is_eq());
    println!("3^(p - 1) mod p = 1 for p = 2^1279 - 1");
}
