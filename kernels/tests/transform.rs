//! Transforms on every engine. One of them asserts the range of every value, which no operand changes, so any product
//! on it proves the bounds of the delayed reductions for that kind of cycle.

use limbwise_kernels::{
    testing::transform_engines,
    transform::{Cycle, Second, Transform},
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, announce,
    guard::{Guarded, Side},
    oracle, output,
};

const M: u64 = u64::MAX;

/// Every cycle of at most `points` points.
fn cycles(points: usize) -> impl Iterator<Item = Cycle> {
    let halvings = |cycle| std::iter::successors(Some(cycle), |cycle: &Cycle| cycle.halved());
    Cycle::reaching(2 * points).flat_map(halvings).filter(move |cycle| cycle.points() <= points)
}

/// The least residue of `x` modulo B^m - 1.
fn wrapped(x: &[u64], m: usize) -> Vec<u64> {
    let mut x = oracle::trim(x).to_vec();
    while x.len() > m {
        x = oracle::trim(&oracle::add(&x[..m], &x[m..])).to_vec();
    }
    if x == vec![M; m] { Vec::new() } else { x }
}

fn product(transform: Transform, cycle: Cycle, a: &[u64], b: Second) -> Vec<u64> {
    let mut scratch = Guarded::output(&vec![JUNK; cycle.scratch(matches!(b, Second::Limbs(_)))], Side::End);
    let mut r = Guarded::output(&vec![JUNK; cycle.limbs()], Side::End);
    let carry = transform.multiply(cycle, &Guarded::input(a, Side::End), b, &mut scratch).join(&mut r, 0);
    wrapped(&[&r[..], &carry].concat(), cycle.limbs())
}

/// Up to 3 * 2^13 points, so that each kind of top pass meets two passes above the cached blocks.
#[test]
fn every_cycle_on_every_engine() {
    let (mut rng, engines) = (Rng::new(19), transform_engines());
    announce(&format!(
        "transforms covered: {}",
        Vec::from_iter(engines.iter().map(|engine| engine.0)).join(", ")
    ));
    let most = if std::env::var_os("LIMBWISE_UNDER_QEMU").is_some() { 3 << 11 } else { 3 << 13 };
    for cycle in cycles(most).filter(|cycle| cycle.points() <= 2048 || cycle.bytes() == 11) {
        let m = cycle.limbs();
        // The oracle is quadratic, so a long cycle gets one short factor.
        let lengths = [(m, m), (m / 2, m / 2 - rng.below(20)), (m - rng.below(m), 1 + rng.below(m))];
        for (an, bn) in lengths.map(|(an, bn)| (an, if m > 1500 { bn.min(40) } else { bn })) {
            let pattern = rng.pick(&[Pattern::Uniform, Pattern::Uniform, Pattern::Ones, Pattern::Edges]);
            let (a, b) = (rng.limbs(an, pattern), rng.limbs(bn, pattern));
            let (expected, square) = (wrapped(&oracle::mul(&a, &b), m), wrapped(&oracle::mul(&b, &b), m));
            for &(name, transform) in &engines {
                let mut storage = vec![JUNK; cycle.kept_len()];
                let kept = transform.keep(cycle, &mut storage, &a, &mut vec![JUNK; cycle.keeping_scratch()]);
                assert!(product(transform, cycle, &a, Second::Limbs(&b)) == expected, "{name}: {cycle:?}");
                assert!(product(transform, cycle, &b, Second::Kept(kept)) == expected, "{name}: {cycle:?}");
                assert!(product(transform, cycle, &b, Second::Same) == square, "{name}: {cycle:?}");
            }
        }
    }
}

#[test]
fn any_run_of_coefficients_can_be_joined() {
    let mut rng = Rng::new(20);
    for cycle in cycles(400).filter(|cycle| cycle.bytes() == 8) {
        let (a, b) = (rng.any(cycle.limbs() - 60), rng.any(60));
        for (first, (name, transform)) in
            (0..20).chain([127, 128, 129]).zip(transform_engines().into_iter().cycle())
        {
            let (count, mut scratch, mut carry) =
                (1 + rng.below(cycle.limbs() - first), vec![JUNK; cycle.scratch(true)], [0; 3]);
            let r = output(count, |r| {
                carry = transform.multiply(cycle, &a, Second::Limbs(&b), &mut scratch).join(r, first)
            });
            assert_eq!(
                [&r[..], &carry].concat(),
                oracle::columns(&a, &b, first..first + count, count + 3),
                "{name}"
            );
        }
    }
}

/// The shortest cycle with that layout in which a square of `limbs` limbs does not wrap.
fn reaching(primes: usize, bytes: usize, limbs: usize) -> Cycle {
    let matching =
        Cycle::reaching(2 * limbs).filter(|cycle| (cycle.primes(), cycle.bytes()) == (primes, bytes));
    matching.min_by_key(|cycle| cycle.limbs()).unwrap()
}

#[test]
#[should_panic(expected = "would overflow")]
fn factors_beyond_the_coefficient_bound_are_refused() {
    let limbs = reaching(3, 8, 1).most_exact_limbs() as usize + 1;
    transform_engines()[0].1.multiply(reaching(3, 8, limbs), &vec![0; limbs], Second::Same, &mut []);
}

/// All ones, at the longest that each of the three widest layouts takes, make a coefficient as large as it can be. The
/// others are exact at any length of cycle.
#[test]
#[ignore = "multiplies millions of limbs; ci/long.sh runs it"]
fn the_largest_coefficients_are_exact() {
    for (primes, bytes) in [(3, 8), (4, 11), (5, 14)] {
        let n = reaching(primes, bytes, 1).most_exact_limbs() as usize;
        let (cycle, ones) = (reaching(primes, bytes, n), vec![M; n]);
        let expected = [vec![1], vec![0; n - 1], vec![M - 1], vec![M; n - 1]].concat();
        for (name, transform) in transform_engines().into_iter().filter(|engine| engine.0 != "checked ranges")
        {
            assert!(product(transform, cycle, &ones, Second::Same) == expected, "{name}: {cycle:?}");
        }
    }
    for (primes, bytes) in [(4, 10), (5, 13), (4, 8)] {
        assert!(reaching(primes, bytes, 1).most_exact_limbs() > (3 << 30) / 8 * bytes as u64);
    }
}
