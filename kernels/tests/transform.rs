//! Transforms on every engine. One of them asserts the range of every value, which no operand changes, so any product
//! on it proves the bounds of the delayed reductions for that kind of cycle.

use limbwise_kernels::{
    testing::transform_engines,
    thresholds::{SIDE_BY_SIDE, THREADED_POINTS},
    transform::{
        Cycle, Second, Transform,
        fourier::{Fourier, SHAPES},
    },
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, announce,
    guard::{Guarded, Side},
    oracle, output,
};

const M: u64 = u64::MAX;

/// Every cycle of an engine that has at most `points` points.
fn cycles(transform: Transform, points: usize) -> impl Iterator<Item = Cycle> {
    let halvings = |cycle| std::iter::successors(Some(cycle), |cycle: &Cycle| cycle.halved());
    transform.cycles(2 * points).flat_map(halvings).filter(move |cycle| cycle.points() <= points)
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
    let mut scratch =
        Guarded::output(&vec![JUNK; cycle.lean_scratch(matches!(b, Second::Limbs(_)))], Side::End);
    let mut lean = Guarded::output(&vec![JUNK; cycle.limbs()], Side::End);
    let lean_carry = transform.multiply_lean(cycle, &mut lean, a, b, &mut scratch);
    assert!(lean[..] == r[..] && lean_carry == carry, "the lean product differs: {cycle:?}");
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
    let most = if limbwise_testkit::is_slow() { 3 << 11 } else { 3 << 13 };
    let most = if cfg!(optimised) { most } else { 400 };
    // Engines with the same primes have the same cycles, and share the oracle's work.
    let mut all: Vec<Cycle> = Vec::new();
    for cycle in engines.iter().flat_map(|engine| cycles(engine.1, most)) {
        let is_short_or_typical = cycle.points() <= 2048 || [(4, 11), (3, 10)].contains(&layout(cycle));
        if is_short_or_typical && !all.contains(&cycle) {
            all.push(cycle);
        }
    }
    for cycle in all {
        let m = cycle.limbs();
        // The oracle is quadratic, so a long cycle gets one short factor.
        let lengths = [(m, m), (m / 2, m / 2 - rng.below(20)), (m - rng.below(m), 1 + rng.below(m))];
        for (an, bn) in lengths.map(|(an, bn)| (an, if m > 1500 { bn.min(40) } else { bn })) {
            let pattern = rng.pick(&[Pattern::Uniform, Pattern::Uniform, Pattern::Ones, Pattern::Edges]);
            let (a, b) = (rng.limbs(an, pattern), rng.limbs(bn, pattern));
            let (expected, square) = (wrapped(&oracle::mul(&a, &b), m), wrapped(&oracle::mul(&b, &b), m));
            for &(name, transform) in
                engines.iter().filter(|engine| cycles(engine.1, most).any(|own| own == cycle))
            {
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
    for (first, (name, transform)) in
        (0..20).chain([127, 128, 129]).zip(transform_engines().into_iter().cycle())
    {
        for cycle in cycles(transform, 400).filter(|cycle| cycle.bytes() == 8) {
            let (a, b) = (rng.any(cycle.limbs() - 60), rng.any(60));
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

fn pool(threads: usize) -> rayon_core::ThreadPool {
    rayon_core::ThreadPoolBuilder::new().num_threads(threads).stack_size(1 << 20).build().unwrap()
}

/// One thread is the reference, which the tests above hold to the oracle. A square of ones makes carries run far.
#[test]
#[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
fn threads_change_no_limb() {
    let (mut rng, alone, pools) = (Rng::new(21), pool(1), [2, 3, 16].map(pool));
    let is_quick = limbwise_testkit::is_slow() || !cfg!(optimised);
    for (name, transform) in transform_engines().into_iter().take(if is_quick { 1 } else { usize::MAX }) {
        // One cycle for each kind of top pass.
        let lengths = [2, 3, 4].map(|halves| halves * THREADED_POINTS / 2);
        for (points, pool) in lengths.into_iter().zip(&pools) {
            let cycle =
                rng.pick(&Vec::from_iter(cycles(transform, points).filter(|cycle| cycle.points() == points)));
            let (m, first) = (cycle.limbs(), rng.below(300));
            let (a, b, ones) =
                (rng.limbs(m, Pattern::Uniform), rng.limbs(m / 2 - first, Pattern::Runs), vec![M; m / 2]);
            let results = || {
                let (mut storage, mut scratch) =
                    (vec![JUNK; cycle.kept_len()], vec![JUNK; cycle.scratch(true)]);
                let kept = transform.keep(cycle, &mut storage, &b, &mut scratch);
                // It ends one limb into a coefficient.
                let window = output(m / 2 + 1, |r| {
                    _ = transform.multiply(cycle, &a, Second::Kept(kept), &mut scratch).join(r, first)
                });
                [
                    product(transform, cycle, &a, Second::Limbs(&b)),
                    product(transform, cycle, &ones, Second::Same),
                    window,
                ]
            };
            assert!(pool.install(results) == alone.install(results), "{name}: {cycle:?}");
        }
    }
}

fn layout(cycle: Cycle) -> (usize, usize) {
    (cycle.primes(), cycle.bytes())
}

/// The shortest cycle with the layout of `like` in which a square of `limbs` limbs does not wrap.
fn reaching(transform: Transform, like: Cycle, limbs: usize) -> Cycle {
    let matching = transform.cycles(2 * limbs).filter(|&cycle| layout(cycle) == layout(like));
    matching.min_by_key(|cycle| cycle.limbs()).unwrap()
}

#[test]
#[should_panic(expected = "would overflow")]
fn factors_beyond_the_coefficient_bound_are_refused() {
    let transform = transform_engines()[0].1;
    let tightest = transform.cycles(1).min_by_key(|cycle| cycle.most_exact_limbs()).unwrap();
    let limbs = tightest.most_exact_limbs() as usize + 1;
    transform.multiply(reaching(transform, tightest, limbs), &vec![0; limbs], Second::Same, &mut []);
}

#[test]
#[should_panic(expected = "another engine's")]
fn a_cycle_for_other_primes_is_refused() {
    let named = |name| transform_engines().into_iter().find(|engine| engine.0 == name).unwrap().1;
    let cycle = named("emulated IFMA").cycles(1).next().unwrap();
    named("64-bit integers").multiply(cycle, &[1], Second::Same, &mut vec![0; cycle.scratch(false)]);
}

/// All ones, at the longest that a layout takes, make a coefficient as large as it can be. Some layouts have no such
/// limit: they are exact at any length of cycle.
#[test]
#[ignore = "multiplies millions of limbs; ci/long.sh runs it"]
fn the_largest_coefficients_are_exact() {
    for (name, transform) in transform_engines().into_iter().filter(|engine| engine.0 != "checked ranges") {
        let is_limited = |cycle: &Cycle| cycle.most_exact_limbs() <= (3 << 30) / 8 * cycle.bytes() as u64;
        let limited = transform.cycles(1).filter(|cycle| cycle.points().is_power_of_two()).filter(is_limited);
        let limited = Vec::from_iter(limited);
        assert!(limited.len() >= 2);
        for like in limited {
            let n = like.most_exact_limbs() as usize;
            let (cycle, ones) = (reaching(transform, like, n), vec![M; n]);
            let expected = [vec![1], vec![0; n - 1], vec![M - 1], vec![M; n - 1]].concat();
            assert!(product(transform, cycle, &ones, Second::Same) == expected, "{name}: {cycle:?}");
        }
    }
}

/// `len` limbs whose digits of `bits` bits are as large as can be, with the signs that `is_negative` gives.
fn largest_digits(len: usize, bits: u32, mut is_negative: impl FnMut() -> bool) -> Vec<u64> {
    let (mut limbs, mut sign) = (vec![0; len], false);
    for i in 0..64 * len {
        let place = (i % bits as usize) as u32;
        sign = if place == 0 { is_negative() } else { sign };
        limbs[i / 64] |= u64::from(sign == (place == bits - 1)) << (i % 64);
    }
    limbs
}

/// The largest digits give the largest rounding errors. Short runs of ones and zeros reach the carries that join the halves.
#[test]
fn every_fourier_shape_on_every_unit() {
    let (mut rng, engines) = (Rng::new(22), transform_engines());
    let units =
        Vec::from_iter(engines.iter().filter_map(|engine| Some((engine.0, Fourier::beside(engine.1)?))));
    announce(&format!(
        "Fourier products covered beside: {}",
        Vec::from_iter(units.iter().map(|unit| unit.0)).join(", ")
    ));
    let most =
        if cfg!(optimised) { if limbwise_testkit::is_slow() { 2400 } else { usize::MAX } } else { 300 };
    for shape in SHAPES.into_iter().filter(|shape| shape.limbs() <= most) {
        let (m, bits) = (shape.limbs(), shape.bits());
        let mut factors = vec![
            [largest_digits(m / 2, bits, || true), largest_digits(m / 2, bits, || false)],
            [(); 2].map(|()| largest_digits(m / 2, bits, || rng.below(2) == 0)),
        ];
        for _ in 0..(10_000 / m).clamp(1, 100) {
            factors.push([(); 2].map(|()| {
                let most = if m < 1000 { 3 * m } else { m };
                let len = [1, m / 4, m / 2, m / 2 + 1, m, 1 + rng.below(most)][rng.below(6)];
                let pattern = rng.pick(&[Pattern::Uniform, Pattern::Ones, Pattern::Edges, Pattern::Runs]);
                let mut limbs = rng.limbs(len, pattern);
                // Zero, or a multiple of a power of B.
                limbs[..[0, 0, 0, len - 1, len][rng.below(5)]].fill(0);
                limbs
            }));
        }
        for [a, b] in factors {
            let exact = |a: &[u64], b: &[u64]| match a.len().min(b.len()) {
                ..500 => wrapped(&oracle::mul(a, b), m),
                _ => {
                    let cycle = engines[0].1.cycles(a.len() + b.len()).next().unwrap();
                    wrapped(&product(engines[0].1, cycle, a, Second::Limbs(b)), m)
                }
            };
            let (expected, square) = (exact(&a, &b), exact(&a, &a));
            for &(name, unit) in &units {
                let check = |second: Second, len: usize, expected: &[u64]| {
                    let scratch = vec![JUNK; shape.scratch(matches!(second, Second::Limbs(_)))];
                    let (a, mut scratch) =
                        (Guarded::input(&a, Side::End), Guarded::output(&scratch, Side::End));
                    let r = output(len.min(m), |r| unit.multiply(shape, r, &a, second, &mut scratch));
                    assert!(wrapped(&r, m) == expected, "{name}: {shape:?}, {} limbs", a.len());
                    assert!(
                        !oracle::trim(&a).is_empty() || oracle::trim(&r).is_empty(),
                        "{name}: zero is B^m - 1"
                    );
                };
                let mut storage = vec![JUNK; shape.kept_len()];
                check(Second::Limbs(&b), a.len() + b.len(), &expected);
                check(Second::Kept(unit.keep(shape, &mut storage, &b)), m, &expected);
                check(Second::Same, 2 * a.len(), &square);
            }
        }
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
fn threads_change_no_limb_of_a_fourier_product() {
    let shape = SHAPES.into_iter().find(|shape| shape.limbs() >= SIDE_BY_SIDE).unwrap();
    let [a, b] = [23, 24].map(|seed| Rng::new(seed).limbs(shape.limbs(), Pattern::Uniform));
    let fourier = transform_engines().into_iter().find_map(|engine| Fourier::beside(engine.1)).unwrap();
    let results = || {
        let (mut storage, mut scratch) = (vec![JUNK; shape.kept_len()], vec![JUNK; shape.scratch(true)]);
        [Second::Same, Second::Limbs(&b), Second::Kept(fourier.keep(shape, &mut storage, &b))]
            .map(|b| output(shape.limbs(), |r| fourier.multiply(shape, r, &a, b, &mut scratch)))
    };
    assert!(pool(3).install(results) == pool(1).install(results));
}
