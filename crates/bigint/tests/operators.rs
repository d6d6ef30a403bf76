//! Each function against the library's own operator, on both sides of where it starts to use limbwise.
//!
//! These tests are published, so they make their own operands. Each library is tested if its feature is on.

#![cfg(any(feature = "dashu", feature = "num-bigint", feature = "num-bigint-04"))]

use limbwise_bigint::{Natural, div, div_rem, mul, rem};
use std::hash::{DefaultHasher, Hash, Hasher};

const LENGTHS: [usize; 13] = [1, 2, 3, 4, 5, 6, 9, 10, 16, 17, 41, 130, 300];

/// The little-endian bytes of a number of exactly `len` limbs, with runs of zeros and ones among random limbs.
fn bytes(len: usize, stream: usize) -> Vec<u8> {
    let seed = std::env::var("LIMBWISE_SEED").unwrap_or_default();
    let random = |i: usize| {
        let mut hasher = DefaultHasher::new();
        (&seed, len, stream, i).hash(&mut hasher);
        hasher.finish()
    };
    let limb = |i| [0, u64::MAX, random(i), random(i)][(random(len + i / 3) % 4) as usize];
    (0..len).flat_map(|i| (limb(i) | u64::from(i == len - 1)).to_le_bytes()).collect()
}

/// A user's generic code, which knows only the bound `Natural`.
fn through_natural<T: Natural>(a: &T, b: &T) -> [T; 4] {
    let functions: [fn(&T, &T) -> T; 3] = [mul::<T>, div::<T>, rem::<T>];
    let [product, quotient, remainder] = functions.map(|function| function(a, b));
    [product, quotient, remainder, div_rem::<T>(a, b).0]
}

macro_rules! check {
    ($a:expr, $b:expr) => {
        let (a, b) = (&$a, &$b);
        assert_eq!((mul(a, b), mul(a, a)), (a * b, a * a));
        assert_eq!((div(a, b), rem(a, b)), (a / b, a % b));
        assert_eq!(div_rem(a, b), (a / b, a % b));
    };
}

macro_rules! agrees {
    ($module:ident, $from_bytes:path, $signed:ty) => {
        mod $module {
            use super::*;

            #[test]
            fn agrees_with_its_own_operators_for_every_sign() {
                for (an, bn) in [0].iter().chain(&LENGTHS).flat_map(|&an| LENGTHS.map(|bn| (an, bn))) {
                    let (a, b) = ($from_bytes(&bytes(an, bn)), $from_bytes(&bytes(bn, 1000 + an)));
                    // A zero remainder or quotient must not keep a minus sign.
                    for n in [&a * &b, &a * &b + &b - 1u8, &b - 1u8, a] {
                        check!(n, b);
                        let (n, d) = (<$signed>::from(n), <$signed>::from(b.clone()));
                        check!(n, d);
                        check!(-&n, d);
                        check!(n, -&d);
                        check!(-&n, -&d);
                    }
                }
            }

            #[test]
            fn the_natural_bound_suffices() {
                let (a, b) = ($from_bytes(&bytes(90, 0)), $from_bytes(&bytes(45, 0)));
                assert_eq!(through_natural(&a, &b), [&a * &b, &a / &b, &a % &b, &a / &b]);
            }

            #[test]
            fn a_zero_divisor_panics() {
                let (n, zero) = ($from_bytes(&[1; 400]), $from_bytes(&[]));
                assert!(std::panic::catch_unwind(|| div_rem(&n, &zero)).is_err());
                let (n, zero) = (-<$signed>::from(n), <$signed>::from(zero));
                assert!(std::panic::catch_unwind(|| div_rem(&n, &zero)).is_err());
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
agrees!(num, num_bigint::BigUint::from_bytes_le, num_bigint::BigInt);
#[cfg(feature = "num-bigint-04")]
agrees!(num_04, num_bigint_04::BigUint::from_bytes_le, num_bigint_04::BigInt);
#[cfg(feature = "dashu")]
agrees!(dashu, dashu_int::UBig::from_le_bytes, dashu_int::IBig);
