//! Operands too long for the oracle, on the real backends with their own thresholds, checked by residues.

use limbwise::{Backend, Context, Divisor, Limb, Rounding, scratch_len};
use limbwise_testkit::{JUNK, Pattern, Rng, oracle, output};

/// `x` modulo two primes that no transform uses.
fn residues(x: &[Limb]) -> [(u128, u128); 2] {
    [(1 << 61) - 1, (1 << 62) - 57]
        .map(|m| (x.iter().rev().fold(0, |rest, &limb| (rest << 64 | u128::from(limb)) % m), m))
}

#[track_caller]
fn assert_product(a: &[Limb], b: &[Limb], product: &[Limb]) {
    for (((a, m), (b, _)), (product, _)) in residues(a).into_iter().zip(residues(b)).zip(residues(product)) {
        assert_eq!(a * b % m, product);
    }
}

/// Products of `an` by `bn` limbs, and the divisions that undo them, each in the scratch that it is promised.
fn check(rng: &mut Rng, backend: Backend, an: usize, bn: usize) {
    let pattern = rng.pick(&[Pattern::Uniform, Pattern::Uniform, Pattern::Ones, Pattern::Runs]);
    let (a, b, mut scratch) =
        (rng.divisor(an, pattern), rng.divisor(bn, pattern), vec![JUNK; scratch_len(2 * (an + bn))]);
    let mut within = |limbs: usize, work: &mut dyn FnMut(&mut Context)| {
        work(&mut Context::new(backend, &mut scratch[..scratch_len(limbs)]))
    };
    let (mut product, mut square, mut half) = (vec![JUNK; an + bn], vec![JUNK; 2 * bn], vec![JUNK; bn]);
    within(an + bn, &mut |context| context.mul(&mut product, &a, &b));
    within(2 * bn, &mut |context| context.sqr(&mut square, &b));
    assert_product(&a, &b, &product);
    assert_product(&b, &b, &square);
    within(2 * bn, &mut |context| context.mul_low(&mut half, &b, &b));
    assert!(half == square[..bn]);
    within(2 * bn, &mut |context| context.sqr_high(&mut half, &b));
    assert!((0..bn as i128).contains(&oracle::small_difference(&square[bn..], &half)));

    // A remainder of 0 or of d - 1 makes the last block doubtful.
    let mut storage = vec![JUNK; Divisor::storage_len(bn)];
    let (prepared, below) = (Divisor::new_in(backend, &mut storage, &b).unwrap(), oracle::sub(&b, &[1]));
    let remainder =
        [vec![0; bn], below.clone(), oracle::resize(&oracle::shr(&below, 1), bn)][rng.below(3)].clone();
    let (n, quotient) =
        (oracle::resize(&oracle::add(&product, &remainder), an + bn), oracle::resize(&a, an + 1));
    within(an + 2 * bn, &mut |context| {
        let mut r = vec![JUNK; bn];
        assert!(output(an + 1, |q| context.div_rem(q, &mut r, &n, &b)) == quotient && r == remainder);
        assert!(output(an + 1, |q| context.div(q, &n, &b)) == quotient);
        assert!(output(an + 1, |q| context.div_prepared(q, &n, &prepared)) == quotient);
        assert!(output(bn, |r| context.rem_prepared(r, &n, &prepared)) == remainder);
    });
    within(2 * (an + bn), &mut |context| {
        let bits = oracle::bit_len(&a);
        let q = output(an, |q| {
            assert!(context.div_rounded(q, &product, &b, bits as u64, Rounding::NearestEven).ordering.is_eq())
        });
        assert!(q == oracle::resize(&oracle::shl(&a, 64 * an - bits), an));
    });
}

/// Sizes that are `1/part` apart, so that every kind of cycle, excess and number of blocks has its turn.
fn sweep(from: usize, to: usize, part: usize) {
    let mut rng = Rng::new(150);
    for n in std::iter::successors(Some(from), |n| Some(n + n / part)).take_while(|&n| n <= to) {
        for backend in Backend::available() {
            let an = rng.pick(&[n, n, n / 2, n + n / 3, n / 9, 7 * n.min(30_000)]);
            check(&mut rng, backend, an, n);
        }
    }
}

#[test]
fn thousands_of_limbs() {
    sweep(300, if limbwise_testkit::is_slow() { 3500 } else { 12_000 }, 6);
}

#[test]
#[ignore = "takes half a minute; ci/long.sh runs it"]
fn millions_of_limbs() {
    sweep(3000, 100_000, 12);
    // Both sides of where each of the widest coefficients stops being exact.
    let (mut rng, backend) = (Rng::new(151), Backend::available().last().unwrap());
    let limits = [516_096, 1_419_264, 3_612_672].map(|n| (backend, n)).into_iter();
    let portable_limits = [1_806_336, 10_321_920].map(|n| ("portable".parse().unwrap(), n));
    for (backend, n) in
        limits.chain(portable_limits).flat_map(|(backend, n)| [(backend, n), (backend, n + 1)])
    {
        let ones = vec![Limb::MAX; n];
        let product = output(2 * n, |r| Context::allocating(backend).mul(r, &ones, &ones));
        assert!(product == [vec![1], vec![0; n - 1], vec![Limb::MAX - 1], vec![Limb::MAX; n - 1]].concat());
    }
    check(&mut rng, backend, 1_500_000, 1_500_000);
}
