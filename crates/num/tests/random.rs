//! A seed gives the numbers that num-bigint 0.5 gives, for both versions of rand. `differential` covers 0.4.

#![cfg(all(feature = "rand_0_9", feature = "rand_0_10"))]

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Each expression's value, or the message of its panic.
macro_rules! outcomes {
    ($($expression:expr),*) => {[$(
        catch_unwind(AssertUnwindSafe(|| format!("{:?}", $expression)))
            .map_err(|panic| *panic.downcast_ref::<&str>().expect("the message is a literal"))
    ),*]};
}

/// All that one crate draws from a seed. The generator's last output shows that as much was drawn.
macro_rules! draws {
    ($library:ident::$BigRng:ident, $rand:ident, $seed:ident) => {{
        use $library::{BigInt, BigUint, RandomBits, $BigRng};
        use $rand::{
            Rng, SeedableRng,
            distr::{
                Distribution, Uniform,
                uniform::{SampleUniform, UniformSampler},
            },
        };

        fn uniform<T>(a: &T, b: &T, rng: &mut impl Rng) -> String
        where
            T: SampleUniform<Sampler: std::fmt::Debug> + std::fmt::Debug,
            RandomBits: Distribution<T>,
        {
            let prepared = [Uniform::<T>::new(a, b), Uniform::new_inclusive(a, b)];
            let prepared = prepared.map(|uniform| uniform.map(|uniform| (uniform.sample(rng), uniform)));
            let single =
                [T::Sampler::sample_single(a, b, rng), T::Sampler::sample_single_inclusive(a, b, rng)];
            format!("{prepared:?} {single:?} {:?}", Distribution::<T>::sample(&RandomBits::new(77), rng))
        }

        let (rng, bits) =
            (&mut $rand::rngs::SmallRng::seed_from_u64($seed), [$seed % 3, $seed][$seed as usize / 3 % 2]);
        let bounds = [rng.random_bigint(bits), rng.random_bigint(bits), BigInt::ZERO, BigInt::ONE << bits];
        let mut all = Vec::new();
        for (a, b) in bounds.iter().flat_map(|a| bounds.iter().map(move |b| (a, b))) {
            let (u, v): (&BigUint, _) = (a.magnitude(), b.magnitude());
            all.extend(outcomes!(uniform(a, b, rng), uniform(u, v, rng), rng.random_biguint(bits)));
            // Panics are slow, so few seeds have them.
            if $seed < 3 || (a < b && u < v) {
                all.extend(outcomes!(
                    rng.random_biguint_below(v),
                    rng.gen_biguint_below(v),
                    rng.gen_biguint(bits)
                ));
                all.extend(outcomes!(rng.random_biguint_range(u, v), rng.gen_biguint_range(u, v)));
                all.extend(outcomes!(
                    rng.random_bigint_range(a, b),
                    rng.gen_bigint_range(a, b),
                    rng.gen_bigint(bits)
                ));
            }
        }
        all.extend(outcomes!(rng.random_biguint(64)));
        all
    }};
}

#[test]
#[allow(deprecated)]
fn seeds_give_the_same_numbers() {
    for seed in 0..200u64 {
        assert_eq!(
            draws!(limbwise_num::BigRng09, rand_0_9, seed),
            draws!(num_bigint_05::BigRng09, rand_0_9, seed)
        );
        assert_eq!(
            draws!(limbwise_num::BigRng010, rand_0_10, seed),
            draws!(num_bigint_05::BigRng010, rand_0_10, seed)
        );
    }
}
