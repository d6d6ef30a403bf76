//! Each function against the library's own operator, on both sides of where it starts to use limbwise.

use limbwise_bigint::{div, div_rem, mul, rem};
use limbwise_testkit::{Pattern, Rng};

macro_rules! agrees {
    ($library:ident, $from_bytes:path) => {
        mod $library {
            use super::*;

            #[test]
            fn agrees_with_its_own_operators() {
                let number = |limbs: &[u64]| {
                    $from_bytes(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
                };
                let (mut rng, lengths) = (Rng::new(120), [1, 2, 3, 4, 5, 6, 9, 10, 16, 17, 41, 130, 300]);
                for (an, bn) in [0].iter().chain(&lengths).flat_map(|&an| lengths.map(|bn| (an, bn))) {
                    let (a, b) = (number(&rng.any(an)), number(&rng.divisor(bn, Pattern::Runs)));
                    assert_eq!((mul(&a, &b), mul(&a, &a)), (&a * &b, &a * &a));
                    for n in [&a * &b, &a * &b + &b - 1u8, a] {
                        let expected = (&n / &b, &n % &b);
                        assert_eq!((div(&n, &b), rem(&n, &b)), expected);
                        assert_eq!(div_rem(&n, &b), expected);
                    }
                }
            }

            #[test]
            fn a_zero_divisor_panics() {
                assert!(
                    std::panic::catch_unwind(|| div_rem(&$from_bytes(&[1; 400]), &$from_bytes(&[]))).is_err()
                );
            }
        }
    };
}

agrees!(num, num_bigint::BigUint::from_bytes_le);
agrees!(dashu, dashu_int::UBig::from_le_bytes);
