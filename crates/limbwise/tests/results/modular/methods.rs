//! Every method of a power, forced in every form, in exactly the scratch that it asks for.

use super::{affordable, moduli, power};
use limbwise::{
    Limb,
    internal::modular::{Method, Power},
};
use limbwise_testkit::{JUNK, Rng, envs, oracle, output};

/// Runs the methods that are `wanted`, and returns how many those were.
fn check_methods(operands: Power, width: u32, wanted: impl Fn(&Method) -> bool) -> usize {
    let Power { base, exponent, m } = operands;
    let (expected, mut count) = (power(base, exponent, m), 0);
    for env in envs() {
        for method in Method::all(env, operands, width).filter(&wanted) {
            let scratch = &mut vec![JUNK; method.scratch(env, operands)];
            let r = output(m.len(), |r| method.run(env, r, operands, scratch));
            assert_eq!(r, expected, "{method:?} on {:?}: {base:x?} ^ {exponent:?} mod {m:x?}", env.backend);
            count += 1;
        }
    }
    count
}

/// Only a long modulus has this form.
#[test]
fn powers_with_kept_transforms() {
    let (mut rng, mut count) = (Rng::new(1521), 0);
    let is_kept = |method: &Method| format!("{method:?}").contains("Kept");
    for m in moduli(&mut rng, 300).into_iter().step_by(if limbwise_testkit::is_slow() { 7 } else { 1 }) {
        for base in [rng.any(300), oracle::sub(&m, &[1])] {
            count += check_methods(Power { base: &base, exponent: &[11], m: &m }, 2, is_kept);
        }
    }
    assert!(count > 0, "no power has kept its transforms");
}

#[test]
fn every_method_of_a_power() {
    let mut rng = Rng::new(1520);
    for n in affordable(&[1, 2, 3, 5, 7, 8, 9, 10, 14, 27]) {
        for m in moduli(&mut rng, n) {
            let (width, exponent) = (1 + rng.below(3) as u32, [1 + rng.limb() % 300]);
            let short = rng.pick(&[2, 3, 15, 16, 511, 512, (1 << 21) - 1, 1 << 21, Limb::MAX]);
            for base in [vec![short], if rng.below(2) == 0 { rng.any(n) } else { oracle::sub(&m, &[1]) }] {
                check_methods(Power { base: &base, exponent: &exponent, m: &m }, width, |_| true);
            }
        }
    }
}
