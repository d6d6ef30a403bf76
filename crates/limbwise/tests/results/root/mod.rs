//! Square roots, checked by squaring.

use crate::around;
use limbwise::{
    Backend, Context, Limb,
    internal::{
        Space,
        root::{Goal, Method, scaled},
    },
};
use limbwise_testkit::{JUNK, Pattern, Rng, announce, envs, for_each_context, oracle, output};

/// Checks both functions in every context, with `spare` more limbs in each output. Returns root and remainder.
fn check(a: &[Limb], spare: usize) -> (Vec<Limb>, Vec<Limb>) {
    let (n, mut first) = (a.len().div_ceil(2), None);
    for_each_context(a.len(), |context| {
        let (mut s, mut r) = (vec![JUNK; n + spare], vec![JUNK; n + 1 + spare]);
        context.sqrt_rem(&mut s, &mut r, a);
        assert_eq!(output(n + spare, |s| context.sqrt(s, a)), s, "sqrt of {a:x?} in {context:?}");
        let first = first.get_or_insert_with(|| (s.clone(), r.clone()));
        assert_eq!(*first, (s, r), "sqrt_rem of {a:x?} in {context:?}");
    });
    let (s, r) = first.expect("there are contexts");
    assert_root(a, &s, &r);
    (s, r)
}

fn assert_root(a: &[Limb], s: &[Limb], r: &[Limb]) {
    assert_eq!(oracle::trim(&oracle::add(&oracle::mul(s, s), r)), oracle::trim(a), "s² + r, for {a:x?}");
    assert!(oracle::cmp(r, &oracle::shl(s, 1)).is_le(), "r <= 2s, for {a:x?}");
}

/// s² and its neighbours, s² + s, and the last number whose root is `s`.
fn near_square(s: &[Limb]) -> [Vec<Limb>; 5] {
    let square = oracle::mul(s, s);
    let middle = oracle::add(&square, s);
    [oracle::sub(&square, &[1]), oracle::add(&square, &[1]), oracle::add(&middle, s), middle, square]
        .map(|a| oracle::trim(&a).to_vec())
}

/// Numbers with a root of about `n` limbs that reach the rare paths: those near a square, and those whose top is, at the
/// split of the recursion and at any other limb. One below a square makes every later limb of the root B - 1.
fn hard_numbers(rng: &mut Rng, n: usize) -> Vec<Vec<Limb>> {
    let mut numbers = vec![rng.any(2 * n), rng.any(2 * n - 1), rng.limbs(2 * n, Pattern::Uniform)];
    for tail in [0, (n - 1) / 2, rng.below(n)] {
        let pattern = rng.pick(&[Pattern::Uniform, Pattern::Uniform, Pattern::Runs, Pattern::Edges]);
        for top in near_square(&rng.divisor(n - tail, pattern)) {
            numbers.push([rng.any(2 * tail), top].concat());
        }
    }
    numbers
}

#[test]
fn short_numbers() {
    let mut rng = Rng::new(1410);
    (0..300).for_each(|a| _ = check(&[a], 0));
    for n in (1..=5).flat_map(|n| [n; 80]) {
        hard_numbers(&mut rng, n).iter().for_each(|a| _ = check(a, 0));
    }
}

#[test]
fn squares_and_their_neighbours_at_every_size() {
    let mut rng = Rng::new(1411);
    let long = if limbwise_testkit::is_slow() { 300 } else { 700 };
    for n in (6..=50).chain(around(|from| vec![2 * from.root.karatsuba])).chain([64, 99, 131, 210, long]) {
        hard_numbers(&mut rng, n).iter().for_each(|a| _ = check(a, 0));
    }
}

/// Too long for the oracle's products, so these are the library's own.
#[test]
fn long_roots_on_the_tuned_thresholds() {
    let mut rng = Rng::new(1414);
    let sizes: &[usize] = if limbwise_testkit::is_slow() { &[3100] } else { &[1100, 3100, 9000] };
    for (&n, backend) in sizes.iter().flat_map(|n| Backend::available().map(move |backend| (n, backend))) {
        let (root, mut context) = (rng.divisor(n, Pattern::Uniform), Context::allocating(backend));
        let square = output(2 * n, |square| limbwise::sqr(square, &root));
        for left in [vec![], root.clone(), oracle::shl(&root, 1)] {
            let (a, mut r) = (oracle::resize(&oracle::add(&square, &left), 2 * n), vec![JUNK; n + 1]);
            assert!(
                output(n, |s| context.sqrt_rem(s, &mut r, &a)) == root && r == oracle::resize(&left, n + 1)
            );
            assert!(output(n, |s| context.sqrt(s, &a)) == root, "{n} limbs on {backend}");
        }
    }
}

#[test]
fn powers_of_two_and_their_neighbours() {
    for bits in (1..=700).chain((701..9000).step_by(97)) {
        let power = oracle::shl(&[1], bits);
        for a in [oracle::sub(&power, &[1]), oracle::add(&power, &[1]), power] {
            check(oracle::trim(&a), 0);
        }
    }
}

#[test]
fn leading_zeros_and_spare_limbs() {
    let mut rng = Rng::new(1412);
    for (len, zeros) in (0..=20).chain([61]).flat_map(|len| [0, 1, 2, 5].map(|zeros| (len, zeros))) {
        check(&oracle::resize(&rng.any(len), len + zeros), rng.below(3));
    }
}

#[test]
fn every_method_in_the_scratch_that_it_asks_for() {
    let mut rng = Rng::new(1413);
    for n in (2..=20).chain([33, 70]) {
        for a in hard_numbers(&mut rng, n).iter().map(|a| oracle::trim(a)).filter(|a| a.len() > 2) {
            let n = a.len().div_ceil(2);
            for (env, method) in envs().flat_map(|env| Method::all(n).map(move |method| (env, method))) {
                let run = |goal, r: &mut [Limb]| {
                    let scratch = &mut vec![JUNK; scaled::scratch(env, method, n, goal)];
                    output(n, |s| scaled::root(env, method, [s, r], a, Space::Lent(scratch)))
                };
                let mut r = vec![JUNK; n + 1];
                let s = run(Goal::Remainder, &mut r);
                assert_root(a, &s, &r);
                assert_eq!(run(Goal::Root, &mut []), s, "{method:?} of {a:x?}");
            }
        }
    }
}

#[test]
fn outside_edges() {
    let Some(text) = crate::cases::outside("integer-edges.txt") else { return };
    let lines: Vec<_> = text.lines().filter(|line| line.starts_with("sqrt ")).collect();
    for line in &lines {
        let fields: Vec<_> = line.split(' ').collect();
        let (s, r) = check(&oracle::from_hex(fields[1]), 0);
        assert!(oracle::cmp(&s, &oracle::from_hex(fields[3])).is_eq(), "{line}");
        assert!(oracle::cmp(&r, &oracle::from_hex(fields[4])).is_eq(), "{line}");
    }
    assert!(!lines.is_empty());
    announce(&format!("outside cases covered: {} square roots", lines.len()));
}
