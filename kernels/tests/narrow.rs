//! The kernels of narrow targets against the oracle, on any target. `montgomery.rs` has their modular products.

use limbwise_kernels::{
    Limb,
    Operand::{Limbs, Output},
    narrow::halves,
    word,
};
use limbwise_testkit::{Pattern, Rng, oracle, output};

/// Limbs whose halves are each 0, 1 or the largest.
fn edges() -> impl Iterator<Item = Limb> + Clone {
    [0, 1, 0xffff_ffff].into_iter().flat_map(|high| [0, 1, 0xffff_ffff].map(|low| high << 32 | low))
}

#[test]
fn words_by_halves() {
    let mut rng = Rng::new(2800);
    let limbs = Vec::from_iter(edges().chain(rng.limbs(4, Pattern::Uniform)));
    let pairs = || limbs.iter().flat_map(|&a| limbs.iter().map(move |&b| (a, b)));
    for ((a, b), (c, d)) in pairs().flat_map(|ab| pairs().map(move |cd| (ab, cd))) {
        let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
        assert_eq!(word::join(word::multiply_add_by_halves(a, b, c, d)), sum);
        assert_eq!(u128::from(word::high_by_halves(a, b)), (u128::from(a) * u128::from(b)) >> 64);
    }
    for ((high, low), bits) in pairs().flat_map(|pair| (0..64).map(move |bits| (pair, bits))) {
        assert_eq!(word::funnel(high, low, bits), (word::join((high, low)) << bits >> 64) as Limb);
        assert_eq!(word::funnel_down(high, low, bits), (word::join((high, low)) >> bits) as Limb);
    }
}

#[test]
fn rows_on_halves() {
    let mut rng = Rng::new(2801);
    for (n, pattern) in (0..6).flat_map(|n| Pattern::ALL.map(|pattern| (n, pattern))) {
        let (r, a) = (rng.limbs(n, pattern), rng.limbs(n, pattern));
        for (b, carry) in edges().chain(rng.any(2)).flat_map(|b| edges().map(move |carry| (b, carry))) {
            let row = oracle::resize(&oracle::add(&oracle::mul(&a, &[b]), &[carry]), n + 1);
            let after = |before: &[Limb], kernel: &dyn Fn(&mut [Limb]) -> Limb| {
                let mut limbs = before.to_vec();
                let above = kernel(&mut limbs);
                [limbs, vec![above]].concat()
            };
            assert_eq!(after(&r, &|r| halves::mul_1(r, Limbs(&a), b, carry)), row);
            assert_eq!(after(&a, &|a| halves::mul_1(a, Output, b, carry)), row);
            let sum = after(&r, &|r| halves::addmul_1(r, &a, b, carry));
            assert_eq!(sum, oracle::resize(&oracle::add(&row, &r), n + 1));
            let difference = after(&r, &|r| halves::submul_1(r, &a, b, carry));
            let restored = oracle::resize(&oracle::add(&row, &difference[..n]), n + 1);
            assert_eq!(restored, [&r, &difference[n..]].concat());
        }
    }
}

/// Every shape to 15 limbs, and `long` ones. Ones fill every column as far as a shape can.
fn check_products(mul: fn(&mut [Limb], &[Limb], &[Limb]), sqr: fn(&mut [Limb], &[Limb]), long: &[usize]) {
    let (mut rng, lengths) = (Rng::new(2802), (1..=15).chain(long.iter().copied()));
    for (an, bn) in
        lengths.clone().flat_map(|an| lengths.clone().filter(move |&bn| bn <= an).map(move |bn| (an, bn)))
    {
        for pattern in [Pattern::Uniform, Pattern::Ones, Pattern::Edges] {
            let (a, b) = (rng.limbs(an, pattern), rng.limbs(bn, pattern));
            assert_eq!(output(an + bn, |r| mul(r, &a, &b)), oracle::mul(&a, &b), "{an} by {bn}");
            if an == bn {
                assert_eq!(output(2 * an, |r| sqr(r, &a)), oracle::mul(&a, &a), "{an} squared");
            }
        }
    }
}

#[test]
fn products_on_halves() {
    check_products(halves::mul, |r, a| halves::mul(r, a, a), &[]);
}

#[cfg(target_endian = "little")]
#[test]
fn products_on_digits() {
    use limbwise_kernels::narrow::{product::*, units::*};
    let long = [TILE - 1, TILE, TILE + 1, 3 * TILE + 2];
    check_products(mul::<doubles::Doubles>, sqr::<doubles::Doubles>, &long);
    #[cfg(target_feature = "sse2")]
    check_products(mul::<sse2::Sse2>, sqr::<sse2::Sse2>, &long);
}
