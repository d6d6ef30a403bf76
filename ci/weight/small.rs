//! `limbwise-kernels` as its own users build it, against num-bigint. In the workspace, `limbwise` turns on every kernel,
//! so no other test reaches the code that stands in for the missing ones.

use limbwise_kernels::{Backend, Kernels};
use num_bigint::BigUint;

fn value(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&Vec::from_iter(limbs.iter().flat_map(|limb| limb.to_le_bytes())))
}

fn check_rows(kernels: Kernels, a: &[u64], b: u64) {
    let (product, top) = (value(a) * b, |carry: u64| BigUint::from(carry) << (64 * a.len()));
    let mut r = vec![7; a.len()];
    assert_eq!(top(kernels.mul_1(&mut r, a, b)) + value(&r), product);
    let before = value(&r);
    assert_eq!(top(kernels.addmul_1(&mut r, a, b)) + value(&r), before + &product);
    let before = value(&r);
    assert_eq!(top(kernels.submul_1(&mut r, a, b)) + before, value(&r) + product);
}

fn check_products(kernels: Kernels, a: &[u64], b: &[u64]) {
    let (mut product, mut square) = (vec![7; a.len() + b.len()], vec![7; 2 * a.len()]);
    kernels.mul(&mut product, a, b);
    kernels.sqr(&mut square, a);
    assert_eq!((value(&product), value(&square)), (value(a) * value(b), value(a).pow(2)));
    assert_eq!((kernels.submul(&mut product, a, b), value(&product)), (0, BigUint::ZERO));
    assert_eq!((kernels.addmul(&mut product, a, b), value(&product)), (0, value(a) * value(b)));
}

fn check_division(kernels: Kernels, n: BigUint, d: &[u64]) {
    let limbs = n.to_u64_digits();
    let (mut q, mut r) = (vec![7; (limbs.len() + 1).saturating_sub(d.len())], vec![7; d.len()]);
    kernels.div_rem(&mut q, &mut r, &limbs, d);
    assert_eq!((value(&q), value(&r)), (&n / value(d), &n % value(d)));
}

#[test]
fn every_backend_agrees_with_num_bigint() {
    let mut state = 1_u64;
    let mut random = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        state ^ state >> 32
    };
    let lengths = || (1..=26).chain([33, 64, 99, 130, 200]);
    for backend in Backend::available() {
        println!("backend covered: {backend}");
        let kernels = Kernels::new(backend);
        for (an, bn) in lengths().flat_map(|an| lengths().map(move |bn| (an, bn))) {
            for ones in [0, u64::MAX] {
                let [a, mut b] = [an, bn].map(|len| Vec::from_iter((0..len).map(|_| random() | ones)));
                b[bn - 1] = b[bn - 1] >> (random() % 64) | 1;
                check_rows(kernels, &a, b[0]);
                check_products(kernels, &a, &b);
                check_division(kernels, value(&a), &b);
                // Just below a multiple, an estimate from the top limbs is too large, and the divisor is added back.
                check_division(kernels, value(&a) * value(&b) - 1_u8, &b);
                check_division(kernels, value(&b) * 3_u8 - 1_u8, &b);
            }
        }
    }
}
