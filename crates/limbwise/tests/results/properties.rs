//! The same checks on operands that proptest draws, so that a failure comes back shrunk.

use limbwise_testkit::{operands::seed, oracle};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

fn number(longest: usize) -> impl Strategy<Value = Vec<u64>> {
    vec(prop_oneof![any::<u64>(), Just(0), Just(u64::MAX), Just(1 << 63), 0..4u64], 0..=longest)
}

fn non_zero(longest: usize) -> impl Strategy<Value = Vec<u64>> {
    number(longest).prop_filter("zero", |limbs| oracle::bit_len(limbs) > 0)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(seed()), failure_persistence: None, ..Default::default() })]

    #[test]
    fn division_undoes_a_product(q in number(60), d in non_zero(60), r in number(60)) {
        crate::division::check(&oracle::add(&crate::products::check_mul(&q, &d), &r), &d);
    }

    #[test]
    fn rounding_matches_the_model(a in non_zero(30), b in non_zero(30), precision in 1..2000usize) {
        crate::rounded::check(&a, &b, precision);
    }
}
