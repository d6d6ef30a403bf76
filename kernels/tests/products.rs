//! The quadratic products of every backend against the oracle.

use limbwise_kernels::product;
use limbwise_testkit::{Pattern, Rng, backends, oracle, output};

#[test]
fn every_shape_of_product() {
    let mut rng = Rng::new(6);
    for (an, bn) in (1..=42).flat_map(|an| (1..=an).map(move |bn| (an, bn))) {
        for pattern in [Pattern::Uniform, Pattern::Ones, Pattern::Edges] {
            let (a, b) = (rng.limbs(an, pattern), rng.limbs(bn, pattern));
            for &backend in backends() {
                assert_eq!(
                    output(an + bn, |r| product::mul(backend, r, &a, &b)),
                    oracle::mul(&a, &b),
                    "{backend:?}"
                );
                if product::is_narrow(&a, &b) {
                    let narrow = output(an + bn, |r| product::mul_narrow(backend, r, &a, &b));
                    assert_eq!(narrow, oracle::mul(&a, &b), "{backend:?}");
                }
            }
        }
    }
}

#[test]
fn squares_and_triangles() {
    let mut rng = Rng::new(7);
    // Each straight-line routine has carry chains of its own, so those sizes come round more often.
    let sizes = (1..=130).chain((1..=16).cycle().take(480));
    for (n, pattern) in sizes.flat_map(|n| Pattern::ALL.map(|pattern| (n, pattern))) {
        let (a, b) = (rng.limbs(n, pattern), rng.limbs(n, pattern));
        let (square, full, high) =
            (oracle::mul(&a, &a), oracle::mul(&a, &b), oracle::columns(&a, &b, n - 1..2 * n, n + 1));
        let high_square = oracle::columns(&a, &a, n - 1..2 * n, n + 1);
        for &backend in backends() {
            assert_eq!(output(n, |r| product::sqr_high(backend, r, &a)), high_square[1..], "{backend:?}");
            assert_eq!(output(2 * n, |r| product::sqr(backend, r, &a)), square, "{backend:?}");
            assert_eq!(output(2 * n, |r| product::mul(backend, r, &a, &b)), full, "{backend:?}");
            assert_eq!(output(n, |r| product::mul_low(backend, r, &a, &b)), full[..n], "{backend:?}");
            assert_eq!(
                output(n + 1, |r| r[0] = product::mul_high(backend, &mut r[1..], &a, &b)),
                high,
                "{backend:?}"
            );
        }
    }
}
