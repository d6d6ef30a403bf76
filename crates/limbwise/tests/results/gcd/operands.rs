//! Pairs that are built from their quotients, so that the gcd and the cofactors are known.

use limbwise::Limb;
use limbwise_testkit::{Pattern, Rng, oracle};

/// The coprime pair of about `len` limbs whose quotients come from `quotient`, last first.
pub fn continued_fraction(len: usize, mut quotient: impl FnMut(usize) -> Vec<Limb>) -> [Vec<Limb>; 2] {
    let (mut a, mut b) = (vec![1], vec![]);
    while a.len() < len {
        let next = oracle::add(&oracle::mul(&quotient(a.len()), &a), &b);
        (a, b) = (oracle::trim(&next).to_vec(), a);
    }
    [a, b]
}

/// Consecutive Fibonacci numbers of `len` limbs or one more, by doubling.
pub fn fibonacci(len: usize) -> [Vec<Limb>; 2] {
    let (index, mut a, mut b) = (92 * len, vec![], vec![1]);
    for bit in (0..=index.ilog2()).rev() {
        let even = oracle::mul(&a, &oracle::sub(&oracle::add(&b, &b), &a));
        let odd = oracle::add(&oracle::mul(&a, &a), &oracle::mul(&b, &b));
        let (x, y) =
            if index >> bit & 1 == 1 { (odd.clone(), oracle::add(&even, &odd)) } else { (even, odd) };
        (a, b) = (oracle::trim(&x).to_vec(), oracle::trim(&y).to_vec());
    }
    [b, a]
}

/// A number of exactly `bits >= 1` bits.
pub fn of_bits(rng: &mut Rng, bits: usize) -> Vec<Limb> {
    let (len, pattern) = (bits.div_ceil(64), rng.pick(&Pattern::ALL));
    oracle::shr(&rng.normalised(len, pattern), 64 * len - bits)
}

/// Pairs of about `n` limbs, of every kind that has a path of its own.
pub fn hard_pairs(rng: &mut Rng, n: usize) -> Vec<[Vec<Limb>; 2]> {
    let mut uniform = |len: usize| rng.divisor(len.max(1), Pattern::Uniform);
    let (a, b, third, half) = (uniform(n), uniform(n), uniform(n / 3), uniform(n / 2));
    let times = |x: &[Limb], y: Limb| oracle::mul(x, &[y]);
    let mut pairs = vec![
        [a.clone(), b.clone()],
        [a.clone(), a.clone()],
        [oracle::add(&a, &[1]), a.clone()],
        [oracle::add(&a, &third), a.clone()],
        [oracle::mul(&half, &third), half.clone()],
        [oracle::mul(&half, &uniform(n / 2)), oracle::mul(&half, &uniform(n / 2))],
        [times(&a, 2), a.clone()],
        [times(&a, 2), times(&a, 12345)],
        [times(&a, 89), times(&a, 55)],
        [a.clone(), uniform(1)],
        [a.clone(), uniform(2)],
        [a.clone(), third],
        [a.clone(), uniform(2 * n / 3 + 1)],
        [b, uniform(n - 1)],
        [a, vec![1]],
        [vec![Limb::MAX; n], vec![Limb::MAX; n - n / 3]],
        fibonacci(n),
    ];
    pairs.push([rng.any(n), rng.any(n)]);
    pairs.push([rng.limbs(n, Pattern::PowerOfTwo), rng.any(n)]);
    // Quotients around the largest that one round of a step takes, around a limb, and up to a third of the whole.
    for (least, spread) in [(28, 8), (1, 70), (1, 22 * n)] {
        pairs.push(continued_fraction(n, |_| {
            let bits = if rng.below(3) == 0 { 1 } else { least + rng.below(spread) };
            of_bits(rng, bits)
        }));
    }
    // One huge quotient among short ones, and a long gcd under them.
    let (place, bits) = (1 + rng.below(n), 1 + rng.below(40 * n));
    let mut huge = Some(of_bits(rng, bits));
    let pair = continued_fraction(n, |len| {
        huge.take_if(|_| len >= place).unwrap_or_else(|| vec![1 + rng.limb() % 4096])
    });
    let len = 1 + rng.below(n);
    let g = rng.divisor(len, Pattern::Runs);
    pairs.push([oracle::mul(&pair[0], &g), oracle::mul(&pair[1], &g)]);
    pairs.push(pair);
    pairs
}
