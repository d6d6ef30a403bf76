//! Roots next to perfect powers, where the estimate is in doubt, checked against their definition.

use limbwise_num::BigUint;
use rand::{Rng, SeedableRng, rngs::SmallRng};

fn random(rng: &mut SmallRng, bits: u64) -> BigUint {
    let digits = (0..bits.div_ceil(32)).map(|_| rng.r#gen()).collect();
    let mut a = BigUint::new(digits) >> (bits.wrapping_neg() % 32);
    a.set_bit(bits - 1, true);
    a
}

#[test]
fn roots_next_to_powers() {
    let mut rng = SmallRng::seed_from_u64(1);
    for n in [2, 3, 4, 5, 7, 8, 15, 16, 17, 63, 100, 255, 1000] {
        for bits in [2, 3, 13, 14, 15, 22, 33, 63, 64, 65, 130, 700, 3000]
            .into_iter()
            .filter(|bits| bits * n < 20_000)
        {
            let top = BigUint::ONE << bits;
            for root in [random(&mut rng, bits.into()), &top - 1u32, &top + 1u32, top] {
                let power = root.pow(n);
                assert_eq!(power.nth_root(n), root, "degree {n}");
                assert_eq!((&power + 1u32).nth_root(n), root, "degree {n}");
                assert_eq!((power - 1u32).nth_root(n), root - 1u32, "degree {n}");
            }
        }
    }
}

/// The root's fraction takes each value near the ends of the guard bits' range.
#[test]
fn roots_at_the_border_of_doubt() {
    let mut rng = SmallRng::seed_from_u64(2);
    for (n, bits) in [(3, 30), (3, 200), (5, 90), (31, 40), (127, 20)] {
        for step in 1..48u32 {
            let root = random(&mut rng, bits);
            let scaled = &root << 14u32;
            assert_eq!(((&scaled + step).pow(n) >> (14 * n)).nth_root(n), root, "degree {n}");
            assert_eq!(((&scaled - step).pow(n) >> (14 * n)).nth_root(n), root - 1u32, "degree {n}");
        }
    }
}
