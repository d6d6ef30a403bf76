//! Every method of a power, forced in every form, in exactly the scratch that it asks for.

use super::{affordable, moduli, power};
use limbwise::{
    Limb,
    internal::modular::{Method, Power},
};
use limbwise_testkit::{JUNK, Rng, envs, oracle, output};

#[test]
fn every_method_of_a_power() {
    let mut rng = Rng::new(1520);
    for n in affordable(&[1, 2, 3, 5, 7, 8, 9, 10, 14, 27]) {
        for m in moduli(&mut rng, n) {
            let (width, exponent) = (1 + rng.below(3) as u32, [1 + rng.limb() % 300]);
            let short = rng.pick(&[2, 3, 15, 16, 511, 512, (1 << 21) - 1, 1 << 21, Limb::MAX]);
            for base in [vec![short], if rng.below(2) == 0 { rng.any(n) } else { oracle::sub(&m, &[1]) }] {
                let (expected, operands) =
                    (power(&base, &exponent, &m), Power { base: &base, exponent: &exponent, m: &m });
                for (env, method) in
                    envs().flat_map(|env| Method::all(env, operands, width).map(move |m| (env, m)))
                {
                    let scratch = &mut vec![JUNK; method.scratch(env, operands)];
                    let r = output(n, |r| method.run(env, r, operands, scratch));
                    assert_eq!(
                        r, expected,
                        "{method:?} on {:?}: {base:x?} ^ {exponent:?} mod {m:x?}",
                        env.backend
                    );
                }
            }
        }
    }
}
