//! Modular powers and residues, against plain products and checked divisions.

mod methods;
mod powers;
mod residues;

use limbwise::Limb;
use limbwise_testkit::{Pattern, Rng, oracle};

/// `a mod m`, in the significant limbs of `m`. The oracle checks the division.
fn reduce(a: &[Limb], m: &[Limb]) -> Vec<Limb> {
    let m = oracle::trim(m);
    let (mut q, mut r) = (vec![0; a.len() + 1], vec![0; m.len()]);
    limbwise::div_rem(&mut q, &mut r, a, m);
    oracle::assert_division(a, m, &q, &r);
    r
}

/// `base^exponent mod m`, a bit at a time.
fn power(base: &[Limb], exponent: &[Limb], m: &[Limb]) -> Vec<Limb> {
    let base = reduce(base, m);
    (0..oracle::bit_len(exponent)).rev().fold(reduce(&[1], m), |x, bit| {
        let square = reduce(&oracle::mul(&x, &x), m);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
            reduce(&oracle::mul(&square, &base), m)
        } else {
            square
        }
    })
}

fn power_of_two(bits: usize) -> Vec<Limb> {
    oracle::trim(&oracle::shl(&[1], bits)).to_vec()
}

/// Odd moduli of `n` limbs, above 1: all ones; just above a limb boundary, with zero limbs inside; on both sides of a
/// digit boundary; and of any pattern.
fn odd_moduli(rng: &mut Rng, n: usize) -> Vec<Vec<Limb>> {
    let digit_boundary = power_of_two((64 * n - 1) / 52 * 52);
    let mut all = vec![
        vec![Limb::MAX; n],
        power_of_two((64 * (n - 1)).max(1)),
        oracle::sub(&digit_boundary, &[1]),
        digit_boundary,
        rng.normalised(n, Pattern::Uniform),
        rng.divisor(n, Pattern::Runs),
    ];
    all.iter_mut().for_each(|m| m[0] |= if n == 1 { 3 } else { 1 });
    all
}

/// Even moduli of `n` limbs: powers of two, and odd parts above one zero bit, whole zero limbs, and nearly all.
fn even_moduli(rng: &mut Rng, n: usize) -> Vec<Vec<Limb>> {
    let mut with_twos = |twos: usize| {
        let mut odd = oracle::shr(&rng.normalised(n, Pattern::Uniform), twos);
        odd[0] |= 1;
        oracle::resize(&oracle::shl(&odd, twos), n)
    };
    let mut all = Vec::from([1, (64 * (n / 2)).max(2), 32 * n + 5, 64 * n - 3].map(&mut with_twos));
    all.extend([power_of_two((64 * (n - 1)).max(1)), power_of_two(64 * n - 1)]);
    all
}

fn moduli(rng: &mut Rng, n: usize) -> Vec<Vec<Limb>> {
    [odd_moduli(rng, n), even_moduli(rng, n)].concat()
}

/// Of `sizes`, those that an emulated CPU has time for.
fn affordable(sizes: &[usize]) -> impl Iterator<Item = usize> {
    let longest = if limbwise_testkit::is_slow() { 20 } else { usize::MAX };
    sizes.iter().copied().filter(move |&n| n <= longest)
}
